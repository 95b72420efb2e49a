// The values of JSON's grammar, taken at the cursor.
import { CODES } from "./code-units";
import { EXACT_DIGITS, Char, hexDigit, isDigit } from "../../../text/chars";
import { mayBeRounded } from "../../../model/scalar";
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
  const { depth } = cursor;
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
  rewind(start, depth);
  return value;
}

function scanWord(first: number): boolean | null | undefined {
  const word = first === Char.LowerT ? "true" : first === Char.LowerF ? "false" : "null";
  for (let i = 0; i < word.length; i++) if (CODES[cursor.at + i] !== word.charCodeAt(i)) return giveUp();
  cursor.at += word.length;
  return first === Char.LowerT || (first === Char.LowerF ? false : null);
}

/** Where the characters of a string that stand for themselves end. */
function plainEnd(from: number): number {
  for (let at = from; ; at++) {
    const code = CODES[at]!;
    if (code > Char.Quote ? code === Char.Backslash : code === Char.Quote || code < Char.Space) return at;
  }
}

/** The rest of a string whose opening quote was taken. */
export function scanString(): string | undefined {
  const start = cursor.at;
  const end = plainEnd(start);
  if (CODES[end] === Char.Quote) {
    cursor.at = end + 1;
    return cursor.window.slice(start, end);
  }
  cursor.at = end;
  skipString();
  return parseFrom(cursor.offset + start - 1) as string | undefined;
}

/** Takes the rest of a string. */
function skipString(): void {
  let at = plainEnd(cursor.at);
  for (; CODES[at] !== Char.Quote; at = plainEnd(at + 2))
    if (CODES[at] !== Char.Backslash || !isEscape(at + 1)) return giveUp();
  cursor.at = at + 1;
}

const SHORT_ESCAPES = /* @__PURE__ */ Array.from('"\\/bfnrt', (char) => char.charCodeAt(0));

function isEscape(at: number): boolean {
  if (CODES[at] !== Char.LowerU) return SHORT_ESCAPES.includes(CODES[at]!);
  for (let i = 1; i <= 4; i++) if (hexDigit(CODES[at + i]!) < 0) return false;
  return true;
}

/** It gives up at a number that may have been rounded, as only `parseJson` can keep its digits. */
function scanNumber(): number | undefined {
  const start = cursor.at;
  const first = CODES[start] === Char.Minus ? start + 1 : start;
  let at = first;
  let digits = 0;
  let scale = 1;
  for (; isDigit(CODES[at]!); at++) digits = digits * 10 + (CODES[at]! - Char.Zero);
  if (at === first || (at > first + 1 && CODES[first] === Char.Zero)) return giveUp();
  if (CODES[at] === Char.Dot) {
    for (at++; isDigit(CODES[at]!); at++, scale *= 10) digits = digits * 10 + (CODES[at]! - Char.Zero);
    if (scale === 1) return giveUp();
  }
  cursor.at = at;
  if (at - first > EXACT_DIGITS || isExponentMark(at)) return finishLongNumber(start);
  // Both operands are exact, so the quotient is the nearest double.
  return (first === start ? digits : -digits) / scale;
}

function isExponentMark(at: number): boolean {
  return CODES[at] === Char.LowerE || CODES[at] === Char.UpperE;
}

function finishLongNumber(start: number): number | undefined {
  let { at } = cursor;
  if (isExponentMark(at)) {
    at += CODES[at + 1] === Char.Plus || CODES[at + 1] === Char.Minus ? 2 : 1;
    while (isDigit(CODES[at]!)) at++;
  }
  cursor.at = at;
  // An exponent with no digits gives NaN.
  const value = Number(cursor.window.slice(start, at));
  return Number.isNaN(value) || mayBeRounded(value) || cursor.keepsFractions ? giveUp() : value;
}
