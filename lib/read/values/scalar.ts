import { isStrayPromise, MUST_BE_SYNCHRONOUS } from "../../issues/definition-error";
import { typeCast } from "../../issues/faults";
import { Invalid, reasonOf } from "../../issues/validated";
import { isDictionary, isFile } from "../../model/brands";
import { isPayload, Source } from "../../model/keys/sources";
import type { Shape } from "../../model/model";
import { jsonOf, type Scalar } from "../../model/scalar";
import { LongNumber } from "../json/long-numbers";
import type { ReadContext, ShapeReader } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { fail, Findings, mistake } from "../state/findings";
import { refuseLoose, shapeFailure, wrongType } from "../state/misfits";

export const readScalar: ShapeReader = (shape, entries, context) => {
  const scalar = shape.scalar!;
  const entry = entries[0]!;
  const { value, format } = entry;
  if (format === Format.Typed) return readTyped(scalar, value, context);
  if (format === Format.Pair && typeof value === "string") return readScalarText(scalar, value, context);
  if (typeof value === "string") return readJsonString(scalar, entry, context);
  const json = nearestFor(scalar, value);
  if (scalar.is(json)) return readOwnType(scalar, json, context);
  if (typeof json === "number" || typeof json === "bigint" || typeof json === "boolean")
    return convert(scalar, json, context);
  if (json instanceof LongNumber) return convert(scalar, json.text, context, scalar.fromDigits);
  if (scalar.custom === "object" && entry.source === Source.Object && !isFile(json))
    return readTyped(scalar, json, context);
  return leafMisfit(shape, json);
};

/** The fault of a single value that got a list, an object, a file or the like. */
export function leafMisfit(shape: Shape, value: unknown): Findings {
  if (Array.isArray(value) || isDictionary(value)) return shapeFailure(shape);
  return fail(typeCast(shape.name, undefined, isFile(value) ? "a file was sent" : undefined));
}

/** A long JSON number keeps its digits only for a scalar that wants them, or where it is an integer that would change. */
function nearestFor(scalar: Scalar, value: unknown): unknown {
  if (scalar.fromDigits) return value;
  if (value instanceof LongNumber) return Number(value.text);
  const isExact = typeof value === "bigint" && scalar.is(Number(value)) && BigInt(Number(value)) === value;
  return isExact ? Number(value) : value;
}

export function readScalarText(scalar: Scalar, text: string, context: ReadContext): unknown {
  const read = convert(scalar, text, context);
  const loose = read instanceof Findings && read.fault?.code === "type_cast" ? scalar.fromLooseText?.(text) : undefined;
  return loose === undefined ? read : (refuseLoose(context, read as Findings) ?? checked(scalar, loose));
}

/** Under `strict`, text in JSON cannot stand for a number or a boolean. */
function readJsonString(scalar: Scalar, { value, source }: Entry, context: ReadContext): unknown {
  if (scalar.is(value)) return readOwnType(scalar, value, context);
  const read = readScalarText(scalar, value as string, context);
  if (!context.strict || !isPayload(source) || scalar.custom || scalar.isBlank || read instanceof Findings) return read;
  const type = typeof jsonOf(scalar, read);
  return type === "string"
    ? read
    : fail(typeCast(scalar.name, value as string, `expected a JSON ${type}, without quotes`));
}

function readOwnType(scalar: Scalar, value: unknown, context: ReadContext): unknown {
  return scalar.normalizes ? convert(scalar, value as string, context) : checked(scalar, value);
}

function readTyped(scalar: Scalar, value: unknown, context: ReadContext): unknown {
  if (scalar.is(value)) return readOwnType(scalar, value, context);
  if (scalar.custom !== "object") return wrongType(scalar.name, value, ownReason(scalar, value));
  // Its rules are in `fromParam`, so the value goes through its text. `toParam` may throw at one of another type.
  let text: string;
  try {
    text = scalar.toParam(value);
  } catch (cause) {
    return fail(typeCast(scalar.name, undefined, undefined, cause));
  }
  return convert(scalar, text, context);
}

/** Why a string is no email, say, or a number no `int8`. A scalar whose values are objects has no such reason. */
function ownReason({ custom, words, fromParam }: Scalar, value: unknown): string | undefined {
  const isPrimitive = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  const refusal = isPrimitive && !custom && !words && fromParam(String(value));
  return refusal instanceof Invalid ? reasonOf(refusal) : undefined;
}

function convert(
  scalar: Scalar,
  input: string | number | bigint | boolean,
  { options }: ReadContext,
  fromText = scalar.fromParam,
): unknown {
  const { name, custom } = scalar;
  let value: unknown;
  try {
    if (typeof input === "string") value = fromText(input, options.timeZone);
    else if (scalar.fromPrimitive) value = scalar.fromPrimitive(input);
    else return fail(typeCast(name, String(input), "expected text, in quotes"));
  } catch (cause) {
    if (!custom) throw cause;
    return fail(typeCast(name, String(input), undefined, cause));
  }
  if (!(value instanceof Invalid))
    return custom && isStrayPromise(value) ? mistake(MUST_BE_SYNCHRONOUS) : checked(scalar, value);
  const fault = typeCast(name, typeof input === "string" ? input : String(input), reasonOf(value));
  return fail(custom ? { ...fault, tested: input } : fault);
}

function checked(scalar: Scalar, value: unknown): unknown {
  const broken = scalar.check?.(value);
  return broken ? fail(broken) : value;
}
