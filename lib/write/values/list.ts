// Writes lists and tuples.
import { Kind, type Shape } from "../../model/model";
import { isBlankText } from "../../text/chars";
import type { KeyStyle } from "../state/key-style";
import { deeper, refuseValue, type PairSink, type ShapeWriter } from "../state/writing";
import { inside, show, writeJson, writePairs } from "./value";

function itemsOf(shape: Shape, value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) refuseValue("its value is no list");
  if (shape.kind === Kind.Tuple && value.length !== shape.members.length)
    refuseValue(`its tuple must have ${shape.members.length} items`);
  return value;
}

export const LIST_WRITER: ShapeWriter = {
  pairs(shape, value, key, sink, style, outer) {
    const items = itemsOf(shape, value);
    const depth = deeper(outer);
    const { separator } = shape.options;
    const { arrays } = style.spelling;
    if (shape.kind === Kind.Tuple || !shape.item.isLeaf || (arrays === "indices" && separator === undefined)) {
      for (let i = 0; i < items.length; i++)
        writePairs(shape.itemAt(i)!, items[i], key + style.index(i), sink, style, depth);
    } else if (separator !== undefined || arrays === "repeat" || endsInBrackets(key, style)) {
      writeUnbracketed(shape, items, key, sink, style);
    } else {
      const itemKey = key + style.empty;
      for (const item of items) writePairs(shape.item, item, itemKey, sink, style, depth);
    }
    return items.length > 0;
  },
  json(shape, value, writing, style, outer) {
    const depth = deeper(outer);
    return `[${Array.from(itemsOf(shape, value), (item, i) => writeJson(shape.itemAt(i)!, item, writing, style, depth)).join(",")}]`;
  },
  show(shape, value, outer) {
    if (!Array.isArray(value)) return undefined;
    const around = inside(value, outer);
    return Array.from(value, (item, i) => (shape.itemAt(i) && show(shape.itemAt(i)!, item, around)) ?? null);
  },
};

/** Whether the field's own key is one such as `ids[]`, which needs no more brackets. */
function endsInBrackets(key: string, style: KeyStyle): boolean {
  return key.endsWith(style.emptyInName) || key.endsWith(style.emptyInName + style.close);
}

/** The text or the file of each item of a list of single values. */
export function itemValues(
  shape: Shape,
  items: readonly unknown[],
  { writing }: Pick<PairSink, "writing">,
  style: KeyStyle,
): (string | File)[] {
  const values: (string | File)[] = [];
  const sink: PairSink = { writing, add: (_key, value) => values.push(value) };
  items.forEach((item, i) => writePairs(shape.itemAt(i)!, item, "item", sink, style, 0));
  return values;
}

function writeUnbracketed(shape: Shape, items: readonly unknown[], key: string, sink: PairSink, style: KeyStyle): void {
  const { separator } = shape.options;
  const written = itemValues(shape, Array.from(items), sink, style);
  const values =
    separator === undefined || written.length === 0 ? written : [joinItems(written as string[], separator)];
  // A blank under the list's own key would be dropped on reading, so a list that holds one keeps its brackets.
  const hasBlank = values.some((value) => typeof value === "string" && isBlankText(value));
  for (const value of values) sink.add(hasBlank ? key + style.empty : key, value);
}

export function joinItems(texts: readonly string[], separator: string): string {
  const joined = texts.join(separator);
  const split = joined.split(separator);
  return texts.every((text, i) => text === split[i])
    ? joined
    : refuseValue(`an item holds its separator "${separator}"`);
}
