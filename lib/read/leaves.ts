// Reads the values that have no parts: scalars and files.
import { isStrayPromise, MUST_BE_SYNCHRONOUS } from "../issues/definition-error";
import { typeCast } from "../issues/faults";
import { Invalid, reasonOf } from "../issues/validated";
import type { Scalar } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { fail, mistake } from "./failure";

export function checkScalar(scalar: Scalar, value: unknown): unknown {
  const broken = scalar.check?.(value);
  return broken ? fail(broken) : value;
}

/** A list or a file, once it has passed its constraints. */
export function checkRules(shape: Shape, value: unknown): unknown {
  const broken = shape.rules.check?.(value as never);
  return broken ? fail(broken) : value;
}

/** Reads text, or a JSON number or boolean. */
export function readScalar(scalar: Scalar, input: string | number | bigint | boolean): unknown {
  let value: unknown;
  try {
    if (typeof input === "string") value = scalar.fromParam(input);
    else if (scalar.fromPrimitive) value = scalar.fromPrimitive(input);
    else return fail(typeCast(scalar.name, String(input), "expected text, in quotes"));
  } catch (cause) {
    if (!scalar.custom) throw cause;
    return fail(typeCast(scalar.name, String(input), undefined, cause));
  }
  if (value instanceof Invalid) return fail(typeCast(scalar.name, String(input), reasonOf(value)));
  return scalar.custom && isStrayPromise(value) ? mistake(MUST_BE_SYNCHRONOUS) : checkScalar(scalar, value);
}

export function readFile(shape: Shape, file: File): unknown {
  if (shape.kind === Kind.File) return checkRules(shape, file);
  const reason =
    shape.kind === Kind.Json ? "a file was sent, and only fromRequest can read JSON from one" : "a file was sent";
  return fail(typeCast(shape.name, undefined, reason));
}

export function textForFile(text: string): unknown {
  return fail(typeCast("File", text, 'text was sent in place of a file; a form needs enctype="multipart/form-data"'));
}
