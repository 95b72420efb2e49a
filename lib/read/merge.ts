// Joins what two sources sent: objects and records merge key by key, and anything else is replaced whole.
import { isDictionary } from "../model/brands";
import type { ClassModel } from "../model/class-model";
import { Kind, type Shape } from "../model/shape";
import { collect, fail, Failure } from "./failure";
import { IN_TWO_SOURCES } from "./misplaced";
import { Pair } from "./pair";
import { open, place } from "./place";
import type { Run } from "./run";
import { Pending, Sent, type ObjectSlots, type RecordSlot, type Slot } from "./slots";

export function mergeFields(
  model: ClassModel,
  earlier: ObjectSlots,
  later: ObjectSlots,
  run: Run,
  depth: number,
): ObjectSlots {
  const { strict } = run;
  run.adopt(model);
  for (const { index, shape, flatten } of model.fields) {
    earlier[index] = merge(shape, earlier[index], later[index], run, flatten ? depth - 1 : depth);
  }
  run.strict = strict;
  const last = model.fields.length;
  const extras = later[last];
  if (extras instanceof Failure) earlier[last] = collect(earlier[last] as Failure | undefined, undefined, extras);
  return earlier;
}

function hasKeys(slot: Slot): boolean {
  return Array.isArray(slot) || slot instanceof Map || (slot instanceof Sent && isDictionary(slot.value));
}

function merge(shape: Shape, earlier: Slot, later: Slot, run: Run, depth: number): Slot {
  if (earlier === undefined || later === undefined) return earlier ?? later;
  if (earlier instanceof Pending && later instanceof Pending) {
    return new Pending(earlier.entries.concat(later.entries), earlier.offsets.concat(later.offsets));
  }
  const isKeyed = shape.kind === Kind.Object || shape.kind === Kind.Record;
  if (!isKeyed || !hasKeys(earlier) || !hasKeys(later)) return run.strict ? fail(IN_TWO_SOURCES) : later;
  const first = open(shape, earlier, run, depth);
  const second = open(shape, later, run, depth);
  if (first instanceof Failure || second instanceof Failure) return second instanceof Failure ? second : first;
  if (Array.isArray(first)) return mergeFields(shape.model, first, second as ObjectSlots, run, depth + 1);
  const record = first as RecordSlot;
  for (const [key, slot] of second as RecordSlot)
    record.set(key, merge(shape.item, record.get(key), slot, run, depth + 1));
  return record;
}

/** The slot that one member of a union would have had, had it been declared in the union's place. */
export function replay(member: Shape, { entries, offsets }: Pending, run: Run): Slot {
  const { channel, depth } = run;
  let merged: Slot;
  let current: Slot;
  entries.forEach((entry, i) => {
    run.channel = entry.channel;
    current = place(member, current, Pair.of(entry, offsets[i]!, run), depth);
    if (entries[i + 1]?.channel === entry.channel) return;
    merged = merge(member, merged, current, run, depth);
    current = undefined;
  });
  run.channel = channel;
  return merged;
}
