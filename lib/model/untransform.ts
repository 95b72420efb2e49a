import { isStrayPromise, misdeclared, MUST_BE_SYNCHRONOUS } from "../issues/definition-error";
import type { Shape } from "./model";

/** Runs a shape's transforms backwards, from the user's type to the one on the wire. */
export function untransform(shape: Shape, value: unknown): unknown {
  return shape.refinements === undefined || value === undefined ? value : shape.parts.undoTransforms!(shape, value);
}

/** The `undoTransforms` of a shape that has refinements. */
export function undoTransforms(shape: Shape, value: unknown): unknown {
  if (value !== null) return written(shape, value);
  return shape.nullable || shape.optional ? null : sourceOfNull(shape);
}

function written({ refinements }: Shape, value: unknown): unknown {
  return refinements!.reduceRight<unknown>((outer, { write }) => {
    const inner = write ? write(outer) : outer;
    return write && isStrayPromise(inner) ? misdeclared(MUST_BE_SYNCHRONOUS) : inner;
  }, value);
}

/** Where a transform itself reads something as `null`, that something. Most expect no `null`, and may throw at it. */
function sourceOfNull(shape: Shape): unknown {
  try {
    const source = written(shape, null) ?? null;
    if (source === null) return null;
    const readBack = shape.refinements!.reduce<unknown>((inner, { read }) => (read ? read(inner) : inner), source);
    return readBack === null ? source : null;
  } catch {
    return null;
  }
}
