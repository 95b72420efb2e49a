import type { ClassModel, Field } from "../../model/model";
import { withJsonParsed } from "../json/embedded";
import { FieldSlots } from "../pairs/field-slots";
import type { ReadContext, ShapeReader } from "../state/context";
import type { Entry, Slot } from "../state/entry";
import { Findings } from "../state/findings";
import { readFields } from "./instance";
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
  return misfit ?? readFields(model, slots, extras, context, (field, slot) => readField(field, slot, context, depth));
}

/** `depth` is that of the field's class. */
export function readField(field: Field, slot: Slot, context: ReadContext, depth: number): unknown {
  return readValue(field.shape, slot, context, field.flatten ? depth : depth + 1, field);
}
