// The quick way to a slot, for the pairs that nearly every client sends: declared names and indices, joined by brackets
// or dots, that lead to an empty slot. It decides nothing. At anything else it stops, and `place` takes the pair.
import { BYTES, pastBracket } from "../model/ascii-bytes";
import { Char, isDigit } from "../model/chars";
import { keyTableOf, type KeyTable } from "../model/key-table";
import { decodeComponent } from "../model/percent-decoding";
import { Kind } from "../model/shape";
import { slotsVia } from "./place";
import type { Run } from "./run";
import { ListSlot, slotsFor, type Slot } from "./slots";

const UNUSUAL = -1;
const MAX_USUAL_INDEX = 1e8;
const cursor = { at: 0 };

/** Places the pair that starts here in a text that is in `BYTES`, and gives the position of its end, or -1. */
export function placeUsual(text: string, start: number, root: KeyTable, rootSlots: Slot[], run: Run): number {
  cursor.at = start;
  let table = root;
  let slots: Slot[] | undefined = rootSlots;
  let isBracketed = false;
  // Each round goes down at most two levels: into a list, and into its item.
  for (let room = run.limits.depth; room >= 2; room -= 2) {
    const target = table.matchBytes(cursor);
    let at = isBracketed ? pastBracket(cursor.at, Char.Close) : cursor.at;
    if (target === undefined || at < 0) return UNUSUAL;
    if (target.leafIndex >= 0) return placeValue(text, at, slots, target.leafIndex);
    let { shape, index } = target.field;
    let next = pastBracket(at, Char.Open);
    if (next < 0 && BYTES[at] !== Char.Equals && BYTES[at] !== Char.Dot) return UNUSUAL;
    if (target.via) slots = slotsVia(target.via, slots, run);
    if (!slots) return UNUSUAL;

    if (next >= 0 && shape.kind === Kind.List && !target.prefixed) {
      const list: Slot = (slots[index] ??= new ListSlot());
      const digitsStart = next;
      for (index = 0; isDigit(BYTES[next]!) && index < MAX_USUAL_INDEX; next++)
        index = index * 10 + (BYTES[next]! - Char.Zero);
      at = pastBracket(next, Char.Close);
      if (at < 0 || !(list instanceof ListSlot)) return UNUSUAL;
      shape = shape.item;
      if (next === digitsStart)
        return shape.isLeaf ? placeValue(text, at, list.appended, list.appended.length) : UNUSUAL;
      slots = list.indexed;
      index = list.positionOf(index);
      next = pastBracket(at, Char.Open);
    }

    isBracketed = next >= 0;
    if (!isBracketed && BYTES[at] !== Char.Dot)
      return shape.isLeaf && !target.prefixed ? placeValue(text, at, slots, index) : UNUSUAL;
    cursor.at = isBracketed ? next : at + 1;
    const inner: Slot | false = target.prefixed
      ? slots
      : shape.kind === Kind.Object && (slots[index] ??= slotsFor(shape.model));
    if (!Array.isArray(inner)) return UNUSUAL;
    slots = inner;
    table = target.prefixed ?? (target.inner ??= keyTableOf(shape.model, run.channel, false));
  }
  return UNUSUAL;
}

function placeValue(text: string, equals: number, slots: Slot[], index: number): number {
  if (BYTES[equals] !== Char.Equals || (index < slots.length && slots[index] !== undefined)) return UNUSUAL;
  let end = equals + 1;
  let isPlain = true;
  for (; ; end++) {
    const code = BYTES[end]!;
    if (code > Char.Plus) continue;
    if (code === Char.Ampersand) break;
    if (code === Char.Percent || code === Char.Plus) isPlain = false;
  }
  const value = isPlain ? text.slice(equals + 1, end) : decodeComponent(text, equals + 1, end);
  if (value === undefined) return UNUSUAL;
  slots[index] = value;
  return end;
}
