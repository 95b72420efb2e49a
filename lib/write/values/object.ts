import { defineValue, isDictionary, type Dictionary } from "../../model/brands";
import { modelOfInstance } from "../../model/instances";
import type { ClassModel, Field } from "../../model/model";
import { deeper, type ShapeWriter, type Showing } from "../state/writing";
import { isCleared, objectOf } from "./field-values";
import { writeJsonObject } from "./object-json";
import { writeFieldPairs } from "./object-pairs";
import { inside, show, UNWRITABLE } from "./value";

export const OBJECT_WRITER: ShapeWriter = {
  pairs: ({ model }, value, key, sink, style, depth) =>
    writeFieldPairs(model, objectOf(value), key, sink, style, deeper(depth)),
  json: ({ model }, value, writing, style, depth) =>
    writeJsonObject(model, objectOf(value), writing, style, deeper(depth), false),
  show({ model }, value, around) {
    if (!isDictionary(value)) return undefined;
    // An instance's own class goes first, as a subclass may hide more than the declared one.
    const own = modelOfInstance(value);
    return showFields(own && own.Class !== model.Class ? own : model, value, inside(value, around));
  },
};

export function isShown({ sensitive, from }: Field): boolean {
  return !sensitive && from !== "header" && from !== "cookie";
}

/** `around` already holds the instance. */
export function showFields(model: ClassModel, instance: object, around: Showing): Dictionary {
  const shown: Dictionary = {};
  for (const field of model.writtenFields) {
    const value = isShown(field) ? showField(field, instance, around) : undefined;
    if (value === undefined) continue;
    if (field.name in Object.prototype) defineValue(shown, field.name, value);
    else shown[field.name] = value;
  }
  return shown;
}

export function showField(field: Field, instance: object, around: Showing): unknown {
  try {
    const value = field.valueIn(instance);
    return isCleared(field, value, instance) ? null : show(field.shape, value, around);
  } catch {
    return UNWRITABLE;
  }
}
