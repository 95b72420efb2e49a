import { CHECKS_DECLARATIONS } from "../edition/edition";
import { misdeclared } from "../issues/definition-error";
import { isModelled, MODEL } from "../model/instances";
import { Kind, type ClassModel, type Shape } from "../model/model";
import { readObject } from "../read/values/object";
import { OBJECT_WRITER } from "../write/values/object";
import { builderOf, newShape, type Converter } from "./converter";
import { file } from "./file";
import { bigint } from "./scalars/bigints";
import { boolean } from "./scalars/boolean";
import { customShape, isCustomScalar } from "./scalars/custom";
import { date } from "./scalars/dates";
import { number } from "./scalars/numbers";
import { string } from "./scalars/strings";
import { url } from "./scalars/url";

const BUILT_IN: Record<string, () => Converter<unknown>> = {
  String: string,
  Number: number,
  Boolean: boolean,
  BigInt: bigint,
  Date: date,
  URL: url,
  File: file,
};

export function classShape(name: string, model: () => ClassModel): Shape {
  return newShape(Kind.Object, name, readObject, OBJECT_WRITER, { model });
}

/** The shape that a converter, a constructor or a custom scalar stands for, if it is any of these. */
export function findShape(converter: unknown): Shape | undefined {
  const build = builderOf(converter);
  if (build) return build();
  if (isCustomScalar(converter)) return customShape(converter);
  if (isModelled(converter)) return classShape(converter.name, () => converter[MODEL]());
  const builtIn = typeof converter === "function" && Object.keys(BUILT_IN).find((name) => isGlobal(name, converter));
  return builtIn ? findShape(BUILT_IN[builtIn]!()) : undefined;
}

/** Under Jest, Node's own `Date` and a fake timer's both differ from the one that a class was declared with. */
function isGlobal(name: string, Class: { readonly name: string }): boolean {
  if (Class === Reflect.get(globalThis, name)) return true;
  return Class.name === name && Function.prototype.toString.call(Class).includes("[native code]");
}

export function shapeOf(converter: unknown): Shape {
  return findShape(converter) ?? misdeclared(CHECKS_DECLARATIONS ? whyNoConverter(converter) : "that is no converter");
}

/** The shape that `record()` or the like was given. With no argument at all, `advice` says what was probably meant. */
export function shapeOfArgument(given: readonly unknown[], advice: string): Shape {
  return CHECKS_DECLARATIONS && given.length === 0 ? misdeclared(advice) : shapeOf(given[0]);
}

export const FOR_ANY_JSON = "for any JSON, use jsonValue()";

function whyNoConverter(value: unknown): string {
  if (value === undefined)
    return "its converter is undefined; for a class that is declared later or imported in a circle, use lazy(() => Class)";
  if ("~standard" in Object(value)) return "a schema is no converter; name the type too, as in refine(String, schema)";
  if (typeof value !== "function")
    return "that is no converter; use array() for a list, enumOf() for an enum, or mapping() for an object";
  const { name } = value;
  const advice =
    name === "Object" || name === "Map"
      ? `for keys that are not known ahead, use record(String); ${FOR_ANY_JSON}`
      : name === "Array" || name === "Set"
        ? "use array(String)"
        : name === "Buffer" || name === "Blob" || name === "Uint8Array"
          ? "use file()"
          : "call it if it makes one, or extend ParamSerializable if it is a class";
  return `${name || "that function"} is no converter; ${advice}`;
}
