// The table of absent, blank and null, for every format.
import { MISSING } from "../issues/faults";
import type { Field } from "../model/class-model";
import { isHoisted } from "../model/routes";
import { Kind, type Shape } from "../model/shape";
import { fail, Failure } from "./failure";
import { checkRules, readScalar } from "./leaves";
import { DEFAULT } from "./run";
import { applySteps } from "./steps";

function fallback(shape: Shape, field: Field | undefined): unknown {
  if (field?.hasDefault) return DEFAULT;
  return shape.optional ? undefined : fail(MISSING);
}

/** Whether `readAbsent` alone says what an absent field gets, which is then the same value in every read. */
export function isSettledWhenAbsent({ mayBeAbsent, from }: Field): boolean {
  return mayBeAbsent && !isHoisted(from);
}

export function readAbsent(shape: Shape, field: Field | undefined): unknown {
  return field?.parts.omissible ? undefined : fallback(shape, field);
}

export function readNull(shape: Shape, field: Field | undefined): unknown {
  return shape.nullable ? null : fallback(shape, field);
}

export function readBlank(shape: Shape, field: Field | undefined): unknown {
  if (shape.nullable) return null;
  return emptyValue(shape, !shape.optional || field?.hasDefault === true) ?? fallback(shape, field);
}

/** The `""` or `[]` that a blank stands for, which still has to pass the constraints. Other shapes have none. */
function emptyValue(shape: Shape, takesEmptyString: boolean): unknown {
  let value: unknown;
  if (shape.kind === Kind.List) value = checkRules(shape, []);
  else if (shape.scalar?.isBlank && takesEmptyString) value = readScalar(shape.scalar, "");
  else if (shape.kind === Kind.Union)
    for (const member of shape.members) value ??= emptyValue(member, takesEmptyString);
  return applySteps(shape, value);
}

/** The text `null` clears a nullable value that cannot read it. A string can, and so keeps the word. */
export function orNullWord(shape: Shape, text: string, read: unknown): unknown {
  return shape.nullable && read instanceof Failure && !read.isFatal && !shape.scalar?.isBlank && text.trim() === "null"
    ? null
    : read;
}
