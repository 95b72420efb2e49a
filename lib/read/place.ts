// Follows a key through the class's shapes, and puts its value in the slot that it leads to.
// Each function takes a slot as it is and returns it as it becomes.
import { isDictionary } from "../model/brands";
import { Channel, isPayload } from "../model/channels";
import { Char } from "../model/chars";
import type { ClassModel, Field } from "../model/class-model";
import { keyTableOf, type KeyTable } from "../model/key-table";
import { Kind, someMember, type Shape } from "../model/shape";
import { fail, Failure, Undeclared } from "./failure";
import { addExtra, badIndex, BROKEN_KEY, needsIndex, NOT_AN_OBJECT, refuseUnknown, shapeFailure } from "./misplaced";
import { Pair } from "./pair";
import { repeated } from "./repeats";
import type { Run } from "./run";
import { isBlankSlot, ListSlot, Pending, Rules, Sent, slotsFor, type ObjectSlots, type Slot } from "./slots";

/** Places a pair among the fields of a class. The cursor is at the start of a field's key. */
export function placeField(model: ClassModel, table: KeyTable, slots: ObjectSlots, pair: Pair, depth: number): void {
  let target = table.match(pair);
  if (target === undefined) {
    if (pair.run.refusesExtras) refuseUnknown(model, table, slots, pair);
    return;
  }
  if (target.prefixed) return placeBehindPrefix(model, target.prefixed, slots, pair, depth);
  for (const { at } = pair; target; target = target.twin) {
    pair.at = at;
    const { index, shape } = target.field;
    const own = target.via ? slotsVia(target.via, slots, pair.run) : slots;
    if (own) own[index] = place(shape, own[index], pair, depth);
  }
}

/** The slots of a flattened or nested class, reached through the fields that hold it. */
export function slotsVia(via: readonly Field[], outermost: ObjectSlots, run: Run): ObjectSlots | undefined {
  let slots = outermost;
  for (const { index, shape } of via) {
    const inner = (slots[index] = open(shape, slots[index], run, 0));
    if (!Array.isArray(inner)) return undefined;
    slots = inner;
  }
  return slots;
}

function placeBehindPrefix(model: ClassModel, table: KeyTable, slots: ObjectSlots, pair: Pair, depth: number): void {
  const code = pair.peek();
  if (code !== Char.End) {
    pair.enter(code);
    if (!pair.takeEmpty()) placeField(model, table, slots, pair, depth);
    return;
  }
  const value = pair.take();
  if (value instanceof Sent && isDictionary(value.value)) spreadFields(model, table, slots, value, pair.run, depth);
  else if (!isBlankSlot(value)) addExtra(model, slots, new Undeclared(table.prefix, undefined, ""), NOT_AN_OBJECT);
}

/** Places a pair whose key has led to this shape. */
export function place(shape: Shape, slot: Slot, pair: Pair, depth: number): Slot {
  if (slot !== undefined && slot instanceof Failure) return slot;
  if (shape.kind === Kind.Union && !shape.isLeaf) return defer(shape, slot as Pending | undefined, pair, depth);
  const code = pair.peek();
  if (code === Char.End) return placeValue(shape, slot, pair, depth);
  // Beside a cookie `session`, `session.sig` is simply another cookie.
  if (shape.isLeaf) return isPayload(pair.run.channel) ? shapeFailure(shape) : slot;
  const container = open(shape, slot, pair.run, depth);
  if (container instanceof Failure) return container;
  pair.enter(code);
  if (container instanceof ListSlot) return placeItem(shape, container, pair, depth + 1);
  if (Array.isArray(container)) placeNested(shape.model, container, pair, depth + 1);
  else return placeEntry(shape, container, pair, depth + 1);
  return container;
}

function placeNested(model: ClassModel, slots: ObjectSlots, pair: Pair, depth: number): void {
  const { run } = pair;
  const { strict } = run;
  run.adopt(model);
  // `address[]=` says only that the object is there. Elsewhere it is an undeclared key, which needs no test.
  const isMarker = run.strict && pair.takeEmpty();
  if (!isMarker) placeField(model, keyTableOf(model, run.channel, false), slots, pair, depth);
  run.strict = strict;
}

function placeEntry(shape: Shape, record: Map<string, Slot>, pair: Pair, depth: number): Slot {
  if (pair.takeEmpty()) return pair.peek() === Char.End && isBlankSlot(pair.take()) ? record : shapeFailure(shape);
  const key = pair.takeText();
  return key === undefined ? fail(BROKEN_KEY) : record.set(key, place(shape.item, record.get(key), pair, depth));
}

function placeItem(shape: Shape, list: ListSlot, pair: Pair, depth: number): Slot {
  const index = pair.takeIndex();
  if (index >= 0) return placeAtIndex(shape, list, index, pair, depth);
  if (!pair.takeEmpty()) return badIndex(pair);
  if (pair.peek() !== Char.End) return needsIndex(pair.takeRest());
  const value = pair.take();
  if (value instanceof Sent && Array.isArray(value.value))
    return spreadItems(shape, list, value, pair.run, depth, false);
  const item = shape.itemAt(list.appended.length);
  const isWhole = !item || value instanceof Sent || isBlankSlot(value) || someMember(item, ({ isLeaf }) => isLeaf);
  return isWhole ? append(shape, list, pair, depth) : needsIndex("");
}

function placeAtIndex(shape: Shape, list: ListSlot, index: number, pair: Pair, depth: number): Slot {
  const position = list.positionOf(index);
  const item = shape.itemAt(index);
  list.indexed[position] = item ? place(item, list.indexed[position], pair, depth) : "";
  return list;
}

function append(shape: Shape, list: ListSlot, pair: Pair, depth: number): ListSlot {
  // A survey sees one key alone, and so cannot tell which position of a tuple it will take.
  pair.survey?.shapes.push(shape);
  const item = shape.itemAt(list.appended.length);
  list.appended.push(item ? place(item, undefined, pair, depth) : "");
  return list;
}

/** Places the value of a key that ends at this shape. A first value waits in the slot as it is. */
function placeValue(shape: Shape, slot: Slot, pair: Pair, depth: number): Slot {
  const value = pair.take();
  pair.survey?.shapes.push(shape);
  if (typeof value !== "string" && value instanceof Sent && value.rules === Rules.Form) {
    return spread(shape, slot, value, pair.run, depth);
  }
  if (slot === undefined) return value;
  if (shape.isLeaf) return repeated(shape, slot, value, pair.run);
  return isBlankSlot(value) ? slot : spread(shape, slot, value, pair.run, depth);
}

/** The container of a list, a record or an object, with any value that was waiting in its slot now inside it. */
export function open(
  shape: Shape,
  slot: Slot,
  run: Run,
  depth: number,
): ObjectSlots | ListSlot | Map<string, Slot> | Failure {
  if (depth >= run.limits.depth) return run.tooDeep();
  if (typeof slot === "object" && (Array.isArray(slot) || slot instanceof ListSlot || slot instanceof Map)) return slot;
  const { kind } = shape;
  const empty =
    kind === Kind.Object ? slotsFor(shape.model) : kind === Kind.Record ? new Map<string, Slot>() : new ListSlot();
  if (slot === undefined || isBlankSlot(slot)) return empty;
  const { channel } = run;
  if (slot instanceof Sent) run.channel = slot.channel;
  const filled = spread(shape, empty, slot, run, depth);
  run.channel = channel;
  return filled as typeof empty | Failure;
}

/** Adds a whole value, which may be a parsed object or list, to what a slot already holds. */
function spread(shape: Shape, slot: Slot, value: Slot, run: Run, depth: number): Slot {
  if (value instanceof Failure) return value;
  const sent = value instanceof Sent ? value : new Sent("", false, value, Rules.Pair, run.channel);
  if (shape.isLeaf)
    return Array.isArray(sent.value) ? spreadRepeats(shape, slot, sent, run, depth) : shapeFailure(shape);
  const container = open(shape, slot, run, depth);
  if (container instanceof Failure) return container;
  if (container instanceof ListSlot) return spreadList(shape, container, sent, run, depth + 1);
  if (!isDictionary(sent.value)) return shapeFailure(shape);
  if (Array.isArray(container)) {
    const { strict } = run;
    run.adopt(shape.model);
    spreadFields(shape.model, keyTableOf(shape.model, run.channel, false), container, sent, run, depth + 1);
    run.strict = strict;
    return container;
  }
  for (const member of run.membersOf(sent.value, sent.rules)) {
    container.set(member.key, place(shape.item, container.get(member.key), pastKey(member, run), depth + 1));
  }
  return container;
}

export function spreadFields(
  model: ClassModel,
  table: KeyTable,
  slots: ObjectSlots,
  sent: Sent,
  run: Run,
  depth: number,
): void {
  for (const member of run.membersOf(sent.value as object, sent.rules)) {
    placeField(model, table, slots, Pair.of(member, 0, run), depth);
  }
}

function spreadList(shape: Shape, list: ListSlot, sent: Sent, run: Run, depth: number): Slot {
  if (Array.isArray(sent.value)) return spreadItems(shape, list, sent, run, depth, sent.rules === Rules.Form);
  if (!isDictionary(sent.value)) {
    const isWhole = shape.itemAt(list.appended.length)?.isLeaf ?? true;
    return isWhole ? append(shape, list, pastKey(sent, run), depth) : shapeFailure(shape);
  }
  // qs makes a long list into an object with indices for keys. JSON has no such excuse.
  const members =
    sent.rules === Rules.Form || run.channel === Channel.Object ? run.membersOf(sent.value, sent.rules) : [];
  for (const member of members) {
    const pair = Pair.of(member, 0, run);
    const index = pair.takeIndex();
    if (index < 0) return shapeFailure(shape);
    placeAtIndex(shape, list, index, pair, depth);
  }
  return members.length > 0 ? list : shapeFailure(shape);
}

/** A parser merges `tags=`, which a form sends first so that a list can be cleared, with the items. `dropsMarker` undoes that. */
function spreadItems(
  shape: Shape,
  list: ListSlot,
  sent: Sent,
  run: Run,
  depth: number,
  dropsMarker: boolean,
): ListSlot {
  const members = run.membersOf(sent.value as object, sent.rules);
  const hasMarker = dropsMarker && members[0]?.value === "" && shape.kind === Kind.List && !shape.item.nullable;
  // Rows keep their indices, as their files may arrive apart from them.
  const isIndexed = sent.rules === Rules.Form && !hasMarker && !shape.members.every(({ isLeaf }) => isLeaf);
  for (const member of hasMarker ? members.slice(1) : members) {
    if (isIndexed) placeAtIndex(shape, list, Number(member.key), pastKey(member, run), depth);
    else append(shape, list, pastKey(member, run), depth);
  }
  return list;
}

function spreadRepeats(shape: Shape, slot: Slot, sent: Sent, run: Run, depth: number): Slot {
  const members = run.membersOf(sent.value as object, sent.rules);
  if (members.some(({ rules }) => rules !== Rules.Pair)) return shapeFailure(shape);
  // Express splits a wildcard at its slashes.
  if (run.channel === Channel.Path) return members.map(({ value }) => value).join("/");
  return members.reduce((earlier, member) => place(shape, earlier, pastKey(member, run), depth), slot);
}

function pastKey(sent: Sent, run: Run): Pair {
  return Pair.of(sent, sent.key.length, run);
}

function defer(union: Shape, earlier: Pending | undefined, pair: Pair, depth: number): Pending {
  const { at, survey } = pair;
  // Lists that start full hold no spare room, as those that grow to one entry do.
  const pending = earlier ?? new Pending([pair.keep()], [at]);
  earlier?.entries.push(pair.keep());
  earlier?.offsets.push(at);
  if (!survey) return pending;
  for (const member of union.members) {
    pair.at = at;
    if (survey.isNew(member, at)) place(member, undefined, pair, depth);
  }
  return pending;
}
