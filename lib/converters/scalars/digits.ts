import { invalid, type Invalid } from "../../issues/validated";
import { Char, isDigit } from "../../text/chars";
import { EXACT_DIGITS, mayBeRounded, UNREADABLE } from "../../model/scalar";

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * The value of a short unsigned number such as `42` or `19.99`, or NaN for any other text.
 * Most numbers are like that, and this loop spares them a RegExp and a call of `Number`.
 */
function shortDecimal(text: string, allowsPoint: boolean): number {
  if (text.length > EXACT_DIGITS || text === "") return NaN;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      digits = digits * 10 + (code - Char.Zero);
      scale *= 10;
    } else if (code === Char.Dot && allowsPoint && scale === 0 && at > 0) scale = 1;
    else return NaN;
  }
  // Both operands are exact, so the quotient is the nearest double, as `Number` would give.
  return scale === 0 ? digits : digits / scale;
}

/** What is no number mostly starts with a letter, and needs no closer look. */
function isWord(text: string): boolean {
  return text !== "" && text.charCodeAt(0) > Char.Nine && text.charCodeAt(0) < Char.FirstWide;
}

export function isIntegerText(text: string): boolean {
  return INTEGER.test(text);
}

/** A sign and digits, with white space around them, or NaN. */
export function parseInteger(text: string): number {
  const short = shortDecimal(text, false);
  if (short >= 0 || isWord(text)) return short;
  // Adding 0 turns -0 into 0.
  return isIntegerText(text.trim()) ? Number(text) + 0 : NaN;
}

/** A decimal with an optional exponent, with white space around it, or NaN. */
export function parseDecimal(text: string): number {
  const short = shortDecimal(text, true);
  return short >= 0 || isWord(text) ? short : DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

export function decimalText(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

const ROUNDED = /* @__PURE__ */ invalid("a number this large may have been rounded; send it as text");

/** Reads a JSON number by way of its text, unless it is too large for that text to be trusted. */
export function viaText<T>(
  fromParam: (text: string) => T | Invalid,
): (value: number | bigint | boolean) => T | Invalid {
  return (value) => {
    if (typeof value !== "number") return fromParam(String(value));
    if (!Number.isFinite(value)) return UNREADABLE;
    return mayBeRounded(value) ? ROUNDED : fromParam(String(value));
  };
}
