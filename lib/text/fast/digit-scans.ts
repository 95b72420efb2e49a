import { Char, EXACT_DIGITS, isDigit } from "../chars";

/**
 * The value of a short unsigned number such as `42` or `19.99`, or NaN for any other text.
 * Most numbers are like that, and this loop spares them a RegExp and a call of `Number`.
 */
export function shortDecimal(text: string, allowsPoint: boolean): number {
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
export function isWord(text: string): boolean {
  return text !== "" && text.charCodeAt(0) > Char.Nine && text.charCodeAt(0) < Char.FirstWide;
}

/** Says of each ASCII character whether JSON can have it outside a string. */
const IS_GRAMMAR = /* @__PURE__ */ Uint8Array.from({ length: Char.FirstWide }, (_, code) =>
  Number(' \t\r\n{}[]:,"0123456789+-.Ee true false null'.includes(String.fromCharCode(code))),
);
const SKIP_STRIDE = 256;

/**
 * Whether valid JSON may have this many digits in a row, outside a string and other than after a point. Such a run covers
 * one of every so many characters, so this looks at little else. Now and then it skips the rest of a string.
 */
export function holdsDigitRun(text: string, least: number): boolean {
  const { length } = text;
  for (let at = least - 1, skipAt = SKIP_STRIDE / 2; at < length; at += least) {
    const code = text.charCodeAt(at);
    if (at >= skipAt && (code >= Char.FirstWide || IS_GRAMMAR[code] === 0)) {
      at = Math.max(at, text.indexOf('"', at));
      skipAt = at + SKIP_STRIDE;
    }
    if (!isDigit(code)) continue;
    let start = at;
    let end = at;
    while (start > 0 && isDigit(text.charCodeAt(start - 1))) start--;
    while (end < length && isDigit(text.charCodeAt(end))) end++;
    if (end - start >= least && text[start - 1] !== ".") return true;
    at = Math.max(at, end - least);
  }
  return false;
}
