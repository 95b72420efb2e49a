// Finds the numbers in JSON text that a double would change. JSON.parse on Node 20 gives no way to keep their digits.
import { MAX_BIGINT_DIGITS } from "../../model/limits";
import { mayBeRounded } from "../../model/scalar";
import { EXACT_DIGITS, Char, isDigit } from "../../text/chars";
import { holdsDigitRun } from "../../text/fast/digit-scans";

/** A JSON number that is no plain integer, and that a double might change. A plain integer becomes a bigint instead. */
export class LongNumber {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return "LongNumber";
  }
}

/** The shortest number that a double can round has this many digits. */
const LONG = EXACT_DIGITS + 1;

/** Whether there may be one at all. */
export function mayHoldLongNumber(text: string, withFractions: boolean): boolean {
  if (withFractions) return /[\d.]{16}|(?:^|[:,[])\s*-?[\d.]+e/i.test(text);
  return holdsDigitRun(text, LONG);
}

const NUMBER = /(-?\d+)(\.\d+)?(e[+-]?\d+)?/iy;

/** A number's digits, without those that only give its size. */
export function significantDigits(text: string): string {
  const digits = text.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

/** Each one in valid JSON: where it starts and ends, and the digits of its bigint, if it is a plain integer. */
export function* longNumbers(text: string, withFractions: boolean): Iterable<[number, number, string | undefined]> {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Quote) {
      for (at++; text.charCodeAt(at) !== Char.Quote; at++) if (text.charCodeAt(at) === Char.Backslash) at++;
    } else if (code === Char.Minus || isDigit(code)) {
      NUMBER.lastIndex = at;
      const [literal, digits = "", fraction = ".0", exponent] = NUMBER.exec(text)!;
      const end = at + literal.length;
      const isInteger = !exponent && /^\.0+$/.test(fraction) && digits.length <= MAX_BIGINT_DIGITS + 1;
      if (isInteger) {
        if (mayBeRounded(Number(digits))) yield [at, end, digits];
      } else if (withFractions && (exponent || literal.length >= LONG)) {
        const value = Number(literal);
        const kept = significantDigits(literal);
        if (mayBeRounded(value) || kept.length >= LONG || kept !== significantDigits(String(value)))
          yield [at, end, undefined];
      }
      at = end - 1;
    }
  }
}
