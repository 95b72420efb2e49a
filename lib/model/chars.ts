export const enum Char {
  /** Not a character: the end of a key. */
  End = -1,
  Space = 0x20,
  Quote = 0x22,
  Percent = 0x25,
  Ampersand = 0x26,
  Plus = 0x2b,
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
  Open = 0x5b,
  Backslash = 0x5c,
  Close = 0x5d,
  LowerA = 0x61,
  LowerF = 0x66,
  FirstWide = 0x80,
  ByteOrderMark = 0xfeff,
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** Whether a character starts the next level of a key. */
export function isDelimiter(code: number): boolean {
  return code === Char.Open || code === Char.Dot || code === Char.Colon;
}
