// Reads ISO 8601 dates and times. One scan reads the form that nearly every client sends; others are respelt as that.
import { clockTime, dayStart, MINUTE } from "./calendar";
import { Char, isDigit } from "./chars";
import { instantIn } from "./time-zones";

const DAY_LENGTH = "YYYY-MM-DD".length;

/** Milliseconds since 1970, NaN, or `SKIPPED`. Digits below a millisecond are dropped, as a Date cannot hold them. */
export function parseIsoTime(text: string, timeZone?: string): number {
  const time = scanTime(text, 100 * twoDigits(text, 0) + twoDigits(text, 2), timeZone);
  return Number.isNaN(time) ? parseRespelt(text.trim(), timeZone) : time;
}

/** The start of a `YYYY-MM-DD` in UTC, or NaN. */
export function parseIsoDay(text: string): number {
  return text.length === DAY_LENGTH ? scanTime(text, 100 * twoDigits(text, 0) + twoDigits(text, 2), undefined) : NaN;
}

function twoDigits(text: string, at: number): number {
  if (at + 1 >= text.length) return NaN;
  const tens = text.charCodeAt(at);
  const ones = text.charCodeAt(at + 1);
  return isDigit(tens) && isDigit(ones) ? 10 * (tens - Char.Zero) + (ones - Char.Zero) : NaN;
}

/** The two digits after a mark, or NaN. */
function digitsAfter(mark: Char, text: string, at: number): number {
  return at < text.length && text.charCodeAt(at) === mark ? twoDigits(text, at + 1) : NaN;
}

/** Reads `YYYY-MM-DD[THH:MM[:SS[.f…]][Z|±HH:MM]]`. The year is read by the caller. */
function scanTime(text: string, year: number, timeZone: string | undefined): number {
  const { length } = text;
  let wall = dayStart(year, digitsAfter(Char.Minus, text, 4), digitsAfter(Char.Minus, text, 7));
  let at = DAY_LENGTH;
  if (length > at) {
    const hasSeconds = length > 16 && text.charCodeAt(16) === Char.Colon;
    wall += clockTime(
      digitsAfter(Char.UpperT, text, 10),
      digitsAfter(Char.Colon, text, 13),
      hasSeconds ? twoDigits(text, 17) : 0,
    );
    at = hasSeconds ? 19 : 16;
    if (hasSeconds && length > 20 && text.charCodeAt(at) === Char.Dot && isDigit(text.charCodeAt(20)))
      for (let scale = 100; ++at < length && isDigit(text.charCodeAt(at)); scale = (scale / 10) | 0)
        wall += scale * (text.charCodeAt(at) - Char.Zero);
  }
  if (at >= length) return timeZone === undefined ? wall : instantIn(timeZone, wall, length === DAY_LENGTH);
  const mark = text.charCodeAt(at);
  if (mark === Char.UpperZ) return at + 1 === length ? wall : NaN;
  if (at + "+HH:MM".length !== length || (mark !== Char.Plus && mark !== Char.Minus)) return NaN;
  return wall - offsetOf(mark === Char.Minus, twoDigits(text, at + 1), digitsAfter(Char.Colon, text, at + 3));
}

export function offsetOf(isBehind: boolean, hours: number, minutes: number): number {
  return hours <= 23 && minutes <= 59 ? (hours * 60 + minutes) * (isBehind ? -MINUTE : MINUTE) : NaN;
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
