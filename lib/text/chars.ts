import { takesShortcuts } from "../edition/fast-paths";

export const enum Char {
  Null = 0x00,
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Percent = 0x25,
  Ampersand = 0x26,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Five = 0x35,
  Nine = 0x39,
  Colon = 0x3a,
  Equals = 0x3d,
  Question = 0x3f,
  UpperB = 0x42,
  UpperD = 0x44,
  UpperE = 0x45,
  UpperT = 0x54,
  UpperZ = 0x5a,
  Open = 0x5b,
  Backslash = 0x5c,
  Close = 0x5d,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerT = 0x74,
  LowerU = 0x75,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  FirstWide = 0x80,
  ByteOrderMark = 0xfeff,
}

/** All that the two cases of an ASCII letter differ in. */
export const CASE_BIT = 0x20;

/** Any run of this many digits is exact in a double. */
export const EXACT_DIGITS = 15;

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** The value of a hexadecimal digit, or -1. */
export function hexDigit(code: number): number {
  if (isDigit(code)) return code - Char.Zero;
  const lower = code | CASE_BIT;
  return lower >= Char.LowerA && lower <= Char.LowerF ? lower - Char.LowerA + 10 : -1;
}

export function isBlankText(text: string): boolean {
  return !(takesShortcuts() && text !== "" && isVisibleAscii(text.charCodeAt(0))) && text.trim() === "";
}

function isVisibleAscii(code: number): boolean {
  return code > Char.Space && code < Char.FirstWide;
}
