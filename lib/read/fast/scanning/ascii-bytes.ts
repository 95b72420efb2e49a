// Text as bytes. Even with the copy, walking those is three times as fast as `charCodeAt`.
import { Char } from "../../../text/chars";

export const WINDOW = 16 * 1024;

/**
 * The one buffer, a constant so that V8 compiles its address and length into the loops. No user code runs while text is
 * walked, so two uses never overlap. It has room for three bytes a character, an end mark, and a word after that.
 */
export const BYTES = /* @__PURE__ */ new Uint8Array(3 * WINDOW + 4);
/** The position in `BYTES` at which a key is matched, and then that of its end. */
export const cursor = { at: 0 };
/** jsdom, in which users test their client code, has none. */
const encoder = typeof TextEncoder === "function" ? new TextEncoder() : undefined;

/** Puts a text in `BYTES` as UTF-8, then an end mark, and gives the position of that. If it does not fit, -1. */
export function loadBytes(text: string, endMark: Char): number {
  if (!encoder || text.length > WINDOW) return -1;
  const { written } = encoder.encodeInto(text, BYTES);
  BYTES[written] = endMark;
  return written;
}

type Bracket = Char.Open | Char.Close;

/** Where a bracket ends, if one stands here as itself or escaped. Otherwise -1. */
export function pastBracket(at: number, bracket: Bracket): number {
  return BYTES[at] === bracket ? at + 1 : isEscaped(at, bracket) ? at + 3 : -1;
}

/** Whether a bracket stands here as the `%5B` or `%5D` of a browser. */
export function isEscaped(at: number, bracket: Bracket): boolean {
  const lastDigit = bracket === Char.Open ? Char.UpperB : Char.UpperD;
  return BYTES[at] === Char.Percent && BYTES[at + 1] === Char.Five && BYTES[at + 2] === lastDigit;
}
