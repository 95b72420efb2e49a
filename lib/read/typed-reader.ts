// Reads values that already have their types, by property name: what `fromValues` is given.
import { typeCast } from "../issues/faults";
import { isDictionary, isFile } from "../model/brands";
import type { ClassModel, Field } from "../model/class-model";
import { memberFor, untransform } from "../model/members";
import { primitiveText, type Scalar } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { readItems } from "./collections";
import { fail } from "./failure";
import { checkScalar, readFile, readScalar } from "./leaves";
import { shapeFailure } from "./misplaced";
import { readNull } from "./presence";
import { readDictionary } from "./records";
import type { Run } from "./run";
import { Rules, Sent, slotsFor, type ObjectSlots } from "./slots";
import { applySteps } from "./steps";
import { readUnion } from "./unions";

/** Adds typed values to the slots that a path, headers or cookies have filled. A pinned field keeps what its source sent. */
export function placeTyped(model: ClassModel, slots: ObjectSlots, values: object, run: Run): ObjectSlots {
  for (const field of model.fields) {
    const value = field.valueIn(values);
    const slot = slots[field.index];
    if (value === undefined) continue;
    if (Array.isArray(slot) && field.shape.kind === Kind.Object && isDictionary(value)) {
      if (field.from === undefined) placeTyped(field.shape.model, slot, value, run);
    } else if (slot === undefined || field.from === undefined) {
      slots[field.index] = new Sent("", false, value, Rules.Typed, run.channel);
    }
  }
  return slots;
}

export function readTyped(shape: Shape, typed: unknown, run: Run, field?: Field): unknown {
  if (typed === undefined) return run.readSlot(shape, undefined, run, field);
  if (typed === null) return readNull(shape, field);
  const value = untransform(shape, typed);
  if (shape.kind !== Kind.Object) return applySteps(shape, readKind(shape, value, run));
  return isDictionary(value)
    ? run.readSlot(shape, placeTyped(shape.model, slotsFor(shape.model), value, run), run)
    : shapeFailure(shape);
}

function readKind(shape: Shape, value: unknown, run: Run): unknown {
  switch (shape.kind) {
    case Kind.List:
    case Kind.Tuple:
      return Array.isArray(value) ? readItems(shape, value, run, readTyped) : shapeFailure(shape);
    case Kind.Record:
      return isDictionary(value) ? readDictionary(shape, value, run, readTyped) : shapeFailure(shape);
    case Kind.Json:
      return readTyped(shape.item, value, run);
    case Kind.Union: {
      const member = memberFor(shape, value);
      // With no member of its own, the value is tried on those that cannot throw at it, for the sake of their issues.
      const plain = shape.members.filter(({ steps }) => !steps?.some((step) => step.write));
      return member ? readTyped(member, value, run) : readUnion(shape, value, run, readTyped, plain);
    }
    case Kind.File:
      return isFile(value) ? readFile(shape, value) : wrongType(shape.name, value);
    default:
      return readTypedScalar(shape.scalar!, value);
  }
}

function readTypedScalar(scalar: Scalar, value: unknown): unknown {
  if (scalar.is(value)) return scalar.normalizes ? readScalar(scalar, value as string) : checkScalar(scalar, value);
  if (scalar.custom !== "object") return wrongType(scalar.name, value);
  // Its rules are in `fromParam`, so the value goes through its text. `toParam` may throw at one of another type.
  let text: string;
  try {
    text = scalar.toParam(value);
  } catch (cause) {
    return fail(typeCast(scalar.name, undefined, undefined, cause));
  }
  return readScalar(scalar, text);
}

function wrongType(expected: string, value: unknown): unknown {
  return fail(typeCast(expected, primitiveText(value), "expected a value that already has this type"));
}
