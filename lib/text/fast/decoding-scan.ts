// Decodes percent escapes in one scan, which is several times as fast as `decodeURIComponent`.
import { Char, hexDigit } from "../chars";

/** Joining slices is quickest, but each costs memory until the text is flattened. So long text is decoded in blocks. */
const BLOCK = 1024;

/** The byte that the `%` at this position stands for, or a negative number if it is a stray one. */
function escapedByte(text: string, at: number): number {
  if (at + 2 >= text.length) return -1;
  return (hexDigit(text.charCodeAt(at + 1)) << 4) | hexDigit(text.charCodeAt(at + 2));
}

/** The lowest code point that needs each length of UTF-8. A lower one is overlong. */
const LOWEST = [0, 0, 0x80, 0x800, 0x10000];

/** The code point of the UTF-8 escapes that start with this byte beyond ASCII, or -1 if they are not valid. */
function escapedCodePoint(text: string, at: number, lead: number): number {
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
function sequenceLength(lead: number): number {
  return Math.clz32(~(lead << 24));
}

/** What `decodeComponent` gives for a part of a text. */
export function decodeRange(text: string, start: number, end: number): string | undefined {
  let decoded = "";
  const pieces: string[] | undefined = end - start > BLOCK ? [] : undefined;
  let copied = start;
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at);
    const byte = char === Char.Plus ? Char.Space : char === Char.Percent ? escapedByte(text, at) : -1;
    if (byte < 0) continue;
    const code = byte < Char.FirstWide ? byte : escapedCodePoint(text, at, byte);
    if (code < 0) return undefined;
    const piece = text.slice(copied, at) + (code <= 0xffff ? String.fromCharCode(code) : String.fromCodePoint(code));
    if (!pieces) decoded += piece;
    else if (pieces.push(piece) === BLOCK) decoded += pieces.splice(0).join("");
    copied = at + (char === Char.Plus ? 1 : byte < Char.FirstWide ? 3 : 3 * sequenceLength(byte));
    at = copied - 1;
  }
  return (pieces ? decoded + pieces.join("") : decoded) + text.slice(copied, end);
}
