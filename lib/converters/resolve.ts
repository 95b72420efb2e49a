import { misdeclared } from "../issues/definition-error";
import { isModelled, MODEL } from "../model/class-model";
import { objectShape, type Shape } from "../model/shape";
import { bigint } from "./bigints";
import { boolean } from "./boolean";
import { builderOf, type Converter } from "./converter";
import { customShape, isCustomScalar } from "./custom";
import { date } from "./dates";
import { file } from "./file";
import { number } from "./numbers";
import { string } from "./strings";
import { url } from "./url";

const BUILT_IN: Record<string, () => Converter<unknown>> = {
  String: string,
  Number: number,
  Boolean: boolean,
  BigInt: bigint,
  Date: date,
  URL: url,
  File: file,
};

/** The shape that a converter, a constructor or a custom scalar stands for, if it is any of these. */
export function findShape(converter: unknown): Shape | undefined {
  const build = builderOf(converter);
  if (build) return build();
  if (isCustomScalar(converter)) return customShape(converter);
  if (isModelled(converter)) return objectShape(converter.name, () => converter[MODEL]());
  const builtIn = typeof converter === "function" && Object.keys(BUILT_IN).find((name) => isGlobal(name, converter));
  return builtIn ? findShape(BUILT_IN[builtIn]!()) : undefined;
}

/** Under Jest, Node's own `Date` and a fake timer's both differ from the one that a class was declared with. */
function isGlobal(name: string, Class: { readonly name: string }): boolean {
  if (Class === Reflect.get(globalThis, name)) return true;
  return Class.name === name && Function.prototype.toString.call(Class).includes("[native code]");
}

export function shapeOf(converter: unknown): Shape {
  return findShape(converter) ?? misdeclared(whyNoConverter(converter));
}

function whyNoConverter(value: unknown): string {
  if (value === undefined)
    return "its converter is undefined; for a class that is declared later or imported in a circle, use lazy(() => Class)";
  if (typeof value !== "function")
    return "that is no converter; use array() for a list, enumOf() for an enum, or mapping() for an object";
  return `${value.name || "that function"} is no converter; call it if it makes one, or extend ParamSerializable if it is a class`;
}
