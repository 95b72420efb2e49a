// Reads lists and tuples.
import { IS_FOR_SERVERS } from "../../edition/edition";
import { tooLarge } from "../../issues/faults";
import { Kind, type Shape } from "../../model/model";
import { mayBeLeaf } from "../../model/shape-tests";
import { holdsJsonText, withJsonParsed } from "../json/embedded";
import { itemSlots, type ItemSlot } from "../pairs/item-slots";
import type { ReadContext, ShapeReader } from "../state/context";
import { Format, type Entry, type Slot } from "../state/entry";
import { collect, fail, failFatally, Findings, resultOf } from "../state/findings";
import { refuseLoose, shapeFailure } from "../state/misfits";
import { reserveItems } from "./memory";
import { readValue } from "./value";

export const readList: ShapeReader = (shape, sent, context, depth) => {
  const entries = withJsonParsed(shape, sent, context);
  if (entries instanceof Findings) return entries;
  const first = entries[0]!;
  const { value } = first;
  const isOne = entries.length === 1 && first.isWhole;
  if (isOne && Array.isArray(value) && first.format !== Format.Form)
    return readItems(shape, value.length, context, depth, (item, i) =>
      readValue(item, [first.holding(value[i])], context, depth + 1),
    );
  const isUnlisted =
    first.isJson && typeof value === "string" && context.strict && shape.options.separator === undefined;
  if (isOne && (first.format === Format.Typed || isUnlisted)) return shapeFailure(shape);
  const slots = context.tooDeep(depth) ?? itemSlots(shape, entries, context);
  const items = slots instanceof Findings ? slots : withGaps(shape, slots, first, context);
  if (items instanceof Findings) return items;
  const readItem = (item: Shape, i: number): unknown => {
    const slot = items[i];
    if (!slot?.isUnbracketed || item.isLeaf || item.kind !== Kind.Union)
      return readValue(item, slot?.entries, context, depth + 1);
    const single = holdsJsonText(slot.entries[0]!, "{") ? item : singleValuesOf(item);
    return readValue(single, slot.entries, context, depth + 1);
  };
  const hasLooseItem = items.some((slot, i) => slot?.isUnbracketed && shape.itemAt(i)?.isLeaf === false);
  return (
    (hasLooseItem ? refuseLoose(context, shapeFailure(shape)) : undefined) ??
    readItems(shape, items.length, context, depth, readItem, items)
  );
};

/** A union's members that are one value. Under a list's own key no other is meant, and a recursive one would never end. */
function singleValuesOf(shape: Shape): Shape {
  return shape.kind === Kind.Union
    ? shape.with({ members: () => shape.members.filter(mayBeLeaf).map(singleValuesOf) })
    : shape;
}

/** Gaps close up, except in a tuple, where they are absent items, and among nullable items, where they are null. */
function withGaps(
  shape: Shape,
  slots: ItemSlot[],
  sample: Entry,
  context: ReadContext,
): (ItemSlot | undefined)[] | Findings {
  const isTuple = shape.kind === Kind.Tuple;
  // One slot past the end of a tuple is enough to have it refused.
  const length = Math.min((slots.at(-1)?.index ?? -1) + 1, isTuple ? shape.members.length + 1 : Infinity);
  if (length === slots.length || (!isTuple && !shape.item.nullable)) return slots;
  const { usage, limits } = context;
  if (!isTuple && (usage.params += length - slots.length) > limits.params)
    return failFatally(tooLarge("params", limits.params));
  const gap: Slot = isTuple ? undefined : [sample.holding(null)];
  const filled = Array.from(
    { length },
    (_, index) => gap && { index, entries: [...gap], hasIndex: true, isUnbracketed: false },
  );
  for (const slot of slots) if (slot.index < length) filled[slot.index] = slot;
  return filled;
}

/** A tuple has all of its items, however few were sent. */
function lengthOf({ kind, members }: Shape, count: number): number {
  return kind === Kind.Tuple ? members.length : count;
}

/** The fault of a list of this many items, found before any is read, so that one that is too long costs nothing more. */
export function checkList(shape: Shape, count: number, context: ReadContext, depth: number): Findings | undefined {
  const broken = shape.options.check?.(count);
  if (broken) return fail(broken);
  if (IS_FOR_SERVERS) reserveItems(shape, lengthOf(shape, count), context);
  return context.tooDeep(depth);
}

function readItems(
  shape: Shape,
  count: number,
  context: ReadContext,
  depth: number,
  readItem: (item: Shape, position: number) => unknown,
  slots?: readonly (ItemSlot | undefined)[],
): unknown {
  let found = checkList(shape, count, context, depth);
  if (found) return found;
  const items = new Array<unknown>(lengthOf(shape, count));
  for (let i = 0; i < items.length && !found?.isFull; i++) {
    const item = readItem(shape.itemAt(i)!, i);
    if (item instanceof Findings) found = collect(found, slots?.[i]?.index ?? i, item);
    items[i] = item instanceof Findings ? item.value : item;
  }
  return resultOf(items, found);
}
