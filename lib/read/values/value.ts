// Reads one value of any shape, from any format. What all shapes share happens here; the rest is its kind's reader's.
import { isUntouchedFile } from "../../model/brands";
import { isSection } from "../../model/keys/routes";
import { isHoisted } from "../../model/keys/sources";
import type { Field, Shape } from "../../model/model";
import { isBoolean, someMember } from "../../model/shape-tests";
import { untransform } from "../../model/untransform";
import { mergeSources } from "../sources/merging";
import { isLone, settleRepeats } from "../sources/repeats";
import type { ReadContext, ShapeReader } from "../state/context";
import { BARE, Format, type Entry, type Slot } from "../state/entry";
import { Findings } from "../state/findings";
import { DEFAULT, isBlankEntry, isNullWord, readAbsent, readBlank, readNull } from "./presence";
import { applyRefinements } from "./refinements";

/** Gives the value, `Findings`, or, for a field, `DEFAULT`. */
export function readValue(shape: Shape, slot: Slot, context: ReadContext, depth: number, field?: Field): unknown {
  const entries = slot && standingEntries(shape, slot, context);
  if (entries instanceof Findings) return entries;
  const first = entries?.[0];
  if (!first) return readNothing(shape, context, depth, field);
  if (entries.length > 1 || !first.isWhole) return readPresent(shape, entries, context, depth, field);

  const { value } = first;
  if (value === null) return readNull(shape, field);
  if (value === undefined || (typeof value === "object" && isUntouchedFile(value)))
    return readNothing(shape, context, depth, field);
  if (value instanceof Findings) return value;
  if (value === BARE && someMember(shape, isBoolean))
    return readPresent(shape, [first.holding("true")], context, depth, field);
  return isBlankEntry(shape, first)
    ? readBlank(shape, field, context)
    : readPresent(shape, entries, context, depth, field);
}

/** Of all that was sent for a value, what counts. */
export function standingEntries(
  shape: Shape,
  sent: readonly Entry[],
  context: ReadContext,
): readonly Entry[] | Findings {
  if (isLone(sent) && shape.refinements === undefined) return sent;
  const last = sent.at(-1);
  const isTransformed = shape.refinements !== undefined && last?.format === Format.Typed;
  const entries = isTransformed ? sent.with(-1, last.holding(untransform(shape, last.value))) : sent;
  const merged = entries.length > 1 ? mergeSources(shape, entries, context) : entries;
  return merged instanceof Findings ? merged : settleRepeats(shape, merged, context);
}

function readNothing(shape: Shape, context: ReadContext, depth: number, field: Field | undefined): unknown {
  if (context.options.skipsHoisted && isHoisted(field?.from)) return DEFAULT;
  // A section has no key of its own to be missing. Its fields do.
  return field && !field.mayBeAbsent && isSection(field)
    ? readPresent(shape, [], context, depth, field)
    : readAbsent(shape, field);
}

const readPresent: ShapeReader = (shape, entries, context, depth, field) => {
  const read = (shape.reader as ShapeReader)(shape, entries, context, depth, field);
  if (entries.length === 1 && entries[0]!.isWhole && isNullWord(shape, entries[0]!, read)) return null;
  return read === DEFAULT ? read : applyRefinements(shape, read, context);
};
