import { tooLarge } from "../issues/faults";
import { Kind, type Shape } from "../model/shape";
import { failFatally, type Failure } from "./failure";
import type { Run } from "./run";
import type { ListSlot, Slot } from "./slots";

/** A list's slots in order, and the index that each was sent with where that is not its position. */
export interface OrderedItems {
  readonly slots: readonly Slot[];
  readonly indices?: Float64Array;
}

/** Sorts by index, keeping the gaps in `indices` only. */
export function inIndexOrder({ indexed, table, appended }: ListSlot): OrderedItems {
  if (!table) return { slots: joined(indexed, appended) };
  const { items, indices } = table.sort(indexed);
  if (appended.length === 0) return { slots: items, indices };
  const later = appended.map((_, i) => indices.at(-1)! + 1 + i);
  return { slots: joined(items, appended), indices: new Float64Array([...indices, ...later]) };
}

function joined<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  return first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
}

/** Gaps close up, except in a tuple, where they are absent items, and among nullable items, where they are null. */
export function itemsOf(shape: Shape, list: ListSlot, run: Run): OrderedItems | Failure {
  const ordered = inIndexOrder(list);
  const { slots, indices } = ordered;
  const { separator } = shape.rules;
  if (separator !== undefined) {
    return { slots: slots.flatMap<Slot>((slot) => (typeof slot === "string" ? slot.split(separator) : [slot])) };
  }
  if (!indices || (shape.kind === Kind.List && !shape.item.nullable)) return ordered;
  const isTuple = shape.kind === Kind.Tuple;
  // One slot past the end of a tuple is enough to have it refused.
  const length = Math.min(indices.at(-1)! + 1, isTuple ? shape.members.length + 1 : Infinity);
  if (!isTuple && (run.params += length - slots.length) > run.limits.params) {
    return failFatally(tooLarge("params", run.limits.params));
  }
  const filled = new Array<Slot>(length).fill(isTuple ? undefined : "");
  indices.forEach((index, i) => {
    if (index < length) filled[index] = slots[i];
  });
  return { slots: filled };
}
