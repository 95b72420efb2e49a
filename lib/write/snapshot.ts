// What `toJSON` and `util.inspect` show to loggers.
import { isDictionary, isFile, type Dictionary } from "../model/brands";
import { modelOfInstance, type ClassModel, type Field } from "../model/class-model";
import { memberFor, untransform } from "../model/members";
import { isWritable, jsonOf } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";

function modelIfValid(instance: object): ClassModel | undefined {
  try {
    return modelOfInstance(instance);
  } catch {
    // A mistake in the declaration is thrown where the class is read or written.
    return undefined;
  }
}

export function snapshotInstance(instance: object): Dictionary {
  const model = modelIfValid(instance);
  return model ? snapshotFields(model, instance, [instance]) : {};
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

export function isShown({ sensitive, from, constant }: Field): boolean {
  return !sensitive && from !== "header" && from !== "cookie" && constant === undefined;
}

/** `around` holds the objects being shown, so that one that holds itself ends. */
function snapshotFields(model: ClassModel, instance: object, around: readonly unknown[]): Dictionary {
  const entries = model.fields
    .filter(isShown)
    .map((field) => [field.name, snapshot(field.shape, () => field.valueIn(instance), around)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function snapshot(shape: Shape, get: () => unknown, around: readonly unknown[]): unknown {
  try {
    const value = untransform(shape, get());
    if (value === undefined || value === null) return value;
    return around.includes(value) ? "[Circular]" : snapshotKind(shape, value, around);
  } catch {
    // A logger must never be the thing that fails a request.
    return "[Unwritable]";
  }
}

function snapshotKind(shape: Shape, value: unknown, around: readonly unknown[]): unknown {
  const inner = (item: Shape | undefined, member: unknown): unknown =>
    item && snapshot(item, () => member, [...around, value]);
  const { scalar, kind } = shape;
  if (scalar && isWritable(scalar, value)) return jsonOf(scalar, value);
  if (kind === Kind.Json) return snapshot(shape.item, () => value, around);
  const member = kind === Kind.Union ? memberFor(shape, value) : undefined;
  if (member) return snapshot(member, () => value, around);
  if (isFile(value)) return { name: value.name, size: value.size, type: value.type };
  if (Array.isArray(value) && (kind === Kind.List || kind === Kind.Tuple))
    return value.map((item, i) => inner(shape.itemAt(i), item) ?? null);
  if (isDictionary(value) && kind === Kind.Record) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(shape.item, item)]));
  }
  // An instance's own class goes first, as a subclass may hide more than the declared one.
  const model = isDictionary(value)
    ? (modelOfInstance(value) ?? (kind === Kind.Object ? shape.model : undefined))
    : undefined;
  if (model) return snapshotFields(model, value as object, [...around, value]);
  if (typeof value === "bigint") return String(value);
  return typeof value === "object" || typeof value === "function" ? "[Unwritable]" : value;
}
