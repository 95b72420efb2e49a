import type { ClassModel, Field } from "../../model/model";
import { withJsonParsed } from "../json/embedded";
import { FieldSlots } from "../pairs/field-slots";
import type { ReadContext, ShapeReader } from "../state/context";
import type { Entry, Slot } from "../state/entry";
import { collect, Findings } from "../state/findings";
import { instanceOf, sentFields } from "./instance";
import { readValue } from "./value";

/** The outermost class is no level of nesting, so its fields are at depth 0. */
export const ROOT_DEPTH = -1;

export const readObject: ShapeReader = (shape, sent, outer, depth) => {
  const context = outer.within(shape.model);
  const entries = context.tooDeep(depth) ?? withJsonParsed(shape, sent, context);
  return entries instanceof Findings ? entries : readClass(shape.model, entries, context, depth, false);
};

export function readClass(
  model: ClassModel,
  entries: readonly Entry[],
  context: ReadContext,
  depth: number,
  isRoot: boolean,
): unknown {
  const { slots, extras, misfit } = new FieldSlots(model, entries, context, isRoot);
  if (misfit) return misfit;
  let found: Findings | undefined;
  const values = model.fields.map((field, i) => {
    const value = readField(field, slots[i], context, depth);
    if (!(value instanceof Findings)) return value;
    found = collect(found, field, value);
    return value.value;
  });
  return instanceOf(model, values, sentFields(slots), found, extras, context);
}

/** `depth` is that of the field's class. */
export function readField(field: Field, slot: Slot, context: ReadContext, depth: number): unknown {
  return readValue(field.shape, slot, context, field.flatten ? depth : depth + 1, field);
}
