// What an instance was sent, as `givenParams` tells it.
import { isDictionary, type Dictionary } from "../model/brands";
import { originOf, wasSent } from "../model/instances";
import { MAX_DEPTH } from "../model/limits";
import { Kind, type Field } from "../model/model";
import { reaches } from "../model/shape-tests";

export function givenFields(instance: object): Dictionary {
  const sent = originOf(instance)?.model.writtenFields.filter((field) => wasSent(instance, field)) ?? [];
  return Object.fromEntries(sent.map((field) => [field.name, given(field, field.valueIn(instance))]));
}

/** A list or a record replaces the old one whole, so its items keep their defaults. */
function given({ shape }: Field, value: unknown): unknown {
  if (isDictionary(value) && originOf(value)) return givenFields(value);
  return (reaches(shape, ({ kind }) => kind === Kind.Discriminated) ? withTags(value, 0) : value) ?? null;
}

/** An instance that does not hold its union's tag becomes a plain object that does. What holds no such instance stays itself. */
function withTags(value: unknown, depth: number): unknown {
  if ((!Array.isArray(value) && !isDictionary(value)) || depth > MAX_DEPTH) return value;
  const first = originOf(value)?.model.writtenFields[0];
  const tag = first?.constant === undefined ? [] : [[first.name, first.constant] as const];
  const parts = Object.entries(value as object).map(([key, part]) => [key, withTags(part, depth + 1)] as const);
  if (tag.length === 0 && parts.every(([key, part]) => Object.is(part, (value as Dictionary)[key]))) return value;
  return Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries([...tag, ...parts]);
}
