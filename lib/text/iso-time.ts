// Reads ISO 8601 dates and times. One scan reads the form that nearly every client sends; others are respelt as that.
import { clockTime, dayStart } from "./calendar";
import { Char, isDigit } from "./chars";
import { instantIn } from "./time-zones";

const DAY_LENGTH = "YYYY-MM-DD".length;

/** Stands for two characters that are not both digits. It keeps the arithmetic in integers, which NaN would not. */
const NO_DIGITS = -10_000;

/** Milliseconds since 1970, NaN, or `SKIPPED`. Digits below a millisecond are dropped, as a Date cannot hold them. */
export function parseIsoTime(text: string, timeZone?: string): number {
  const time = scanUsual(text, timeZone);
  return Number.isNaN(time) ? parseRespelt(text.trim(), timeZone) : time;
}

/** The start of a `YYYY-MM-DD` in UTC, or NaN. */
export function parseIsoDay(text: string): number {
  return text.length === DAY_LENGTH ? scanUsual(text, undefined) : NaN;
}

function scanUsual(text: string, timeZone: string | undefined): number {
  const year = text.length < DAY_LENGTH ? NO_DIGITS : 100 * twoDigits(text, 0) + twoDigits(text, 2);
  return year < 0 ? NaN : scanTime(text, year, timeZone);
}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - Char.Zero;
  const ones = text.charCodeAt(at + 1) - Char.Zero;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? 10 * tens + ones : NO_DIGITS;
}

/** The two digits after a mark. The text must be long enough. */
function digitsAfter(mark: Char, text: string, at: number): number {
  return text.charCodeAt(at) === mark ? twoDigits(text, at + 1) : NO_DIGITS;
}

/** Reads `YYYY-MM-DD[THH:MM[:SS[.f…]][Z|±HH:MM]]`. The year is read by the caller. */
function scanTime(text: string, year: number, timeZone: string | undefined): number {
  const { length } = text;
  let wall = dayStart(year, digitsAfter(Char.Minus, text, 4), digitsAfter(Char.Minus, text, 7));
  let at = DAY_LENGTH;
  if (length >= "YYYY-MM-DDTHH:MM".length) {
    const hasSeconds = length > 18 && text.charCodeAt(16) === Char.Colon;
    wall += clockTime(
      digitsAfter(Char.UpperT, text, 10),
      digitsAfter(Char.Colon, text, 13),
      hasSeconds ? twoDigits(text, 17) : 0,
    );
    at = hasSeconds ? 19 : 16;
    if (hasSeconds && length > 20 && text.charCodeAt(at) === Char.Dot) {
      for (let scale = 100, code; ++at < length && isDigit((code = text.charCodeAt(at))); scale = (scale / 10) | 0)
        wall += scale * (code - Char.Zero);
      if (at === 20) return NaN;
    }
  }
  if (at === length) return timeZone === undefined ? wall : instantIn(timeZone, wall, length === DAY_LENGTH);
  const mark = at === DAY_LENGTH ? Char.Null : text.charCodeAt(at);
  if (mark === Char.UpperZ) return at + 1 === length ? wall : NaN;
  if (at + "+HH:MM".length !== length || (mark !== Char.Plus && mark !== Char.Minus)) return NaN;
  return wall - offsetOf(mark === Char.Minus, twoDigits(text, at + 1), digitsAfter(Char.Colon, text, at + 3));
}

export function offsetOf(isBehind: boolean, hours: number, minutes: number): number {
  return isBehind ? -clockTime(hours, minutes, 0) : clockTime(hours, minutes, 0);
}

/**
 * A year of six digits, a space for the `T`, a comma before a fraction, and looser offsets. A space in place of a sign
 * is a `+` that the client did not encode. Java and Go add a zone's name after the offset.
 */
const LOOSER =
  /^([+-]\d{6}|\d{4})(-\d\d-\d\d)(?:[t ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(?: ?(?:(z|utc)|([-+ ])(\d\d)(?::?(\d\d))?)(?:\[[\w/+-]+\]| [a-z]{3,5})?)?)?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\dt\d\d)(\d\d)(\d\d)/i;

function parseRespelt(text: string, timeZone: string | undefined): number {
  const [, year, day, time, utc, sign, hours, minutes = "00"] =
    LOOSER.exec(text.replace(COMPACT, "$1-$2-$3:$4:$5")) ?? [];
  const offset = utc ? "Z" : sign ? `${sign === "-" ? "-" : "+"}${hours}:${minutes}` : "";
  return year
    ? scanTime(`YYYY${day}${time ? `T${time.replace(",", ".")}` : ""}${offset}`, Number(year), timeZone)
    : NaN;
}
