// Estimates the words of memory that values take. Three bytes of JSON can ask for an instance with hundreds of fields,
// so the size of a body does not bound them.
import { refuse, tooLarge } from "../../issues/faults";
import { FIELDS_PER_WORD } from "../../model/instances";
import { Kind, perModel, type Shape } from "../../model/model";
import type { ReadContext } from "../state/context";

/** At the default `bodyBytes`, what is built may take about 200 MiB. Real rows take less than a word for each byte. */
const WORDS_PER_BYTE = 3;
const LEAST_BYTES = 8 * 2 ** 20;

/** A list or a record, and the parsed one that it is read from. */
const CONTAINER_WORDS = 14;
/** The hash table in which a record keeps keys that are numbers. */
export const NUMBERED_WORDS = 30;
/** An instance with no fields, and its origin. */
const INSTANCE_WORDS = 9;
const DEFAULT_OBJECT_WORDS = 8;
/** Past about this many properties V8 keeps an object as a hash table, which takes several words for each. */
const COMPACT_FIELDS = 100;
const HASHED_WORDS = 6;

export const instanceWords = /* @__PURE__ */ perModel(({ fields }) => {
  const own = fields.length * (fields.length > COMPACT_FIELDS ? HASHED_WORDS : 1);
  const objects = fields.filter(({ parts }) => typeof parts.initial === "object" && parts.initial !== null).length;
  return own + INSTANCE_WORDS * (fields.length > FIELDS_PER_WORD ? 2 : 1) + objects * DEFAULT_OBJECT_WORDS;
});

function scalarWords(shape: Shape): number {
  return shape.kind === Kind.Union ? Math.max(...shape.members.map(scalarWords)) : (shape.scalar?.words ?? 0);
}

/** The words of a list or a record itself, of each item, and of each row that is sure to be made of an item. */
export function containerWords({ kind, item }: Shape): [own: number, each: number, row: number] {
  const areRows = kind !== Kind.Tuple && item.kind === Kind.Object && !item.optional && !item.nullable;
  return [
    CONTAINER_WORDS,
    (kind === Kind.Record ? HASHED_WORDS : 1) + scalarWords(item),
    areRows ? instanceWords(item.model) : 0,
  ];
}

/** Counts words of memory that are about to be taken. `expected` more are sure to follow. */
export function reserveWords({ usage, limits }: ReadContext, words: number, expected = 0): void {
  const built = (usage.words += words) + expected;
  if (built > WORDS_PER_BYTE * LEAST_BYTES && built > WORDS_PER_BYTE * limits.bodyBytes)
    refuseToBuild(limits.bodyBytes);
}

function refuseToBuild(bodyBytes: number): never {
  refuse({
    ...tooLarge("bodyBytes", bodyBytes),
    reason: "holds more objects and lists than the bodyBytes limit leaves room for",
  });
}

/** Counts a list or a record. Rows that could never fit are refused before the first is read. */
export function reserveItems(shape: Shape, count: number, context: ReadContext): void {
  const words = containerWords(shape);
  reserveWords(context, words[0] + count * words[1], count * words[2]);
}
