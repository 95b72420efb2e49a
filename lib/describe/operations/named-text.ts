// A value as the text of a path segment, a header or a cookie. What such a place would change or split is refused.
import type { Route } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { memberFor } from "../../model/members";
import { Kind, type ClassModel, type Shape } from "../../model/model";
import { NO_OPTIONS } from "../../model/options";
import { untransform } from "../../model/untransform";
import { separatorOf, splitHeader } from "../../read/pairs/separated";
import { wellFormed } from "../../text/percent-encoding";
import { KeyStyle } from "../../write/state/key-style";
import { type Writing, refuseValue } from "../../write/state/writing";
import { itemValues, joinItems } from "../../write/values/list";
import { writePairs } from "../../write/values/value";
import { writtenJson } from "../../write/written-json";
import { isFlatList } from "./styles";

const escaped = (text: string): string => encodeURIComponent(wellFormed(text));

/** The text of a value, as items that are to be joined by a separator. */
function itemsOf(
  model: ClassModel,
  shape: Shape,
  typed: unknown,
  source: Source,
): [items: string[], separator?: string] {
  const value = untransform(shape, typed);
  const writing: Writing = { model, source: "query" };
  const style = KeyStyle.of("none", NO_OPTIONS);
  const member = shape.kind === Kind.Union && !shape.isLeaf && value !== null ? memberFor(shape, value) : undefined;
  if (member) return itemsOf(model, member, value, source);
  const separator = isFlatList(shape) ? separatorOf(shape, source) : undefined;
  if (Array.isArray(value) && separator !== undefined)
    return [itemValues(shape, value, { writing }, style) as string[], separator];
  const isText = shape.isLeaf || value === null || (shape.kind === Kind.JsonValue && typeof value === "string");
  if (!isText && (shape.kind === Kind.JsonValue || isFlatList(shape)))
    refuseValue("only text can stand here; declare it as json(…)");
  const texts: unknown[] = isText ? [] : [writtenJson(model, shape, typed, NO_OPTIONS)];
  if (isText) writePairs(shape, typed, "value", { writing, add: (_key, text) => texts.push(text) }, style, 0);
  const text = typeof texts[0] === "string" ? texts[0] : refuseValue("only a body can carry a file");
  // A header has no escapes of its own, but JSON does.
  const isJson = !isText || shape.kind === Kind.JsonText;
  return [
    [isJson ? text.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`) : text],
  ];
}

/** A lone blank item would read back as an empty list. */
function checkNotLoneBlank(items: readonly string[], separator: string | undefined): void {
  if (separator !== undefined && items.length === 1 && items[0]!.trim() === "")
    refuseValue("its one item is blank, which reads as no item");
}

export function pathText(model: ClassModel, { field }: Route, value: unknown): string {
  const [items, separator] = itemsOf(model, field.shape, value, Source.Path);
  checkNotLoneBlank(items, separator);
  // A router decodes the segment before we split it, so there an escaped separator is still one.
  const text = separator === undefined ? items[0]! : joinItems(items, separator);
  if (/^\.{0,2}$/.test(text)) refuseValue(`${JSON.stringify(text)} in the path would change the route`);
  return separator === "," ? items.map(escaped).join() : escaped(text);
}

export function headerText(model: ClassModel, { field }: Route, value: unknown): string {
  const [items, separator] = itemsOf(model, field.shape, value, Source.Header);
  const text = items.join(separator);
  if (/[^\t -~\x80-\xff]|^[\t ]|[\t ]$/.test(text))
    refuseValue("a header cannot carry a line end, a character beyond Latin-1, or white space at its ends");
  const split = separator === undefined ? items : splitHeader(text, separator);
  if (split.length !== items.length || split.some((item, i) => item !== items[i]))
    refuseValue(
      `in a header, an item cannot be blank, have white space at its ends, or hold "${separator}" outside quotes`,
    );
  return text;
}

export function cookieText(model: ClassModel, { field }: Route, value: unknown): string {
  const [items, separator] = itemsOf(model, field.shape, value, Source.Cookie);
  checkNotLoneBlank(items, separator);
  // An escaped comma is text only beside one that is not.
  if (separator === "," && items.length > 1) return items.map(escaped).join();
  return escaped(separator === undefined ? items[0]! : joinItems(items, separator));
}
