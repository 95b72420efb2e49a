// Runs the program's own rules on a value that has been read.
import { IS_FOR_SERVERS } from "../../edition/edition";
import { isStrayPromise, MUST_BE_SYNCHRONOUS } from "../../issues/definition-error";
import { constraint } from "../../issues/faults";
import { Invalid, reasonOf, Valid } from "../../issues/validated";
import type { Shape } from "../../model/model";
import { NO_OPTIONS } from "../../model/options";
import type { Refinement, Violation } from "../../model/refinement";
import { primitiveText } from "../../model/scalar";
import type { ReadContext } from "../state/context";
import { collect, defer, fail, Findings, hasFailed, mistake, resultOf } from "../state/findings";
import { reserveWords } from "./memory";
import { findingsOf } from "./violations";

/** A deferred test, its closure and its place in the tree take about this much memory. */
const DEFERRED_WORDS = 40;

/** Runs a shape's `refine` and `transform` on what was read, unless that failed, and defers its `refineAsync`. */
export type Refiner = (shape: Shape, read: unknown, context: ReadContext) => unknown;

export const applyRefinements: Refiner = (shape, read, context) =>
  shape.refinements === undefined ? read : (shape.parts.refiner as Refiner)(shape, read, context);

/** The refiner of every shape that has refinements. */
export const runRefinements: Refiner = (shape, read, context) => {
  if (hasFailed(read)) return read;
  const inParts = read instanceof Findings ? read : undefined;
  const given = context.options.context ?? NO_OPTIONS;
  let value = inParts ? inParts.value : read;
  let found = inParts && collect(undefined, undefined, inParts);
  for (const refinement of shape.refinements!) {
    if (value === undefined || value === null) break;
    const tested = value;
    if (refinement.isAsync) {
      if (IS_FOR_SERVERS) reserveWords(context, DEFERRED_WORDS);
      found = defer(found, async () => findingsOf(shape, await refinement.test!(tested, given)));
      continue;
    }
    value = applyOne(shape, refinement, tested, given);
    // Its own async rules are dropped, as it has broken another. Those of its parts still run.
    if (value instanceof Findings)
      return inParts ? collect(collect(undefined, undefined, inParts), undefined, value) : value;
  }
  return resultOf(value, found);
};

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
