import { IS_FOR_SERVERS } from "../../edition/edition";
import { constraint } from "../../issues/faults";
import { defineValue, isDictionary, type Dictionary } from "../../model/brands";
import type { Shape } from "../../model/model";
import { isDigit } from "../../text/chars";
import { withJsonParsed } from "../json/embedded";
import { recordSlots } from "../pairs/record-slots";
import type { ReadContext, ShapeReader } from "../state/context";
import { Format, type Slot } from "../state/entry";
import { collect, fail, Findings, resultOf } from "../state/findings";
import { refuseLoose, shapeFailure } from "../state/misfits";
import { NUMBERED_WORDS, reserveItems, reserveWords } from "./memory";
import { readValue } from "./value";

const PROTO = /* @__PURE__ */ constraint("custom", "is not allowed as a key");

export const readRecord: ShapeReader = (shape, sent, context, depth) => {
  const entries = context.tooDeep(depth) ?? withJsonParsed(shape, sent, context);
  if (entries instanceof Findings) return entries;
  const lone = entries.length === 1 && entries[0]!.isWhole ? entries[0] : undefined;
  const value = lone?.value;
  // PHP writes an empty map as an empty list.
  if (lone?.isJson && Array.isArray(value) && value.length === 0 && !context.strict)
    return refuseLoose(context, shapeFailure(shape)) ?? {};
  if (lone && lone.format >= Format.OwnJson && isDictionary(value)) {
    // Filling a large hash table is most of the cost, so one that nothing else holds serves as the record if no value changes.
    const spare = lone.format === Format.OwnJson && !context.trial ? value : undefined;
    return readMembers(shape, Object.keys(value), (key) => [lone.holding(value[key])], context, depth, spare);
  }
  const slots = recordSlots(shape, entries, context);
  return slots instanceof Findings
    ? slots
    : readMembers(shape, [...slots.keys()], (key) => slots.get(key), context, depth);
};

function readMembers(
  shape: Shape,
  keys: readonly string[],
  slotOf: (key: string) => Slot,
  context: ReadContext,
  depth: number,
  spare?: Dictionary,
): unknown {
  if (IS_FOR_SERVERS) reserveItems(shape, keys.length, context);
  const values = new Array<unknown>(keys.length);
  let found: Findings | undefined;
  let isUnchanged = spare !== undefined;
  for (let i = 0; i < keys.length && !found?.isFull; i++) {
    const slot = slotOf(keys[i]!);
    const value = keys[i] === "__proto__" ? fail(PROTO) : readValue(shape.item, slot, context, depth + 1);
    if (value instanceof Findings) found = collect(found, keys[i], value);
    values[i] = value instanceof Findings ? value.value : value;
    isUnchanged &&= Object.is(values[i], slot![0]!.value);
  }
  return found?.count ? found : resultOf(isUnchanged ? spare : recordOf(keys, values, context), found);
}

const LAST_INDEX = 0xffff_fffe;

export function emptyRecord(keys: readonly string[], context: ReadContext): Dictionary {
  const record: Dictionary = {};
  // Given a key such as "999", V8 would make room for every index below it, unless it has seen the highest.
  if (IS_FOR_SERVERS && keys.some((key) => isDigit(key.charCodeAt(0)))) {
    reserveWords(context, NUMBERED_WORDS);
    record[LAST_INDEX] = undefined;
    delete record[LAST_INDEX];
  }
  return record;
}

function recordOf(keys: readonly string[], values: readonly unknown[], context: ReadContext): Dictionary {
  const record = emptyRecord(keys, context);
  keys.forEach((key, i) => {
    if (key in Object.prototype) defineValue(record, key, values[i]);
    else record[key] = values[i];
  });
  return record;
}
