// Sorts the entries of a record into one slot for each key.
import { malformed } from "../../issues/faults";
import { isDictionary } from "../../model/brands";
import { isEmptyBrackets, KEY_START, segmentEnd, segmentText } from "../../model/keys/segments";
import { Source } from "../../model/keys/sources";
import type { Shape } from "../../model/model";
import type { ReadContext } from "../state/context";
import { Format, pastKey, type Entry } from "../state/entry";
import { fail, Findings } from "../state/findings";
import { shapeFailure } from "../state/misfits";
import { holdsInvalidBytes } from "./urlencoded";

const BROKEN_KEY = /* @__PURE__ */ malformed("has a key with invalid bytes or an unclosed bracket");

export function recordSlots(
  shape: Shape,
  entries: readonly Entry[],
  context: ReadContext,
): Map<string, Entry[]> | Findings {
  const slots = new Map<string, Entry[]>();
  const push = (name: string, entry: Entry): unknown => slots.get(name)?.push(entry) ?? slots.set(name, [entry]);
  for (const entry of entries) {
    const { key, at, value } = entry;
    if (entry.isWhole) {
      if (value instanceof Findings) return value;
      if (entry.format === Format.Pair || !isDictionary(value)) return shapeFailure(shape);
      for (const member of context.membersOf(entry)) push(member.key, pastKey(member));
    } else if (isEmptyBrackets(key, at)) {
      // `stock[]=` says only that the record is there.
      if (!entry.advance(at + 2).isBlank) return shapeFailure(shape);
    } else {
      const end = at === KEY_START && hasNoNesting(shape, entry) ? key.length : segmentEnd(key, at);
      const name = segmentText(key, at, end);
      if (end < 0 || (entry.format === Format.Pair && holdsInvalidBytes(name))) return fail(BROKEN_KEY);
      push(name, entry.advance(end));
    }
  }
  return slots;
}

/** A flattened record keeps all of a key such as `price.min` where it is a JSON member's, or where its values have no parts. */
function hasNoNesting({ item }: Shape, entry: Entry): boolean {
  return item.isLeaf || (entry.isJson && entry.source !== Source.Object);
}
