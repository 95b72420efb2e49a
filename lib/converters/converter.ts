import { HAS_FAST_PATHS, CHECKS_DECLARATIONS } from "../edition/edition";
import { misdeclared } from "../issues/definition-error";
import { invalid, Invalid, type Valid } from "../issues/validated";
import type { ParamsInstance } from "../model/instances";
import { Kind, Shape, type ShapeParts } from "../model/model";
import type { Scalar } from "../model/scalar";
import type { ShapeReader } from "../read/state/context";
import { readScalar } from "../read/values/scalar";
import type { ShapeWriter } from "../write/state/writing";
import { SCALAR_WRITER } from "../write/values/leaves";

declare const VALUE: unique symbol;

/** Says what a value is, and so how it is read and written. `int()`, `array(String)` and the like make one. */
export interface Converter<T> {
  /** Carries the type. It does not exist at run time. */
  readonly [VALUE]: { readonly value: T };
}

/**
 * A type of your own that is one piece of text on the wire.
 *
 * @example
 * const colour: CustomScalar<number> = {
 *   name: "Colour",
 *   fromParam: (text) => (/^#[\da-f]{6}$/.test(text) ? parseInt(text.slice(1), 16) : invalid("expected #ff8800")),
 *   toParam: (value) => `#${value.toString(16).padStart(6, "0")}`,
 * };
 */
export interface CustomScalar<T> {
  readonly name: string;
  /** Refuses by returning `invalid("why")` or by throwing. */
  fromParam(text: string): T | Invalid;
  toParam(value: T): string;
  /** JSON Schema keywords that describe its text: `{ pattern: "^#[0-9a-f]{6}$" }`. */
  readonly schema?: object;
}

/** A built-in scalar. Its `fromParam` and `toParam` are there for custom scalars to build on. */
export interface ScalarConverter<T> extends Converter<T>, CustomScalar<T> {}

/** A class that reads itself with a static `fromParam(text)` and writes itself with `toParam()`. */
export interface CustomScalarClass {
  readonly prototype: { toParam(): string };
  fromParam(text: string): unknown;
}

/** Anything that may stand where a converter goes. */
export type ConverterLike =
  | Converter<unknown>
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | DateConstructor
  | typeof URL
  | typeof File
  | (new () => ParamsInstance)
  | CustomScalar<unknown>
  | CustomScalarClass;

type Accepted<Result> = Result extends Invalid ? never : Result extends Valid<infer T> ? T : Result;

/**
 * The type of the values that a converter reads.
 *
 * @example
 * const tags = array(String);
 * type Tags = Infer<typeof tags>; // string[]
 */
// prettier-ignore
export type Infer<C> =
  C extends Converter<infer T> ? T
  : C extends StringConstructor ? string
  : C extends NumberConstructor ? number
  : C extends BooleanConstructor ? boolean
  : C extends BigIntConstructor ? bigint
  : C extends DateConstructor ? Date
  : C extends { fromParam(text: string): infer Result } ? Accepted<Result>
  : C extends new (...args: never) => infer Instance ? Instance
  : never;

const builders = /* @__PURE__ */ new WeakMap<object, () => Shape>();

/** Makes a converter. `build` waits for the first use of a class, so that a mistake can be pinned on a field. */
export function defineConverter<T>(build: () => Shape): Converter<T> {
  return register({}, build) as Converter<T>;
}

function register<C extends object>(converter: C, build: () => Shape): C {
  let shape: Shape | undefined;
  let isBuilding = false;
  builders.set(converter, () => {
    if (shape) return shape;
    if (CHECKS_DECLARATIONS && isBuilding)
      misdeclared("its converter is defined as itself; recursion must pass through a class, a list or a record");
    isBuilding = true;
    try {
      return (shape = build());
    } finally {
      isBuilding = false;
    }
  });
  return converter;
}

export function builderOf(converter: unknown): (() => Shape) | undefined {
  return builders.get(converter as object);
}

/** The one place that a shape is made, so that the compiler sees each kind get its reader and its writer. */
export function newShape(
  kind: Kind,
  name: string,
  reader: ShapeReader,
  writer: ShapeWriter,
  more: Partial<ShapeParts>,
): Shape {
  return new Shape({ kind, name, reader, writer, ...more });
}

export function scalarShape(own: Scalar, nullable = false): Shape {
  return newShape(Kind.Scalar, own.name, readScalar, SCALAR_WRITER, {
    scalar: HAS_FAST_PATHS ? uniform(own) : own,
    nullable,
  });
}

/** Gives every scalar the same properties in the same order, so that the readers see one hidden class. */
function uniform(own: Scalar): Scalar {
  const { name, fromParam, toParam, is, check, fromPrimitive, fromDigits, fromLooseText, toJSON, isBlank } = own;
  const { normalizes, words, custom, facts } = own;
  // prettier-ignore
  return {
    name, fromParam, toParam, is, check, fromPrimitive, fromDigits, fromLooseText, toJSON, isBlank,
    normalizes, words, custom, facts,
  };
}

export function defineScalar<T>(
  name: string,
  build: () => Omit<Scalar<T>, "name">,
  nullable = false,
): ScalarConverter<T> {
  const scalarOf = (): Scalar<T> => builderOf(converter)!().scalar as Scalar<T>;
  const converter: CustomScalar<T> = {
    name,
    fromParam(text) {
      const read = scalarOf().fromParam(text);
      const value = (read instanceof Invalid ? scalarOf().fromLooseText?.(text) : undefined) ?? read;
      if (value instanceof Invalid) return value.issues.length > 0 ? value : invalid(`expected ${name}`);
      const broken = scalarOf().check?.(value);
      return broken ? invalid(broken.reason!) : value;
    },
    toParam: (value) => scalarOf().toParam(value),
  };
  return register(converter, () => scalarShape({ name, ...build() }, nullable)) as ScalarConverter<T>;
}
