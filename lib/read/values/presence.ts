// The table of absent, blank and null, for every format.
import { MISSING } from "../../issues/faults";
import { Kind, type Field, type Shape } from "../../model/model";
import { isBlankFor, someJsonMember, takesNull } from "../../model/shape-tests";
import type { ReadContext } from "../state/context";
import { BARE, Format, type Entry } from "../state/entry";
import { fail, hasFailed } from "../state/findings";
import { applyRefinements } from "./refinements";
import { readScalarText } from "./scalar";

/** Stands for a field's value where it is to stay as its initializer set it. */
export const DEFAULT = /* @__PURE__ */ Symbol("default");

export function readAbsent(shape: Shape, field: Field | undefined): unknown {
  return field?.parts.omissible ? undefined : fallback(shape.optional, field);
}

export function readNull(shape: Shape, field: Field | undefined): unknown {
  return takesNull(shape) ? null : fallback(shape.clearable, field);
}

function fallback(mayBeUndefined: boolean, field: Field | undefined): unknown {
  if (field?.hasDefault) return DEFAULT;
  return mayBeUndefined ? undefined : fail(MISSING);
}

/** JSON can say "no value" with null, so there a blank string is a value wherever it can be one. */
export function isBlankEntry(shape: Shape, { value, format }: Entry): boolean {
  if (value === BARE) return true;
  if (typeof value !== "string" || format === Format.Typed || !isBlankFor(shape, value)) return false;
  return format === Format.Pair || !takesAsValue(shape, value);
}

function takesAsValue(shape: Shape, text: string): boolean {
  return someJsonMember(shape, ({ scalar, kind }) => kind === Kind.JsonValue || scalar?.is(text) === true);
}

export function readBlank(shape: Shape, field: Field | undefined, context: ReadContext): unknown {
  if (shape.nullable) return null;
  const empty = emptyValue(shape, !shape.clearable || field?.hasDefault === true, context);
  return empty ? empty.result : fallback(shape.clearable, field);
}

/** The `""` or `[]` that a blank stands for, which still has to pass the rules. Other shapes have none. */
function emptyValue(shape: Shape, takesEmptyString: boolean, context: ReadContext): { result: unknown } | undefined {
  const { scalar, kind } = shape;
  let empty: { result: unknown } | undefined;
  if (kind === Kind.List) {
    const broken = shape.options.check?.(0);
    empty = { result: broken ? fail(broken) : [] };
  } else if (takesEmptyString && (scalar?.isBlank || kind === Kind.JsonValue)) {
    empty = { result: scalar ? readScalarText(scalar, "", context) : "" };
  } else if (kind === Kind.Union) {
    // The first member that takes it, or else the fault of the first that could have.
    for (const member of shape.members) {
      const own = emptyValue(member, takesEmptyString, context);
      if (own && !hasFailed(own.result)) return { result: applyRefinements(shape, own.result, context) };
      empty ??= own;
    }
  }
  return empty && { result: applyRefinements(shape, empty.result, context) };
}

/** The text `null` clears a nullable value that cannot read it. A string can, and so keeps the word. */
export function isNullWord(shape: Shape, { value, format }: Entry, read: unknown): boolean {
  if (!shape.nullable || !hasFailed(read) || read.isFatal || shape.scalar?.isBlank) return false;
  return format !== Format.Typed && typeof value === "string" && value.trim() === "null";
}
