// What stands when several sources send one field: objects and records merge key by key, and anything else is replaced
// whole by the later source. The entries of a slot are in the order of their sources.
import type { Fault } from "../../issues/faults";
import { isDictionary } from "../../model/brands";
import { Kind, type Shape } from "../../model/model";
import { isKeyed } from "../../model/shape-tests";
import { holdsJsonText } from "../json/embedded";
import { FieldSlots } from "../pairs/field-slots";
import type { ReadContext } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { fail, type Findings } from "../state/findings";

const IN_TWO_SOURCES: Fault = { code: "duplicate", reason: "was sent in more than one part of the request" };

export function mergeSources(
  shape: Shape,
  entries: readonly Entry[],
  context: ReadContext,
): readonly Entry[] | Findings {
  const last = entries.at(-1);
  if (!last || entries[0]!.source === last.source) return entries;
  const startOfSource = (end: number): number => entries.findIndex(({ source }) => source === entries[end - 1]!.source);
  const haveKeys = (start: number, end: number): boolean => entries.slice(start, end).some(hasKeys);
  let start = startOfSource(entries.length);
  // Each member of a union merges in its own way, unless a blank clears them all.
  if (shape.kind === Kind.Union && !shape.isLeaf && !(start === entries.length - 1 && last.isBlank)) return entries;
  if (isKeyed(shape) && haveKeys(start, entries.length))
    while (start > 0 && haveKeys(startOfSource(start), start)) start = startOfSource(start);
  const kept = entries.filter((entry, i) => i >= start || feedsPin(shape, entry, context));
  return kept.length < entries.length && context.strict && last.format !== Format.Typed ? fail(IN_TWO_SOURCES) : kept;
}

function hasKeys(entry: Entry): boolean {
  return !entry.isWhole || (entry.format === Format.Pair ? holdsJsonText(entry, "{") : isDictionary(entry.value));
}

/** Whether an entry is for a pinned field inside a class. No other source can replace that, even by clearing the class. */
function feedsPin(shape: Shape, entry: Entry, context: ReadContext): boolean {
  if (shape.kind !== Kind.Object) return false;
  const { slots } = new FieldSlots(shape.model, [entry], context, false);
  return shape.model.fields.some(({ index, from, shape: own }) =>
    slots[index]?.some((inner) => from !== undefined || feedsPin(own, inner, context)),
  );
}
