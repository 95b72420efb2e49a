// Which fields of an instance are written, and with what value.
import type { Dictionary } from "../../model/brands";
import { wasSent } from "../../model/instances";
import type { Field } from "../../model/model";
import { takesNull } from "../../model/shape-tests";
import { refuseValue, type Writing } from "../state/writing";

/** Stands for a value that a PATCH has cleared, which is written as a blank or as null. */
export const CLEARED = /* @__PURE__ */ Symbol("cleared");

/** In a `partial` class, leaving a field out says "as it was", so one that was sent with no value has to say more. */
export function isCleared(field: Field, value: unknown, instance: object): boolean {
  if (!field.parts.omissible || !field.shape.clearable || field.flatten || takesNull(field.shape)) return false;
  return value === null || (value === undefined && wasSent(instance, field));
}

/** A field's value, `CLEARED`, or `undefined` if it is left out. */
export function writtenValue(field: Field, instance: object, { source }: Writing): unknown {
  if (field.from !== undefined && field.from !== source) return undefined;
  const value = field.valueIn(instance);
  if (value !== null && value !== undefined) return value;
  if (isCleared(field, value, instance)) return CLEARED;
  return field.flatten || (field.shape.optional && !takesNull(field.shape)) ? undefined : value;
}

export function objectOf(value: unknown): Dictionary {
  return typeof value === "object" && !Array.isArray(value)
    ? (value as Dictionary)
    : refuseValue("its value is no object");
}
