import { takesShortcuts } from "../../edition/fast-paths";
import { invalid, type Invalid } from "../../issues/validated";
import { mayBeRounded, UNREADABLE } from "../../model/scalar";
import { isWord, shortDecimal } from "../../text/fast/digit-scans";

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function isIntegerText(text: string): boolean {
  return INTEGER.test(text);
}

/** A sign and digits, with white space around them, or NaN. */
export function parseInteger(text: string): number {
  if (takesShortcuts()) {
    const short = shortDecimal(text, false);
    if (short >= 0 || isWord(text)) return short;
  }
  // Adding 0 turns -0 into 0.
  return isIntegerText(text.trim()) ? Number(text) + 0 : NaN;
}

/** A decimal with an optional exponent, with white space around it, or NaN. */
export function parseDecimal(text: string): number {
  if (takesShortcuts()) {
    const short = shortDecimal(text, true);
    if (short >= 0 || isWord(text)) return short;
  }
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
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
