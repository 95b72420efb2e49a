// Slots hold what was sent for each declared field until all has arrived. Their form follows the class, not the input.
import { isFile, isUntouchedFile, type Dictionary } from "../model/brands";
import type { Channel } from "../model/channels";
import type { ClassModel } from "../model/class-model";
import { isBlankText } from "../model/scalar";
import type { Failure } from "./failure";
import { IndexTable } from "./index-table";

/** The value of a key that came with no `=`. */
export const BARE = /* @__PURE__ */ Symbol("bare");

/** The value of one pair or part. */
export type PairValue = string | typeof BARE | File | Failure;

export type Slot = undefined | PairValue | Sent | ObjectSlots | ListSlot | RecordSlot | Pending;

/** One slot for each field, and a last one for the failures of undeclared keys. */
export type ObjectSlots = Slot[];

export type RecordSlot = Map<string, Slot>;

export function slotsFor(model: ClassModel): ObjectSlots {
  return new Array<Slot>(model.fields.length + 1);
}

/** The rules by which a value is read. */
export const enum Rules {
  /** A `PairValue`. */
  Pair,
  /** Pairs that a framework's parser has already nested. */
  Form,
  Json,
  /** Typed values by property name. */
  Typed,
}

/** A value with the key and the channel that it came by. */
export class Sent {
  constructor(
    readonly key: string,
    readonly encoded: boolean,
    readonly value: unknown,
    readonly rules: Rules,
    readonly channel: Channel,
  ) {}
}

/** The members of a parsed object or list. Only in a form does a list have gaps, and so items that need their keys. */
export function sentMembers(container: object, rules: Rules, channel: Channel): Sent[] {
  const isList = Array.isArray(container);
  if (isList && rules !== Rules.Form) return Array.from(container, (item) => new Sent("", false, item, rules, channel));
  const members: Sent[] = [];
  for (const key of Object.keys(container)) {
    const value = (container as Dictionary)[key];
    if (isList || (value !== undefined && !isUntouchedFile(value)))
      members.push(sentMember(key, value, rules, channel));
  }
  return members;
}

/** The leaves of a parsed form are pairs again. */
function sentMember(key: string, value: unknown, rules: Rules, channel: Channel): Sent {
  if (rules !== Rules.Form || (typeof value === "object" && value !== null && !isFile(value))) {
    return new Sent(key, false, value, rules, channel);
  }
  return new Sent(key, false, isFile(value) ? value : String((value as string | null) ?? ""), Rules.Pair, channel);
}

/** Whether a slot holds a value that says "nothing here". */
export function isBlankSlot(slot: Slot): boolean {
  const value = slot instanceof Sent ? slot.value : slot;
  return value === BARE || value === null || (typeof value === "string" && isBlankText(value));
}

export class ListSlot {
  /** Items that came with an index, in order of first arrival. */
  readonly indexed: Slot[] = [];
  /** Items that came with none. They follow the indexed ones. */
  readonly appended: Slot[] = [];
  /** The index of each of `indexed`. It stays unset while they arrive as 0, 1, 2, which is the usual way. */
  table: IndexTable | undefined = undefined;

  /** Where an index is, or is to go, in `indexed`. A far index costs no more than a near one. */
  positionOf(index: number): number {
    if (this.table === undefined && index <= this.indexed.length) return index;
    return (this.table ??= new IndexTable(this.indexed.length)).positionOf(index);
  }
}

/** What was sent for a union, kept until all has arrived and each member can be tried on it. */
export class Pending {
  constructor(
    readonly entries: Sent[],
    /** How much of each entry's key led here. */
    readonly offsets: number[],
  ) {}

  equals(other: Pending): boolean {
    const isSame = (entry: Sent, i: number): boolean =>
      entry === other.entries[i] && this.offsets[i] === other.offsets[i];
    return this.entries.length === other.entries.length && this.entries.every(isSame);
  }
}
