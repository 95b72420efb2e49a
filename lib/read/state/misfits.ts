// The faults of something that was sent in a shape other than the declared one.
import { typeCast, wrongShape } from "../../issues/faults";
import { Kind, type Shape } from "../../model/model";
import { primitiveText } from "../../model/scalar";
import { isKeyed, isSequence } from "../../model/shape-tests";
import type { ReadContext } from "./context";
import { fail, type Findings } from "./findings";

export const NOT_AN_OBJECT = /* @__PURE__ */ wrongShape("an object");

export function shapeFailure(shape: Shape): Findings {
  if (isSequence(shape)) return fail(wrongShape("a list"));
  if (isKeyed(shape)) return fail(NOT_AN_OBJECT);
  return fail(wrongShape(shape.isLeaf || shape.kind === Kind.JsonValue ? `a single ${shape.name}` : shape.name));
}

/** For a value that `fromValues` was given. */
export function wrongType(expected: string, value: unknown, reason?: string): Findings {
  return fail(typeCast(expected, primitiveText(value), reason ?? "expected a value that already has this type"));
}

/**
 * A loose spelling is one that a shape reads only because nothing else could be meant, such as an HTTP date. In a union
 * another member may read it as it stands, so there it is refused at first, with a mark that has the union try again.
 */
export function refuseLoose(context: ReadContext, refusal: Findings): Findings | undefined {
  if (context.trial?.takesLoose !== false) return undefined;
  refusal.wantsLoose = true;
  return refusal;
}
