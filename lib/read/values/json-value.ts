// Reads `jsonValue()`. Its two members are a list and a record of itself, so their rules and limits hold for it too.
import { typeCast } from "../../issues/faults";
import { isDictionary } from "../../model/brands";
import { indexIn, isEmptyBrackets, segmentEnd, segmentText } from "../../model/keys/segments";
import type { Shape } from "../../model/model";
import { primitiveText } from "../../model/scalar";
import { LongNumber } from "../json/long-numbers";
import type { ShapeReader } from "../state/context";
import { BARE, Format, type Entry } from "../state/entry";
import { fail } from "../state/findings";
import { leafMisfit } from "./scalar";
import { readValue } from "./value";

export const readJsonValue: ShapeReader = (shape, entries, context, depth) => {
  const [list, record] = shape.members as [Shape, Shape];
  const { value, format, isWhole } = entries[0]!;
  if (entries.length > 1 || !isWhole || format === Format.Form) {
    // Each repeat of its own key is an item, a blank one too.
    const isRepeat = entries.every((entry) => entry.isWhole && entry.format === Format.Pair);
    const own = isRepeat
      ? [
          entries[0]!.holding(
            entries.map((entry) => (entry.value === BARE ? "" : entry.value)),
            Format.Json,
          ),
        ]
      : entries;
    return readValue(isRepeat || spellsList(entries) ? list : record, own, context, depth);
  }
  if (Array.isArray(value) || isDictionary(value))
    return readValue(Array.isArray(value) ? list : record, entries, context, depth);
  const json = value instanceof LongNumber ? Number(value.text) : value;
  if (typeof json === "bigint") return readInteger(shape, json);
  if (typeof json === "string" || typeof json === "boolean" || Number.isFinite(json)) return json;
  return typeof json === "number"
    ? fail(typeCast(shape.name, primitiveText(json), "it is too large for a number"))
    : leafMisfit(shape, json);
};

/** An integer is a number where that is written with the same digits. */
function readInteger({ name, options }: Shape, integer: bigint): unknown {
  const nearest = Number(integer);
  if (Number.isSafeInteger(nearest)) return nearest;
  if (options.bigints) return integer;
  const isExact = Number.isFinite(nearest) && (BigInt(nearest) === integer || String(nearest) === String(integer));
  return isExact ? nearest : fail(typeCast(name, String(integer), "it has more digits than a number can hold"));
}

/** Pairs spell a list with `[]`, or with indices that run from 0 and leave no gap. */
function spellsList(entries: readonly Entry[]): boolean {
  const indices = new Set<number>();
  let appended = 0;
  for (const { key, at, isWhole, value } of entries) {
    const end = isWhole ? at : segmentEnd(key, at);
    if (isWhole ? !isDictionary(value) : isEmptyBrackets(key, at)) appended++;
    else if (isWhole || end < 0) return false;
    else indices.add(/^0./.test(segmentText(key, at, end)) ? -1 : indexIn(segmentText(key, at, end)));
  }
  return [...indices].every((index) => index >= 0 && index < indices.size + appended);
}
