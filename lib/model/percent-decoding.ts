import { Char, isDigit } from "./chars";

const STRAY_PERCENT = /%(?![\da-f]{2})/gi;
/** Up to this length, joining slices is several times faster than `decodeURIComponent`. Beyond it, the slices cost memory. */
const SHORT = 256;

function hexDigit(code: number): number {
  if (isDigit(code)) return code - Char.Zero;
  const lower = code | 0x20;
  return lower >= Char.LowerA && lower <= Char.LowerF ? lower - Char.LowerA + 10 : -1;
}

/** The byte that the `%` at this position stands for, or a negative number if it is a stray one. */
export function escapedByte(text: string, at: number): number {
  if (at + 2 >= text.length) return -1;
  return (hexDigit(text.charCodeAt(at + 1)) << 4) | hexDigit(text.charCodeAt(at + 2));
}

/** The lowest code point that needs each length of UTF-8. A lower one is overlong. */
const LOWEST = [0, 0, 0x80, 0x800, 0x10000];

/** The code point of the UTF-8 escapes that start with this byte beyond ASCII, or -1 if they are not valid. */
export function escapedCodePoint(text: string, at: number, lead: number): number {
  const length = sequenceLength(lead);
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const byte = text.charCodeAt(at + 3 * i) === Char.Percent ? escapedByte(text, at + 3 * i) : -1;
    if (byte >> 6 !== 0b10) return -1;
    code = (code << 6) | (byte & 0x3f);
  }
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return length >= 2 && length <= 4 && code >= LOWEST[length]! && code <= 0x10ffff && !isSurrogate ? code : -1;
}

/** The leading ones of its first byte give the length of a UTF-8 sequence. */
export function sequenceLength(lead: number): number {
  return Math.clz32(~(lead << 24));
}

/** Decodes escapes as UTF-8, and leaves a stray `%` as text. Invalid bytes give `undefined`. */
export function decodePercents(text: string): string | undefined {
  try {
    return decodeURIComponent(text.replace(STRAY_PERCENT, "%25"));
  } catch {
    return undefined;
  }
}

/** Decodes part of an urlencoded text, where `+` is a space. Invalid bytes give `undefined`. */
export function decodeComponent(text: string, start: number, end: number): string | undefined {
  if (end - start > SHORT) return decodePercents(text.slice(start, end).replaceAll("+", " "));
  let decoded = "";
  let copied = start;
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at);
    const byte = char === Char.Plus ? Char.Space : char === Char.Percent ? escapedByte(text, at) : -1;
    if (byte < 0) continue;
    const code = byte < Char.FirstWide ? byte : escapedCodePoint(text, at, byte);
    if (code < 0) return undefined;
    decoded += text.slice(copied, at) + (code <= 0xffff ? String.fromCharCode(code) : String.fromCodePoint(code));
    copied = at + (char === Char.Plus ? 1 : byte < Char.FirstWide ? 3 : 3 * sequenceLength(byte));
    at = copied - 1;
  }
  return decoded + text.slice(copied, end);
}
