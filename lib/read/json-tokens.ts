// The grammar of JSON, over a text that is in `BYTES`. Nothing here reports a fault. At one, the scan gives up: the
// cursor moves to where no token can start, every loop ends, and `JSON.parse` has the last word.
import { BYTES, loadBytes } from "../model/ascii-bytes";
import { Char, hexDigit, isDigit } from "../model/chars";
import { MAX_DEPTH } from "../model/limits";
import { EXACT_DIGITS, mayBeRounded } from "../model/scalar";

export const cursor = {
  at: 0,
  end: 0,
  depth: 0,
  /** How far the bytes have run ahead of the text's own positions, which they do beyond ASCII. */
  skew: 0,
};

/** Says whether the text is short enough to be scanned. */
export function startScan(text: string): boolean {
  cursor.at = cursor.depth = cursor.skew = 0;
  return (cursor.end = loadBytes(text, Char.Null)) >= 0;
}

/** Whether all of the text was taken, with no giving up. */
export function isScanned(): boolean {
  return peek() === Char.Null && cursor.at === cursor.end;
}

export function giveUp(): undefined {
  BYTES[(cursor.at = cursor.end + 1)] = Char.Null;
  return undefined;
}

/** The first byte of the next token. */
export function peek(): number {
  const code = BYTES[cursor.at]!;
  return code > Char.Space ? code : peekPastSpace();
}

function peekPastSpace(): number {
  for (let { at } = cursor; ; at++) {
    const code = BYTES[at]!;
    if (code === Char.Space || code === Char.LineFeed || code === Char.Return || code === Char.Tab) continue;
    cursor.at = at;
    return code;
  }
}

/** Takes a mark that must come next, and says whether it did. */
export function expect(mark: Char): boolean {
  const isThere = peek() === mark;
  if (isThere) cursor.at++;
  else giveUp();
  return isThere;
}

type Closer = Char.Close | Char.CloseBrace;

/** Takes the bracket or brace at the cursor, and says whether a member follows. */
export function enter(closer: Closer): boolean {
  cursor.at++;
  if (++cursor.depth > MAX_DEPTH) giveUp();
  return peek() !== closer || hasMore(closer);
}

/** Takes the comma or the closer after a member, and says whether another follows. */
export function hasMore(closer: Closer): boolean {
  if (peek() === Char.Comma) {
    cursor.at++;
    return true;
  }
  expect(closer);
  cursor.depth--;
  return false;
}

/** Any value. An object or a list is checked here, and built by `JSON.parse`. */
export function scanValue(text: string): unknown {
  const code = peek();
  if (code === Char.Quote) {
    cursor.at++;
    return scanString(text);
  }
  if (isDigit(code) || code === Char.Minus) return scanNumber(text);
  if (code !== Char.OpenBrace && code !== Char.Open) return scanWord(code);
  const start = cursor.at - cursor.skew;
  skipValue(text);
  return parseFrom(start, text);
}

/** Checks a value, and builds nothing. */
export function skipValue(text: string): void {
  const code = peek();
  if (code === Char.Quote) {
    cursor.at++;
    skipString();
  } else if (code === Char.Open) {
    for (let more = enter(Char.Close); more; more = hasMore(Char.Close)) skipValue(text);
  } else if (code === Char.OpenBrace) {
    for (let more = enter(Char.CloseBrace); more && expect(Char.Quote); more = hasMore(Char.CloseBrace)) {
      skipString();
      expect(Char.Colon);
      skipValue(text);
    }
  } else scanValue(text);
}

/** Parses what was just skipped. */
function parseFrom(start: number, text: string): unknown {
  return cursor.at > cursor.end ? undefined : JSON.parse(text.slice(start, cursor.at - cursor.skew));
}

function scanWord(first: number): boolean | null | undefined {
  const word = first === Char.LowerT ? "true" : first === Char.LowerF ? "false" : "null";
  for (let i = 0; i < word.length; i++) if (BYTES[cursor.at + i] !== word.charCodeAt(i)) return giveUp();
  cursor.at += word.length;
  return first === Char.LowerT || (first === Char.LowerF ? false : null);
}

/** 1 for each byte that is a whole character of a string, as it stands. */
const IS_PLAIN = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) =>
  Number(code >= Char.Space && code < Char.FirstWide && code !== Char.Quote && code !== Char.Backslash),
);

/** The rest of a string whose opening quote was taken. */
export function scanString(text: string): string | undefined {
  const { skew } = cursor;
  let { at } = cursor;
  const start = at - skew;
  while (IS_PLAIN[BYTES[at]!] === 1) at++;
  if (BYTES[at] === Char.Quote) {
    cursor.at = at + 1;
    return text.slice(start, at - skew);
  }
  cursor.at = at;
  const hasEscape = skipString();
  return hasEscape ? (parseFrom(start - 1, text) as string) : text.slice(start, cursor.at - cursor.skew - 1);
}

const FIRST_LEAD_BYTE = 0xc0;
/** UTF-8 that starts with this byte or a later one is two UTF-16 units. */
const FIRST_PAIR_BYTE = 0xf0;

/** Takes the rest of a string, and says whether that holds an escape. */
function skipString(): boolean | undefined {
  let hasEscape = false;
  let { at, skew } = cursor;
  for (let code; (code = BYTES[at++]!) !== Char.Quote;) {
    if (IS_PLAIN[code] === 1) continue;
    if (code >= Char.FirstWide) skew += code < FIRST_LEAD_BYTE ? 1 : code < FIRST_PAIR_BYTE ? 0 : -1;
    else if (code === Char.Backslash && isEscape(at++)) hasEscape = true;
    else return giveUp();
  }
  cursor.at = at;
  cursor.skew = skew;
  return hasEscape;
}

const SHORT_ESCAPES = /* @__PURE__ */ Array.from('"\\/bfnrt', (char) => char.charCodeAt(0));

function isEscape(at: number): boolean {
  if (BYTES[at] !== Char.LowerU) return SHORT_ESCAPES.includes(BYTES[at]!);
  for (let i = 1; i <= 4; i++) if (hexDigit(BYTES[at + i]!) < 0) return false;
  return true;
}

/** It gives up at a number that may have been rounded, as only `parseJson` can keep its digits. */
function scanNumber(text: string): number | undefined {
  const start = cursor.at;
  const first = BYTES[start] === Char.Minus ? start + 1 : start;
  let at = first;
  let digits = 0;
  let scale = 1;
  for (; isDigit(BYTES[at]!); at++) digits = digits * 10 + (BYTES[at]! - Char.Zero);
  if (at === first || (at > first + 1 && BYTES[first] === Char.Zero)) return giveUp();
  if (BYTES[at] === Char.Dot) {
    for (at++; isDigit(BYTES[at]!); at++, scale *= 10) digits = digits * 10 + (BYTES[at]! - Char.Zero);
    if (scale === 1) return giveUp();
  }
  cursor.at = at;
  if (at - first > EXACT_DIGITS || isExponentMark(at)) return finishLongNumber(start, text);
  // Both operands are exact, so the quotient is the nearest double.
  return (first === start ? digits : -digits) / scale;
}

function isExponentMark(at: number): boolean {
  return BYTES[at] === Char.LowerE || BYTES[at] === Char.UpperE;
}

function finishLongNumber(start: number, text: string): number | undefined {
  let { at } = cursor;
  if (isExponentMark(at)) {
    at += BYTES[at + 1] === Char.Plus || BYTES[at + 1] === Char.Minus ? 2 : 1;
    while (isDigit(BYTES[at]!)) at++;
  }
  cursor.at = at;
  // An exponent with no digits gives NaN.
  const value = Number(text.slice(start - cursor.skew, at - cursor.skew));
  return Number.isNaN(value) || mayBeRounded(value) ? giveUp() : value;
}
