// A key is a run of segments: `items`, `[2]`, `.sku`. A place in it is where the last segment taken ends.
import { Char, isDigit } from "../../text/chars";

/** The place before the first segment, which has no delimiter. */
export const KEY_START = -1;

function isBoundary(key: string, at: number): boolean {
  if (at === key.length) return true;
  const code = key.charCodeAt(at);
  return code === Char.Open || code === Char.Dot || code === Char.Colon;
}

function isBracketed(key: string, at: number): boolean {
  return at !== KEY_START && key.charCodeAt(at) === Char.Open;
}

/**
 * Where the segment after a place ends, or -1 if its bracket never closes. Inside brackets, a dot or a colon is text.
 * `after` is an end that was found before, to go on to the next possible one.
 */
export function segmentEnd(key: string, at: number, after = at): number {
  const needsBracket = isBracketed(key, at);
  for (let end = after + 1; end <= key.length; end++) {
    if (isBoundary(key, end) && (!needsBracket || key.charCodeAt(end - 1) === Char.Close)) return end;
  }
  return -1;
}

/** A segment without its delimiters. */
export function segmentText(key: string, at: number, end: number): string {
  return key.slice(at + 1, isBracketed(key, at) ? end - 1 : end);
}

/** Whether the next segment is the `[]` of `tags[]`. */
export function isEmptyBrackets(key: string, at: number): boolean {
  return isBracketed(key, at) && key.charCodeAt(at + 1) === Char.Close && isBoundary(key, at + 2);
}

/** The list index that a segment's text is, or -1. */
export function indexIn(text: string): number {
  let index = 0;
  for (let at = 0; at < text.length; at++) {
    if (!isDigit(text.charCodeAt(at))) return -1;
    index = index * 10 + (text.charCodeAt(at) - Char.Zero);
  }
  return text !== "" && index <= Number.MAX_SAFE_INTEGER ? index : -1;
}

/** Whether a name holds what would make it more than one segment. */
export function holdsSyntax(name: string): boolean {
  return /[[\].:]/.test(name);
}
