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
  if (end - start > SHORT) return decodeNatively(text, start, end);
  let decoded = "";
  let copied = start;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    const byte = code === Char.Plus ? Char.Space : code === Char.Percent ? escapedByte(text, at) : -1;
    if (byte < 0) continue;
    if (byte >= Char.FirstWide) return decodeNatively(text, start, end);
    decoded += text.slice(copied, at) + String.fromCharCode(byte);
    if (code === Char.Percent) at += 2;
    copied = at + 1;
  }
  return decoded + text.slice(copied, end);
}

function decodeNatively(text: string, start: number, end: number): string | undefined {
  return decodePercents(text.slice(start, end).replaceAll("+", " "));
}
