// Runs the program's own rules on a value that has been read.
import { isStrayPromise, MUST_BE_SYNCHRONOUS } from "../../issues/definition-error";
import { constraint, type Fault } from "../../issues/faults";
import { Invalid, reasonOf, Valid } from "../../issues/validated";
import { Kind, Shape, type ClassModel, type Field } from "../../model/model";
import { NO_OPTIONS } from "../../model/options";
import type { Refinement, Violation } from "../../model/refinement";
import { primitiveText } from "../../model/scalar";
import { isSequence, isUnion } from "../../model/shape-tests";
import type { ReadContext } from "../state/context";
import { collect, defer, fail, Findings, hasFailed, mistake, resultOf, type PathStep } from "../state/findings";

/** A deferred test, its closure and its place in the tree take about this much memory. */
const DEFERRED_WORDS = 40;

/** Runs a shape's `refine` and `transform` on what was read, unless that failed, and defers its `refineAsync`. */
export function applyRefinements(shape: Shape, read: unknown, context: ReadContext): unknown {
  if (shape.refinements === undefined || hasFailed(read)) return read;
  const inParts = read instanceof Findings ? read : undefined;
  const given = context.options.context ?? NO_OPTIONS;
  let value = inParts ? inParts.value : read;
  let found = inParts && collect(undefined, undefined, inParts);
  for (const refinement of shape.refinements) {
    if (value === undefined || value === null) break;
    const tested = value;
    if (refinement.isAsync) {
      context.build(DEFERRED_WORDS);
      found = defer(found, async () => findingsOf(shape, await refinement.test!(tested, given)));
      continue;
    }
    value = applyOne(shape, refinement, tested, given);
    // Its own async rules are dropped, as it has broken another. Those of its parts still run.
    if (value instanceof Findings)
      return inParts ? collect(collect(undefined, undefined, inParts), undefined, value) : value;
  }
  return resultOf(value, found);
}

function applyOne(shape: Shape, refinement: Refinement, value: unknown, given: object): unknown {
  const result = refinement.test ? refinement.test(value, given) : refinement.read!(value);
  if (isStrayPromise(result)) return mistake(MUST_BE_SYNCHRONOUS);
  if (refinement.test) return findingsOf(shape, result as readonly Violation[]) ?? value;
  if (result instanceof Invalid)
    return fail(
      constraint("custom", reasonOf(result) ?? "is not valid", { value: primitiveText(value), tested: value }),
    );
  return result instanceof Valid ? result.value : result;
}

export function findingsOf(owner: Shape | ClassModel, violations: readonly Violation[]): Findings | undefined {
  let found: Findings | undefined;
  for (const { path, fault } of violations)
    found = collect(found, undefined, failAt(owner, path, { ...fault, testedAbove: path.length }));
  return found;
}

/** A fault below a shape or a class. The path is followed through it as far as it goes, so that it gets the right key. */
function failAt(owner: Shape | ClassModel | undefined, [name, ...rest]: Violation["path"], fault: Fault): Findings {
  if (name === undefined) return fail(fault);
  const field = owner && fieldOf(owner, String(name));
  const shape = owner instanceof Shape ? (owner.kind === Kind.JsonText ? owner.item : owner) : undefined;
  const step: PathStep = field ?? (shape && isSequence(shape) && /^\d+$/.test(String(name)) ? Number(name) : name);
  return collect(undefined, step, failAt(field?.shape ?? shape?.itemAt(Number(name)), rest, fault));
}

function fieldOf(owner: Shape | ClassModel, name: string): Field | undefined {
  if (!(owner instanceof Shape)) return owner.field(name);
  if (owner.kind === Kind.Object) return owner.model.field(name);
  const members = isUnion(owner) || owner.kind === Kind.JsonText ? owner.members : [];
  return members.map((member) => fieldOf(member, name)).find(Boolean);
}
