import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { isStrayPromise, misdeclared, MUST_BE_SYNCHRONOUS } from "../../issues/definition-error";
import { Valid } from "../../issues/validated";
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
  if (CHECKS_DECLARATIONS && typeof (Class?.prototype ?? writer).toParam !== "function")
    misdeclared("a custom scalar needs toParam as well as fromParam");

  const fromParam = (text: string): unknown => {
    const result = custom.fromParam(text);
    return result instanceof Valid ? result.value : result;
  };
  const toParam = (value: unknown): string => {
    const text: unknown = Class ? (value as CustomScalarClass["prototype"]).toParam() : writer.toParam(value);
    if (!CHECKS_DECLARATIONS || typeof text === "string") return text as string;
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
    facts: { type: "string", schema: writer.schema },
  });
}
