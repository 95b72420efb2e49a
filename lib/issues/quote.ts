const MAX_QUOTED = 100;
const PLAIN = /^[ !#-[\]-~]*$/;
/** What JSON leaves alone, but what would break a log line or reorder the text around it. */
const INVISIBLE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** Cuts a client's text to a length fit for a message, marks the cut, and never splits a character. */
export function cut(text: string): string {
  if (text.length <= MAX_QUOTED) return text;
  const characters = Array.from(text.slice(0, 2 * MAX_QUOTED + 1));
  return characters.length <= MAX_QUOTED ? text : `${characters.slice(0, MAX_QUOTED - 1).join("")}…`;
}

/** A client's text, cut, escaped and in double quotes. */
export function quote(text: string): string {
  const shown = cut(text);
  if (PLAIN.test(shown)) return `"${shown}"`;
  return JSON.stringify(shown).replace(INVISIBLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
