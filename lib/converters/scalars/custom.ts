import { isStrayPromise, misdeclared, MUST_BE_SYNCHRONOUS } from "../../issues/definition-error";
import { Valid } from "../../issues/validated";
import { isDictionary, type Dictionary } from "../../model/brands";
import type { Shape } from "../../model/model";
import { scalarShape, type CustomScalar, type CustomScalarClass } from "../converter";
import { viaText } from "./digits";

export function isCustomScalar(value: unknown): value is CustomScalar<unknown> | CustomScalarClass {
  return typeof (value as Partial<CustomScalar<unknown>> | null | undefined)?.fromParam === "function";
}

export function customShape(custom: CustomScalar<unknown> | CustomScalarClass): Shape {
  const Class =
    typeof custom === "function" && !("toParam" in custom)
      ? (custom as CustomScalarClass & (new () => unknown))
      : undefined;
  const writer = custom as CustomScalar<unknown>;
  if (typeof (Class?.prototype ?? writer).toParam !== "function")
    misdeclared("a custom scalar needs toParam as well as fromParam");

  const fromParam = (text: string): unknown => {
    const result = custom.fromParam(text);
    return result instanceof Valid ? result.value : result;
  };
  const toParam = (value: unknown): string => {
    const text: unknown = Class ? (value as CustomScalarClass["prototype"]).toParam() : writer.toParam(value);
    if (typeof text === "string") return text;
    return misdeclared(isStrayPromise(text) ? MUST_BE_SYNCHRONOUS : "toParam must return a string");
  };
  return scalarShape({
    name: writer.name || "the declared type",
    fromParam,
    toParam,
    // An object does not say what type it reads, so a value of that type is told by `survivesRoundTrip`.
    is: (value) => Class !== undefined && value instanceof Class,
    fromPrimitive: viaText(fromParam),
    fromDigits: fromParam,
    custom: Class ? "class" : "object",
    facts: { type: "string", schema: isKeywords(writer.schema) ? writer.schema : undefined },
  });
}

/** A scalar may well keep a validator of its own under the name `schema`. Keywords are plain data. */
function isKeywords(schema: unknown): schema is Dictionary {
  return (
    isDictionary(schema) &&
    !("~standard" in schema) &&
    Object.values(schema).every((value) => typeof value !== "function")
  );
}
