// Percent-encodes text in one scan, which is several times as fast as `encodeURIComponent`.
import { Char } from "../chars";

/** What each ASCII character becomes in the URL Standard's urlencoded form, or "" where it stays. */
const ESCAPES = /* @__PURE__ */ Array.from({ length: Char.FirstWide }, (_, code) => {
  if (/[\w*.-]/.test(String.fromCharCode(code))) return "";
  return code === Char.Space ? "+" : `%${code.toString(16).toUpperCase().padStart(2, "0")}`;
});

const STAYS = /* @__PURE__ */ Uint8Array.from(ESCAPES, (escape) => Number(escape === ""));

/** What `encodeComponent` gives, or `undefined` at half a surrogate pair. Text that needs no escape is returned as it is. */
export function encodeByTable(text: string): string | undefined {
  let encoded = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < Char.FirstWide && STAYS[code] === 1) continue;
    let end = at + 1;
    let escapes: string;
    if (code < Char.FirstWide) escapes = ESCAPES[code]!;
    else {
      while (end < text.length && text.charCodeAt(end) >= Char.FirstWide) end++;
      const wide = text.slice(at, end);
      if (!wide.isWellFormed()) return undefined;
      escapes = encodeURIComponent(wide);
    }
    encoded += text.slice(copied, at) + escapes;
    copied = end;
    at = end - 1;
  }
  return copied === 0 ? text : encoded + text.slice(copied);
}
