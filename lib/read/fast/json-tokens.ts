// The values of JSON's grammar, taken at the cursor.
import { BYTES } from "./ascii-bytes";
import { Char, hexDigit, isDigit } from "../../text/chars";
import { EXACT_DIGITS, mayBeRounded } from "../../model/scalar";
import { cursor, enter, expect, giveUp, hasMore, parseFrom, peek, position, rewind } from "./json-cursor";

/** Any value. An object or a list is checked here, and built by `JSON.parse`. */
export function scanValue(): unknown {
  const code = peek();
  if (code === Char.Quote) {
    cursor.at++;
    return scanString();
  }
  if (isDigit(code) || code === Char.Minus) return scanNumber();
  if (code !== Char.OpenBrace && code !== Char.Open) return scanWord(code);
  const start = position();
  skipValue();
  return parseFrom(start);
}

/** Checks a value, and builds nothing. */
export function skipValue(): void {
  const code = peek();
  if (code === Char.Quote) {
    cursor.at++;
    skipString();
  } else if (code === Char.Open) {
    for (let more = enter(Char.Close, 0); more; more = hasMore(Char.Close)) skipValue();
  } else if (code === Char.OpenBrace) {
    for (let more = enter(Char.CloseBrace, 0); more && expect(Char.Quote); more = hasMore(Char.CloseBrace)) {
      skipString();
      expect(Char.Colon);
      skipValue();
    }
  } else scanValue();
}

/**
 * The value of one member of the object at the cursor, which stays where it is. `pastKey` gives the end of the wanted
 * key if that starts at a position, and otherwise -1.
 */
export function peekMember(pastKey: (at: number) => number): unknown {
  if (peek() !== Char.OpenBrace) return undefined;
  const { at, skew, depth } = cursor;
  const start = position();
  let value: unknown;
  for (let more = enter(Char.CloseBrace, 0); more && expect(Char.Quote); more = hasMore(Char.CloseBrace)) {
    const end = pastKey(cursor.at);
    if (end < 0) skipString();
    else cursor.at = end;
    expect(Char.Colon);
    if (end >= 0) {
      value = scanValue();
      break;
    }
    skipValue();
  }
  rewind(start, at, skew, depth);
  return value;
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
export function scanString(): string | undefined {
  const { skew } = cursor;
  let { at } = cursor;
  const start = at - skew;
  while (IS_PLAIN[BYTES[at]!] === 1) at++;
  if (BYTES[at] === Char.Quote) {
    cursor.at = at + 1;
    return cursor.window.slice(start, at - skew);
  }
  cursor.at = at;
  const hasEscape = skipString();
  return hasEscape
    ? (parseFrom(cursor.offset + start - 1) as string)
    : cursor.window.slice(start, cursor.at - cursor.skew - 1);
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
function scanNumber(): number | undefined {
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
  if (at - first > EXACT_DIGITS || isExponentMark(at)) return finishLongNumber(start);
  // Both operands are exact, so the quotient is the nearest double.
  return (first === start ? digits : -digits) / scale;
}

function isExponentMark(at: number): boolean {
  return BYTES[at] === Char.LowerE || BYTES[at] === Char.UpperE;
}

function finishLongNumber(start: number): number | undefined {
  let { at } = cursor;
  if (isExponentMark(at)) {
    at += BYTES[at + 1] === Char.Plus || BYTES[at + 1] === Char.Minus ? 2 : 1;
    while (isDigit(BYTES[at]!)) at++;
  }
  cursor.at = at;
  // An exponent with no digits gives NaN.
  const value = Number(cursor.window.slice(start - cursor.skew, at - cursor.skew));
  return Number.isNaN(value) || mayBeRounded(value) || cursor.keepsFractions ? giveUp() : value;
}
