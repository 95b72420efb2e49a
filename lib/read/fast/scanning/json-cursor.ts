// The place of a scan in JSON text, which is in `CODES` a window at a time. Nothing here reports a fault. At one, the scan
// gives up: the cursor moves to where no token can start, every loop ends, and `JSON.parse` has the last word.
import { WINDOW } from "./ascii-bytes";
import { CODES, loadCodes } from "./code-units";
import { Char } from "../../../text/chars";
import { MAX_DEPTH } from "../../../model/limits";

/** The window moves on at the first comma among its last characters. A member that is longer may be cut off, which ends the scan. */
const MARGIN = WINDOW / 4;
const NEVER = 2 ** 29;
/**
 * A scanned object has a property for each field of its class, however few were sent, so a scan could take far more memory
 * than its text. It gives up once it has built one word for each character of the text, and this many words more.
 */
const SPARE_WORDS = 2 ** 16;

export const cursor = {
  text: "",
  window: "",
  /** Where the window starts in the text. */
  offset: 0,
  /** These three are positions in `CODES`. */
  at: 0,
  end: 0,
  slideAt: 0,
  depth: 0,
  wordsLeft: 0,
  /** Whether the class wants every digit of a long fraction, which only `parseJson` keeps. */
  keepsFractions: false,
};

/** Says whether this runtime can scan. */
export function startScan(text: string, keepsFractions: boolean): boolean {
  cursor.keepsFractions = keepsFractions;
  cursor.text = text;
  cursor.depth = 0;
  cursor.wordsLeft = text.length + SPARE_WORDS;
  openWindow(0);
  return cursor.end >= 0;
}

function openWindow(offset: number): void {
  const { text } = cursor;
  const next = offset + WINDOW - 1;
  // A string that is cut from another keeps it alive. Adding a space makes the window a copy, so none keeps a long text.
  cursor.window = text.length < WINDOW ? text : text.slice(offset, next) + " ";
  cursor.offset = offset;
  cursor.at = 0;
  cursor.end = loadCodes(cursor.window, Char.Null) ? cursor.window.length : -1;
  cursor.slideAt = next < text.length ? cursor.end - MARGIN : NEVER;
}

/** Says whether all of the text was taken, with no giving up. */
export function endScan(): boolean {
  cursor.text = cursor.window = "";
  return peek() === Char.Null && cursor.at === cursor.end && cursor.slideAt === NEVER;
}

export function giveUp(): undefined {
  CODES[(cursor.at = cursor.end + 1)] = Char.Null;
  return undefined;
}

/** Where the cursor is in the whole text. */
export function position(): number {
  return cursor.offset + cursor.at;
}

/** Goes back to an earlier place, unless the scan has given up. Scanning text again counts as building, so that it stays linear. */
export function rewind(to: number, depth: number): void {
  if (cursor.at > cursor.end || (cursor.wordsLeft -= (position() - to) >> 2) < 0) return giveUp();
  cursor.depth = depth;
  if (to < cursor.offset) openWindow(to);
  else cursor.at = to - cursor.offset;
}

/** Parses the text from a position up to the cursor, which must have checked it. */
export function parseFrom(start: number): unknown {
  return cursor.at > cursor.end ? undefined : JSON.parse(cursor.text.slice(start, position()));
}

/** The first character of the next token. */
export function peek(): number {
  const code = CODES[cursor.at]!;
  return code > Char.Space ? code : peekPastSpace();
}

function peekPastSpace(): number {
  for (let { at } = cursor; ; at++) {
    const code = CODES[at]!;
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

/** Takes the opener of what will take this many words of memory, and says whether a member follows. */
export function enter(closer: Closer, words: number): boolean {
  cursor.at++;
  if (++cursor.depth > MAX_DEPTH || (cursor.wordsLeft -= words) < 0) giveUp();
  return peek() !== closer || hasMore(closer);
}

/** Takes the comma or the closer after a member, and says whether another follows. */
export function hasMore(closer: Closer): boolean {
  if (peek() === Char.Comma) {
    if (++cursor.at > cursor.slideAt) openWindow(position());
    return true;
  }
  expect(closer);
  cursor.depth--;
  return false;
}
