// Splits one value into the items of a list.
import { Source } from "../../model/keys/sources";
import { Kind, type Shape } from "../../model/model";
import { mayBeLeaf, someMember } from "../../model/shape-tests";
import { decodeComponent, decodeEscapes } from "../../text/percent-decoding";
import type { Entry } from "../state/entry";

/** The list's own separator. In a path, a header or a cookie it is otherwise the comma, as in OpenAPI. */
export function separatorOf(shape: Shape, source: Source): string | undefined {
  const takesCommas = (item: Shape): boolean =>
    mayBeLeaf(item) && !someMember(item, ({ kind }) => kind === Kind.JsonText);
  return shape.options.separator ?? (source >= Source.Path && shape.members.every(takesCommas) ? "," : undefined);
}

export function splitValue({ value, raw, source }: Entry, separator: string): string[] {
  const text = value as string;
  if (source === Source.Header) return splitHeader(text, separator);
  // Beside a separator that stands as itself, an escaped one is text. The characters of an escape cannot be told so.
  if (raw === undefined || !raw.includes(separator) || /[\w%+]/.test(separator)) return text.split(separator);
  return raw.split(separator).map((item) => (source === Source.Cookie ? decodeEscapes(item) : decodeComponent(item))!);
}

/** By RFC 9110: white space around an item and an empty item do not count, and what is in quotes is text. */
export function splitHeader(text: string, separator: string): string[] {
  const items: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted;
    else if (isQuoted) at += text[at] === "\\" ? 1 : 0;
    else if (text.startsWith(separator, at)) {
      items.push(text.slice(start, at));
      start = at + separator.length;
      at = start - 1;
    }
  }
  return [...items, text.slice(start)].map((item) => item.trim()).filter((item) => item !== "");
}
