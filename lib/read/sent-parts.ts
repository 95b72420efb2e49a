// Looks into what a failed read was sent, so that a form can show it again.
import { primitiveText } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { inIndexOrder } from "./list-order";
import { replay } from "./merge";
import { open } from "./place";
import type { Run } from "./run";
import { BARE, ListSlot, Pending, Sent, type Slot } from "./slots";

/** The slot as one member of a union would have it. */
export function slotAs(member: Shape, slot: Slot, run: Run): Slot {
  return slot instanceof Pending ? replay(member, slot, run) : slot;
}

/** The slots inside an object, a list or a record: by a field's index, an item's index as sent, or a record's key. */
export function partsOf(shape: Shape, slot: Slot, run: Run): Map<number | string, Slot> {
  const container = shape.isLeaf || shape.kind === Kind.Union ? undefined : open(shape, slot, run, 0);
  if (container instanceof ListSlot) {
    const { slots, indices } = inIndexOrder(container);
    return new Map(slots.map((item, i) => [indices?.[i] ?? i, item]));
  }
  if (Array.isArray(container)) return new Map(container.entries());
  return container instanceof Map ? container : new Map<string, Slot>();
}

/** The text in a slot. A file, a null or an object has none. */
export function textOf(slot: Slot, whenBare: string): string {
  const value = slot instanceof Sent ? slot.value : slot;
  return value === BARE ? whenBare : (primitiveText(value) ?? "");
}
