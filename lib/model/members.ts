// Which member of a union a typed value belongs to.
import { isDictionary, isFile, propertyOf } from "./brands";
import { originOf } from "./instances";
import { foldKey } from "./keys/spelling";
import { Kind, type Field, type Shape } from "./model";
import { primitiveText, survivesRoundTrip } from "./scalar";
import { takesNull } from "./shape-tests";
import { untransform } from "./untransform";

/** The tag of a discriminated union, as a field. */
export function tagOf(union: Shape): Field {
  return union.parts.tag!.fields[0]!;
}

export function memberTagged(union: Shape, tag: unknown): Shape | undefined {
  return union.members[tagOf(union).shape.scalar!.facts.choices!.findIndex(({ value }) => value === tag)];
}

export function tagOfMember(union: Shape, member: Shape): string {
  return tagOf(union).shape.scalar!.facts.choices![union.members.indexOf(member)]!.label;
}

/** Among a class's fields, the one that answers to a discriminated union's tag. */
export function tagFieldIn(fields: readonly Field[], tag: string): Field | undefined {
  return fields.find((field) => !field.flatten && foldKey(field.key ?? field.name) === foldKey(tag));
}

/** Which values have been found to fit which shapes. Sharing it keeps a recursive union from testing a value twice. */
export type Verdicts = Map<unknown, Map<Shape, boolean>>;

/** One of the value's own class, else the first that it fits. */
export function memberFor(union: Shape, value: unknown, known: Verdicts = new Map()): Shape | undefined {
  const prototype: unknown = isDictionary(value) ? Object.getPrototypeOf(value) : undefined;
  const own = union.members.filter(
    (member) => member.kind === Kind.Object && member.model.Class.prototype === prototype,
  );
  const candidates = own.length > 0 ? own : union.members;
  if (union.kind === Kind.Discriminated && isDictionary(value)) return taggedMemberFor(union, value, candidates);
  const fitting = own.length > 0 ? own : candidates.filter((member) => fits(member, value, known));
  return fitting.find((member) => !wouldDropKeys(member, value)) ?? fitting[0];
}

/** An instance that does not hold its tag keeps the one that it was read with, as one class may serve several. */
function taggedMemberFor(union: Shape, value: object, candidates: readonly Shape[]): Shape | undefined {
  const tagIn = ({ fields }: Shape["model"]): Field | undefined => tagFieldIn(fields, tagOf(union).name);
  const origin = originOf(value);
  const readWith = origin && tagIn(origin.model)?.constant;
  return (
    candidates.find(
      (member) =>
        primitiveText(propertyOf(value, tagIn(member.model)!.name) ?? readWith) === tagOfMember(union, member),
    ) ?? candidates.find(({ model }) => value instanceof model.Class && tagIn(model)!.constant)
  );
}

function wouldDropKeys(shape: Shape, value: unknown): boolean {
  if (shape.kind !== Kind.Object || shape.refinements || value instanceof shape.model.Class) return false;
  return Object.keys(value as object).some((name) => !shape.model.field(name));
}

function fits(shape: Shape, typed: unknown, known: Verdicts): boolean {
  if (typed === undefined || typed === null) return typed === null ? takesNull(shape) : shape.optional;
  // Only an object can be reached twice at any cost.
  const verdicts = known.get(typed) ?? new Map<Shape, boolean>();
  if (typeof typed === "object") known.set(typed, verdicts);
  if (!verdicts.has(shape)) {
    verdicts.set(shape, false);
    try {
      verdicts.set(shape, fitsKind(shape, untransform(shape, typed), known));
    } catch {
      // One member's custom code was handed a value that belongs to another.
    }
  }
  return verdicts.get(shape)!;
}

function fitsKind(shape: Shape, value: unknown, known: Verdicts): boolean {
  const { scalar, members, options } = shape;
  switch (shape.kind) {
    case Kind.Scalar:
      return scalar!.custom === "object"
        ? survivesRoundTrip(scalar!, value)
        : scalar!.is(value) && !scalar!.check?.(value);
    case Kind.File:
      return isFile(value) && !options.check?.(value);
    case Kind.List:
    case Kind.Tuple:
      return (
        Array.isArray(value) &&
        (shape.kind === Kind.List ? !options.check?.(value.length) : value.length === members.length) &&
        value.every((item, i) => fits(shape.itemAt(i)!, item, known))
      );
    case Kind.Record:
      return isDictionary(value) && Object.values(value).every((item) => fits(shape.item, item, known));
    case Kind.Object:
      if (!isDictionary(value)) return false;
      if (value instanceof shape.model.Class) return true;
      return shape.model.fields.every((field) => {
        const inner = propertyOf(value, field.name);
        return (inner === undefined && field.mayBeAbsent) || fits(field.shape, inner, known);
      });
    case Kind.JsonValue:
      return typeof value !== "object" || members.some((member) => fits(member, value, known));
    case Kind.Union:
    case Kind.Discriminated:
    case Kind.JsonText:
      return members.some((member) => fits(member, value, known));
  }
}
