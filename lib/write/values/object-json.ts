// Writes the fields of an instance as a JSON object.
import { Kind, type ClassModel } from "../../model/model";
import { untransform } from "../../model/untransform";
import type { FieldKey, KeyStyle } from "../state/key-style";
import { rethrowAt, type Writing } from "../state/writing";
import { CLEARED, objectOf, writtenValue } from "./field-values";
import { writeJson, writerOf } from "./value";

/** `isRoot` says whether this is the outermost class, where alone a `paramKey` counts. */
export function writeJsonObject(
  root: ClassModel,
  object: object,
  writing: Writing,
  outerStyle: KeyStyle,
  depth: number,
  isRoot: boolean,
): string {
  /** The members so far, each after a comma, by the `paramKey` that they go behind. */
  const members = new Map<string | null, string>();

  function addFields(model: ClassModel, instance: object, outer: KeyStyle, outerPrefix: string | null): void {
    const { style, keys } = outer.keysOf(model);
    for (const key of keys) {
      const { field } = key;
      const value = isRoot && writing.skipped?.has(field) ? undefined : writtenValue(field, instance, writing);
      if (value === undefined) continue;
      const prefix = isRoot ? field.prefixWithin(outerPrefix) : null;
      try {
        if (field.flatten && field.shape.kind === Kind.Object)
          addFields(field.shape.model, objectOf(untransform(field.shape, value)), style, prefix);
        else members.set(prefix, (members.get(prefix) ?? "") + jsonMembers(key, value, root, writing, style, depth));
      } catch (error) {
        rethrowAt(field, error);
      }
    }
  }

  addFields(root, object, outerStyle, root.prefix);
  let text = "";
  for (const [prefix, own] of members) text += prefix === null ? own : `,${JSON.stringify(prefix)}:{${own.slice(1)}}`;
  return `{${text.slice(1)}}`;
}

/** What a field adds to an object, after a comma: its own member, or those of a flattened record or union. */
export function jsonMembers(
  { field, json }: FieldKey,
  value: unknown,
  level: ClassModel,
  writing: Writing,
  style: KeyStyle,
  depth: number,
): string {
  const text = value === CLEARED ? "null" : writeJson(field.shape, value, writing, style, depth);
  if (!field.flatten) return "," + json + text;
  writerOf(field.shape).checkFlattened?.(field.shape, value, level);
  return text === "{}" ? "" : "," + text.slice(1, -1);
}
