import { takesShortcuts } from "../edition/fast-paths";
import { encodeByTable } from "./fast/encoding-scan";

/** Thrown at half a surrogate pair. The writer turns it into an error that names the field. */
export class IllFormedText extends Error {}

export function wellFormed(text: string): string {
  if (!text.isWellFormed()) throw new IllFormedText();
  return text;
}

/** Encodes text as the URL Standard does for a form. */
export function encodeComponent(text: string): string {
  return (
    (takesShortcuts() ? encodeByTable(text) : undefined) ??
    encodeURIComponent(wellFormed(text))
      .replaceAll("%20", "+")
      .replace(/[!'()~]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`)
  );
}
