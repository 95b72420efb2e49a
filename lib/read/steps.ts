import { isStrayPromise, MUST_BE_SYNCHRONOUS } from "../issues/definition-error";
import { constraint, type Fault } from "../issues/faults";
import { Invalid, reasonOf, Valid } from "../issues/validated";
import type { Field } from "../model/class-model";
import { primitiveText } from "../model/scalar";
import { Kind, type Shape, type Step, type Violation } from "../model/shape";
import { collect, fail, Failure, mistake, type PathStep } from "./failure";

/** Runs a shape's `refine` and `transform` steps on what was read, unless that was a failure. */
export function applySteps(shape: Shape, read: unknown): unknown {
  if (shape.steps === undefined) return read;
  let value = read;
  for (const step of shape.steps) {
    if (value === undefined || value === null || value instanceof Failure) break;
    value = applyStep(shape, step, value);
  }
  return value;
}

function applyStep(shape: Shape, step: Step, value: unknown): unknown {
  const result = step.test ? step.test(value) : step.read!(value);
  if (isStrayPromise(result)) return mistake(MUST_BE_SYNCHRONOUS);
  if (step.test) return failureOf(shape, result as readonly Violation[]) ?? value;
  if (result instanceof Invalid) {
    return fail(constraint(reasonOf(result) ?? "is not valid", { value: primitiveText(value) }));
  }
  return result instanceof Valid ? result.value : result;
}

export function failureOf(shape: Shape, violations: readonly Violation[]): Failure | undefined {
  let failures: Failure | undefined;
  for (const { path, fault } of violations) failures = collect(failures, undefined, failAt(shape, path, fault));
  return failures;
}

/** A failure below a shape. The path is followed through the class as far as it goes, so that it gets the right key. */
function failAt(shape: Shape | undefined, [name, ...rest]: readonly (string | number)[], fault: Fault): Failure {
  if (name === undefined) return fail(fault);
  const outer = shape?.kind === Kind.Json ? shape.item : shape;
  const owner = outer?.kind === Kind.Union ? outer.members.find((member) => fieldOf(member, name)) : outer;
  const field = owner && fieldOf(owner, name);
  const isIndex = (owner?.kind === Kind.List || owner?.kind === Kind.Tuple) && /^\d+$/.test(String(name));
  const step: PathStep = field ?? (isIndex ? Number(name) : name);
  return collect(undefined, step, failAt(field?.shape ?? owner?.itemAt(Number(name)), rest, fault));
}

function fieldOf(shape: Shape, name: string | number): Field | undefined {
  return shape.kind === Kind.Object ? shape.model.field(String(name)) : undefined;
}
