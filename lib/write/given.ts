// What an instance was sent, as `givenParams` tells it.
import { isDictionary, type Dictionary } from "../model/brands";
import { originOf, wasSent } from "../model/instances";
import type { Field } from "../model/model";
import { findReached } from "../model/shape-tests";
import { writerOf } from "./values/value";

export function givenFields(instance: object): Dictionary {
  const sent = originOf(instance)?.model.writtenFields.filter((field) => wasSent(instance, field)) ?? [];
  return Object.fromEntries(sent.map((field) => [field.name, given(field, field.valueIn(instance))]));
}

/** A list or a record replaces the old one whole, so its items keep their defaults. */
function given({ shape }: Field, value: unknown): unknown {
  if (isDictionary(value) && originOf(value)) return givenFields(value);
  const special = findReached(shape, (inner) => writerOf(inner).given);
  return (special ? special(value) : value) ?? null;
}
