// Reads a date in the form that nearly every client sends, in one scan and with no RegExp.
import { clockTime, offsetOf } from "../calendar";
import { Char, isDigit } from "../chars";
import { instantIn } from "../time-zones";
import { usualDayStart } from "./day-arithmetic";

const DAY_LENGTH = "YYYY-MM-DD".length;

/** Stands for two characters that are not both digits. It keeps the arithmetic in integers, which NaN would not. */
const NO_DIGITS = -10_000;

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - Char.Zero;
  const ones = text.charCodeAt(at + 1) - Char.Zero;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? 10 * tens + ones : NO_DIGITS;
}

/** The two digits after a mark. The text must be long enough. */
function digitsAfter(mark: Char, text: string, at: number): number {
  return text.charCodeAt(at) === mark ? twoDigits(text, at + 1) : NO_DIGITS;
}

/** Reads `YYYY-MM-DD[THH:MM[:SS[.f…]][Z|±HH:MM]]`. Any other text gives NaN. */
export function scanIsoTime(text: string, timeZone: string | undefined): number {
  const { length } = text;
  const year = length < DAY_LENGTH ? NO_DIGITS : 100 * twoDigits(text, 0) + twoDigits(text, 2);
  if (year < 0) return NaN;
  let wall = usualDayStart(year, digitsAfter(Char.Minus, text, 4), digitsAfter(Char.Minus, text, 7));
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
