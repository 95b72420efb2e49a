import { takesShortcuts } from "../edition/fast-paths";
import { decodeRange } from "./fast/decoding-scan";

/** Decodes urlencoded text: `+` is a space, and a stray `%` is text. Invalid UTF-8 gives `undefined`. */
export function decodeComponent(text: string): string | undefined {
  return takesShortcuts() ? decodeRange(text, 0, text.length) : decodeEscapes(text.replaceAll("+", " "));
}

/** Decodes a cookie or a part of a path, where a plus is a plus. */
export function decodeEscapes(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, "%25")) : text;
  } catch {
    return undefined;
  }
}
