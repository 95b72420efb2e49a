// Whatever a request sends, in any format, is a list of entries: a key and a value. Reading a class, a list or a record
// hands each entry on to the part that the next segment of its key names.
import { isFile, isUntouchedFile, type Dictionary } from "../../model/brands";
import { KEY_START } from "../../model/keys/segments";
import type { Source } from "../../model/keys/sources";
import type { Field } from "../../model/model";
import { isBlankText } from "../../text/chars";
import type { Findings } from "./findings";

/** The value of a key that came with no `=`. */
export const BARE = /* @__PURE__ */ Symbol("bare");

/** The value of one pair or part. One that could not be decoded is its fault, in case a field wants it. */
export type PairValue = string | typeof BARE | File | Findings;

/** What an entry's value is, and so by which rules it is read. */
export const enum Format {
  /** A `PairValue`. */
  Pair,
  /** An object or a list of pairs that another parser has nested. */
  Form,
  /** Parsed JSON that nothing but this read holds. */
  OwnJson,
  /** A caller's or a framework's value, read by the rules of JSON. */
  Json,
  /** Typed values by property name. */
  Typed,
}

export class Entry {
  /** The entry as it was sent, before any of its key was taken. */
  readonly origin: Entry;

  constructor(
    readonly key: string,
    /** How much of the key has been taken. */
    readonly at: number,
    readonly value: unknown,
    readonly format: Format,
    readonly source: Source,
    /** The text as it was sent, where it held percent escapes. */
    readonly raw?: string,
    /** The fields still to pass on the way to the one that the key named, where that is in a flattened or nested class. */
    readonly ahead?: readonly Field[],
    origin?: Entry,
  ) {
    this.origin = origin ?? this;
  }

  /** Whether it has arrived: its value is all of what is being read, and not a part of that. */
  get isWhole(): boolean {
    return this.at === this.key.length && this.ahead === undefined;
  }

  get isJson(): boolean {
    return this.format === Format.OwnJson || this.format === Format.Json;
  }

  /** Whether it says "nothing here". */
  get isBlank(): boolean {
    const { value } = this;
    const isNothing = value === BARE || value === null || (typeof value === "string" && isBlankText(value));
    return isNothing && this.isWhole;
  }

  advance(at: number, ahead?: readonly Field[]): Entry {
    return new Entry(this.key, at, this.value, this.format, this.source, this.raw, ahead, this.origin);
  }

  /** A whole entry from the same source. */
  holding(value: unknown, format = this.format): Entry {
    return wholeEntry(value, format, this.source);
  }
}

/** What was sent for one field, item or record key, in order of arrival. */
export type Slot = readonly Entry[] | undefined;

export function wholeEntry(value: unknown, format: Format, source: Source): Entry {
  return new Entry("", 0, value, format, source);
}

export function pairEntry(key: string, value: PairValue, source: Source, raw?: string): Entry {
  return new Entry(key, KEY_START, value, Format.Pair, source, raw);
}

/** The members of a parsed object, or of a form's list, each with all of its key still to be taken. */
export function membersOf({ value: container, format, source }: Entry): Entry[] {
  const keys = Object.keys(container as object);
  // Pushing onto an empty list would make room for 17.
  const members = new Array<Entry>(keys.length);
  let count = 0;
  for (const key of keys) {
    const value = (container as Dictionary)[key];
    if (value === undefined || (typeof value === "object" && isUntouchedFile(value))) continue;
    // The leaves of a parsed form are pairs again.
    const isPair = format === Format.Form && (typeof value !== "object" || value === null || isFile(value));
    members[count++] = isPair
      ? pairEntry(
          key,
          typeof value === "string" || isFile(value) ? value : String((value as number | null) ?? ""),
          source,
        )
      : new Entry(key, KEY_START, value, format, source);
  }
  return count === keys.length ? members : members.slice(0, count);
}

/** The entry as the whole value of what its key names. */
export function pastKey(entry: Entry): Entry {
  return entry.advance(entry.key.length);
}
