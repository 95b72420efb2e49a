// Reads a parsed value by the rules of JSON.
import { typeCast } from "../issues/faults";
import { isDictionary, isFile, isUntouchedFile } from "../model/brands";
import { Channel } from "../model/channels";
import type { Field } from "../model/class-model";
import { isBigInt, jsonOf, mayBeRounded, type Scalar } from "../model/scalar";
import { isBlankFor, Kind, someMember, type Shape } from "../model/shape";
import { readItems } from "./collections";
import { fail, Failure } from "./failure";
import { unround } from "./json-text";
import { checkScalar, readFile, readScalar } from "./leaves";
import { shapeFailure } from "./misplaced";
import { open } from "./place";
import { orNullWord, readBlank, readNull } from "./presence";
import { hasProperties, propertyLayout } from "./properties";
import { readDictionary } from "./records";
import type { Run, Shortcut } from "./run";
import { objectShortcuts } from "./shortcuts";
import { Rules, Sent } from "./slots";
import { applySteps } from "./steps";
import { readTyped } from "./typed-reader";
import { readUnion } from "./unions";

export function readParsed(shape: Shape, value: unknown, run: Run, field?: Field): unknown {
  if (typeof value === "string") return readString(shape, value, run, field);
  if (value === null) return readNull(shape, field);
  const isAbsent = value === undefined || (run.channel === Channel.Object && isUntouchedFile(value));
  return isAbsent ? run.readSlot(shape, undefined, run, field) : readPresent(shape, value, run);
}

function readPresent(shape: Shape, value: unknown, run: Run): unknown {
  switch (shape.kind) {
    case Kind.Object: {
      if (!hasProperties(value, run)) return shapeFailure(shape);
      const instance = readPlainObject(shape.model)(value, run);
      return instance ? applySteps(shape, instance) : readByPlacing(shape, value, run);
    }
    case Kind.List:
    case Kind.Tuple:
      return Array.isArray(value)
        ? applySteps(shape, readItems(shape, value, run, readParsed))
        : readByPlacing(shape, value, run);
    case Kind.Record:
      return hasProperties(value, run)
        ? applySteps(shape, readDictionary(shape, value, run, readParsed, run.mayGiveAwayParsed))
        : shapeFailure(shape);
    case Kind.Union:
      return applySteps(shape, readUnion(shape, value, run, readParsed, ownTypeFirst(shape, value)));
    case Kind.Json:
      return applySteps(shape, readParsed(shape.item, value, run));
    default:
      return readLeaf(shape, value, run);
  }
}

function readByPlacing(shape: Shape, value: unknown, run: Run): unknown {
  return run.readSlot(shape, open(shape, new Sent("", false, value, Rules.Json, run.channel), run, run.depth), run);
}

function readLeaf(shape: Shape, parsed: unknown, run: Run): unknown {
  const value = (mayBeRounded(parsed) ? unround(parsed as number, run) : undefined) ?? parsed;
  const { scalar } = shape;
  if (scalar?.is(value)) return applySteps(shape, checkScalar(scalar, value));
  if (isFile(value)) return applySteps(shape, readFile(shape, value));
  if (scalar && (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean")) {
    return applySteps(shape, readScalar(scalar, value));
  }
  if (scalar?.custom === "object" && run.channel === Channel.Object) return readTyped(shape, value, run);
  return Array.isArray(value) || isDictionary(value) ? shapeFailure(shape) : fail(typeCast(shape.name, undefined));
}

function readString(shape: Shape, text: string, run: Run, field: Field | undefined): unknown {
  const { scalar, kind } = shape;
  if (scalar && (scalar.isBlank || scalar.is(text))) {
    return applySteps(
      shape,
      scalar.is(text) && !scalar.normalizes ? checkScalar(scalar, text) : readScalar(scalar, text),
    );
  }
  if (isBlankFor(shape, text) && !hasScalar(shape, ({ is }) => is(text))) return readBlank(shape, field);
  if (scalar) return applySteps(shape, orNullWord(shape, text, readScalarText(scalar, text, run)));
  // In `json(c)` a string is JSON text, unless `c` could have been written as a string itself.
  if (kind === Kind.Union || (kind === Kind.Json && hasScalar(shape, () => true))) {
    return orNullWord(shape, text, readPresent(shape, text, run));
  }
  const isLoneItem = (kind === Kind.List || kind === Kind.Tuple) && shape.rules.separator === undefined;
  return isLoneItem && run.refusesExtras ? shapeFailure(shape) : run.readSlot(shape, text, run, field);
}

/** Whether a shape can be a scalar that passes a test, through unions and `json`. */
function hasScalar(shape: Shape, test: (scalar: Scalar) => boolean): boolean {
  if (shape.scalar) return test(shape.scalar);
  return (
    (shape.kind === Kind.Union || shape.kind === Kind.Json) && shape.members.some((member) => hasScalar(member, test))
  );
}

function readScalarText(scalar: Scalar, text: string, run: Run): unknown {
  const value = readScalar(scalar, text);
  if (!run.refusesExtras || scalar.custom || value instanceof Failure) return value;
  const type = typeof jsonOf(scalar, value);
  return type === "string" ? value : fail(typeCast(scalar.name, text, `expected a JSON ${type}, without quotes`));
}

function ownTypeFirst(union: Shape, value: unknown): readonly Shape[] {
  const isOwn = (member: Shape): boolean => someMember(member, (shape) => hasType(shape, value));
  return union.tag ? union.members : union.members.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
}

function hasType({ kind, scalar }: Shape, value: unknown): boolean {
  if (kind === Kind.List || kind === Kind.Tuple) return Array.isArray(value);
  if (!scalar) return typeof value === "object" && !Array.isArray(value);
  const { type } = scalar.facts;
  const isNumeric = type === "integer" || type === "number" || isBigInt(scalar.facts);
  return (
    scalar.is(value) || type === typeof value || (isNumeric && (typeof value === "number" || typeof value === "bigint"))
  );
}

/** A value that already has a scalar's type, as most in JSON do, needs only its constraints checked. */
function scalarShortcut({ is, check, normalizes, facts }: Scalar): Shortcut<unknown> | undefined {
  if (normalizes) return undefined;
  // V8 always inlines a function as small as the first, so each tests no more than it must.
  if (!check && facts.type !== "number") return (value) => (is(value) ? value : undefined);
  if (facts.type !== "number") return (value) => (is(value) && check!(value) === undefined ? value : undefined);
  return (value) => (is(value) && !mayBeRounded(value) && check?.(value) === undefined ? value : undefined);
}

/** Reads an object whose keys are plain names as an instance. */
export const readPlainObject = /* @__PURE__ */ objectShortcuts<unknown>({
  read: readParsed,
  scalar: scalarShortcut,
  layoutOf: propertyLayout,
  itemsOf: (value) => (Array.isArray(value) ? value : undefined),
});
