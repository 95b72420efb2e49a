// What `toJSON` and `util.inspect` show to loggers.
import { GENERATES_CODE } from "../edition/edition";
import type { Dictionary } from "../model/brands";
import { modelOfInstance, originOf } from "../model/instances";
import type { ClassModel } from "../model/model";
import { showFast } from "./fast/write";
import { type Showing } from "./state/writing";
import { showFields } from "./values/object";

/** The model that an instance was read with comes first, as it knows the tag of a union. */
function modelIfValid(instance: object): ClassModel | undefined {
  try {
    return originOf(instance)?.model ?? modelOfInstance(instance);
  } catch {
    // A mistake in the declaration is thrown where the class is read or written.
    return undefined;
  }
}

export function snapshotInstance(instance: object): Dictionary {
  const model = modelIfValid(instance);
  const around: Showing = { value: instance, outer: undefined };
  return model
    ? ((GENERATES_CODE ? showFast(model, instance, around) : undefined) ?? showFields(model, instance, around))
    : {};
}

/** The instance, or a copy of it whose sensitive values are masked. */
export function inspectable(instance: object): object {
  const hidden =
    modelIfValid(instance)?.fields.filter((field) => field.sensitive && field.valueIn(instance) !== undefined) ?? [];
  if (hidden.length === 0) return instance;
  // The copy shadows the method that made it, or `inspect` would call that again.
  const copy = Object.create(Object.getPrototypeOf(instance) as object, {
    [Symbol.for("nodejs.util.inspect.custom")]: { value: undefined },
  }) as object;
  return Object.assign(copy, instance, Object.fromEntries(hidden.map(({ name }) => [name, "[sensitive]"])));
}
