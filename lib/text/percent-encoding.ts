import { Char } from "./chars";

/** What each ASCII character becomes in the URL Standard's urlencoded form, or "" where it stays. */
const ESCAPES = /* @__PURE__ */ Array.from({ length: Char.FirstWide }, (_, code) => {
  if (/[\w*.-]/.test(String.fromCharCode(code))) return "";
  return code === Char.Space ? "+" : `%${code.toString(16).toUpperCase().padStart(2, "0")}`;
});

const STAYS = /* @__PURE__ */ Uint8Array.from(ESCAPES, (escape) => Number(escape === ""));

/** Thrown at half a surrogate pair. The writer turns it into an error that names the field. */
export class IllFormedText extends Error {}

export function wellFormed(text: string): string {
  if (!text.isWellFormed()) throw new IllFormedText();
  return text;
}

/** Text that needs no escape, as most does, is returned as it is. */
export function encodeComponent(text: string): string {
  let encoded = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < Char.FirstWide && STAYS[code] === 1) continue;
    let end = at + 1;
    if (code >= Char.FirstWide) while (end < text.length && text.charCodeAt(end) >= Char.FirstWide) end++;
    encoded +=
      text.slice(copied, at) +
      (code < Char.FirstWide ? ESCAPES[code]! : encodeURIComponent(wellFormed(text.slice(at, end))));
    copied = end;
    at = end - 1;
  }
  return copied === 0 ? text : encoded + text.slice(copied);
}
