import { isStrayPromise, misdeclared, MUST_BE_SYNCHRONOUS } from "../issues/definition-error";
import { isDictionary, isFile, propertyOf } from "./brands";
import { perModel, type Field } from "./class-model";
import { foldKey } from "./key-trie";
import { survivesRoundTrip } from "./scalar";
import { Kind, type Shape } from "./shape";

/** Runs a shape's transforms backwards, from the user's type to the one on the wire. */
export function untransform(shape: Shape, value: unknown): unknown {
  if (shape.steps === undefined || value === undefined || value === null) return value;
  return shape.steps.reduceRight<unknown>((outer, step) => {
    const inner = step.write ? step.write(outer) : outer;
    return step.write && isStrayPromise(inner) ? misdeclared(MUST_BE_SYNCHRONOUS) : inner;
  }, value);
}

/** The tags of a discriminated union, in the order of its members. */
export const tagsOf = /* @__PURE__ */ perModel((holder) =>
  holder.fields[0]!.shape.scalar!.facts.choices!.map(({ label }) => label),
);

/** Among a class's fields, the one that answers to a discriminated union's tag. */
export function tagFieldIn(fields: readonly Field[], tag: string): Field | undefined {
  return fields.find((field) => !field.flatten && foldKey(field.key ?? field.name) === foldKey(tag));
}

/** The member of a union that a typed value belongs to: one of its own class, else the first that it fits. */
export function memberFor(union: Shape, value: unknown): Shape | undefined {
  const prototype: unknown = isDictionary(value) ? Object.getPrototypeOf(value) : undefined;
  const own = union.members.filter(
    (member) => member.kind === Kind.Object && member.model.Class.prototype === prototype,
  );
  const candidates = own.length > 0 ? own : union.members;
  if (union.tag && isDictionary(value)) {
    const { name } = union.tag.fields[0]!;
    const tags = tagsOf(union.tag);
    const tagged = candidates.find((member) => {
      const tag = tags[union.members.indexOf(member)];
      return String(propertyOf(value, tagFieldIn(member.model.fields, name)!.name)) === tag;
    });
    return (
      tagged ?? candidates.find(({ model }) => value instanceof model.Class && tagFieldIn(model.fields, name)!.constant)
    );
  }
  const fitting = own.length > 0 ? own : candidates.filter((member) => fits(member, value, new Map()));
  return fitting.find((member) => !wouldDropKeys(member, value)) ?? fitting[0];
}

function wouldDropKeys(shape: Shape, value: unknown): boolean {
  if (shape.kind !== Kind.Object || shape.steps || value instanceof shape.model.Class) return false;
  return Object.keys(value as object).some((name) => !shape.model.field(name));
}

/** `known` keeps a recursive union from testing one value against one shape twice. */
function fits(shape: Shape, typed: unknown, known: Map<unknown, Map<Shape, boolean>>): boolean {
  if (typed === undefined || typed === null) return typed === null ? shape.nullable : shape.optional;
  const verdicts = known.get(typed) ?? new Map<Shape, boolean>();
  known.set(typed, verdicts);
  if (!verdicts.has(shape)) {
    verdicts.set(shape, false);
    try {
      verdicts.set(
        shape,
        fitsKind(shape, untransform(shape, typed), (inner, value) => fits(inner, value, known)),
      );
    } catch {
      // One member's custom code was handed a value that belongs to another.
    }
  }
  return verdicts.get(shape)!;
}

function fitsKind(shape: Shape, value: unknown, fitsInner: (shape: Shape, value: unknown) => boolean): boolean {
  switch (shape.kind) {
    case Kind.Scalar:
      if (shape.scalar!.custom === "object") return survivesRoundTrip(shape.scalar!, value);
      return shape.scalar!.is(value) && !shape.scalar!.check?.(value);
    case Kind.File:
      return isFile(value) && !shape.rules.check?.(value as never);
    case Kind.List:
      return (
        Array.isArray(value) &&
        !shape.rules.check?.(value as never) &&
        value.every((item) => fitsInner(shape.item, item))
      );
    case Kind.Tuple:
      return (
        Array.isArray(value) &&
        value.length === shape.members.length &&
        shape.members.every((item, i) => fitsInner(item, value[i]))
      );
    case Kind.Record:
      return isDictionary(value) && Object.values(value).every((item) => fitsInner(shape.item, item));
    case Kind.Object: {
      if (!isDictionary(value)) return false;
      if (value instanceof shape.model.Class) return true;
      return shape.model.fields.every((field) => {
        const inner = propertyOf(value, field.name);
        return (inner === undefined && field.mayBeAbsent) || fitsInner(field.shape, inner);
      });
    }
    case Kind.Union:
    case Kind.Json:
      return shape.members.some((member) => fitsInner(member, value));
  }
}
