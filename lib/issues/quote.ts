import { takesShortcuts } from "../edition/fast-paths";

const MAX_QUOTED = 100;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const TILDE = 0x7e;
/** What JSON leaves alone, but what would break a log line or reorder the text around it. */
const INVISIBLE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** Cuts a client's text to a length fit for a message, marks the cut, and never splits a character. */
export function cut(text: string): string {
  if (text.length <= MAX_QUOTED) return text;
  const characters = Array.from(text.slice(0, 2 * MAX_QUOTED + 1));
  return characters.length <= MAX_QUOTED ? text : `${characters.slice(0, MAX_QUOTED - 1).join("")}…`;
}

/** Whether text is all printable ASCII that needs no escape. A RegExp here showed in the profile of a failed read. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) return false;
  }
  return true;
}

/** A client's text as it stands between double quotes. */
export function escaped(text: string): string {
  if (takesShortcuts() && isPlain(text)) return text;
  const json = JSON.stringify(text).slice(1, -1);
  return json.replace(INVISIBLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A client's text, cut, escaped and in double quotes. */
export function quote(text: string): string {
  return `"${escaped(cut(text))}"`;
}
