import { builderOf, type ConverterLike, type Infer } from "../converters/converter";
import { isCustomScalar } from "../converters/scalars/custom";
import { CHECKS_DECLARATIONS } from "../edition/edition";
import { advice, ParamDefinitionError } from "../issues/definition-error";
import { isDictionary } from "../model/brands";
import type { ParamsInstance } from "../model/instances";
import type { FieldOptions, ParamClassOptions } from "../model/options";
import { declareClass, declareField, type Declaration } from "./declarations";

/** The options of `@Param`. */
export interface ParamOptions<C extends ConverterLike = ConverterLike> extends FieldOptions {
  /** How the value is read and written. */
  readonly converter?: C;
}

// A check is `unknown` where it passes. Where it fails, it is a type whose one key tells the user why.
// prettier-ignore
type Fits<Value, Field> =
  unknown extends Field ? unknown
  : [Value] extends [Field]
    ? undefined extends Field
      ? undefined extends Value ? unknown : { "field is optional: wrap the converter in optional()": never }
      : unknown
    : [Exclude<Value, undefined>] extends [Field] ? { "converter is optional: mark the field with ?": never }
    : { "converter does not fit the field": [Value, Field] };

type IsExactly<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsAnyOf<Field, Types extends unknown[]> = true extends { [I in keyof Types]: IsExactly<Field, Types[I]> }[number]
  ? true
  : false;
type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? false : true) : never;

// prettier-ignore
type Inferable<Field> =
  IsAnyOf<Field, [string, number, boolean, bigint, Date, URL, File]> extends true ? unknown
  : [Field, IsUnion<Field>] extends [ParamsInstance, false] ? unknown
  : undefined extends Field ? { "field is optional: name a converter, wrapped in optional()": never }
  : { "this type cannot be inferred: name a converter": Field };

/** The type of the field that a decorator's two arguments stand for, in either dialect. */
// prettier-ignore
type Decorated<Target, Key> =
  Key extends ClassFieldDecoratorContext<never, infer Field> ? Field : Key extends keyof Target ? Target[Key] : never;

/** What `@Param(converter)` returns: a decorator, in either dialect, for a field that can hold a `T`. */
export interface ParamDecorator<T> {
  <This, Field>(value: undefined, context: ClassFieldDecoratorContext<This, Field> & Fits<T, Field>): void;
  <This extends object, K extends keyof This & string>(
    prototype: This & Fits<T, This[K]>,
    key: K,
    descriptor?: undefined,
  ): void;
  // TypeScript 7 shows only the last overload's error, so this one repeats the check for both dialects.
  <Target, const Key>(target: Target, key: Key & Fits<T, Decorated<Target, Key>>, descriptor?: undefined): void;
}

/** What `@Param()` returns: a decorator for a field whose type says all that there is to check. */
export interface InferringDecorator {
  <This, Field>(value: undefined, context: ClassFieldDecoratorContext<This, Field> & Inferable<Field>): void;
  <This extends object, K extends keyof This & string>(
    prototype: This & Inferable<This[K]>,
    key: K,
    descriptor?: undefined,
  ): void;
  <Target, const Key>(target: Target, key: Key & Inferable<Decorated<Target, Key>>, descriptor?: undefined): void;
}

const NOT_A_FIELD =
  "@Param goes on a public instance field, not on a method, an accessor, or a static or private member";

/** An options object, unlike a converter, is a plain bag of properties that does not read text. */
export function isOptions(value: unknown): value is Declaration["options"] {
  return isDictionary(value) && !builderOf(value) && !isCustomScalar(value) && !("~standard" in value);
}

/**
 * Marks a field as a parameter. With no converter, the field's type or its default decides.
 *
 * @example
 * class ShowBook extends ParamSerializable {
 *   \@Param({ converter: int(), from: "path" }) id!: number;
 *   \@Param(optional(String)) lang?: string;
 *   \@Param() page: number = 1;
 * }
 */
export function Param<C extends ConverterLike>(converter: C): ParamDecorator<Infer<C>>;
export function Param<C extends ConverterLike>(
  options: ParamOptions<C> & { readonly converter: C },
): ParamDecorator<Infer<C>>;
export function Param(options?: FieldOptions & { readonly converter?: never }): InferringDecorator;
export function Param(
  ...given: [unknown?]
): (target: object | undefined, key: string | symbol | DecoratorContext, descriptor?: PropertyDescriptor) => void {
  const options = given.length === 0 ? {} : isOptions(given[0]) ? given[0] : { converter: given[0] };
  return (target, key, descriptor) => {
    if (typeof key === "object") {
      const name = String(key.name);
      if (!key.metadata)
        throw new ParamDefinitionError(
          `${name}: this compiler gives decorators no metadata; ${advice("use TypeScript 5.2 or later")}`,
        );
      const isField = key.kind === "field" && !key.static && !key.private && typeof key.name === "string";
      return declareField(key.metadata, {
        name,
        options,
        problem: !CHECKS_DECLARATIONS || isField ? undefined : NOT_A_FIELD,
      });
    }
    const prototype = (typeof target === "function" ? target.prototype : target) as object;
    const isField = prototype === target && typeof key === "string" && !descriptor?.get && !descriptor?.value;
    declareField(prototype, {
      name: String(key),
      options,
      prototype,
      problem: !CHECKS_DECLARATIONS || isField ? undefined : NOT_A_FIELD,
    });
  };
}

/**
 * Sets the options of a class. Subclasses inherit them.
 *
 * @example
 * \@ParamClass({ paramKey: "user", keyCase: "snake", strict: true })
 * class SignUp extends ParamSerializable {}
 */
export function ParamClass(
  options: ParamClassOptions,
): (Class: abstract new () => ParamsInstance, context?: ClassDecoratorContext) => void {
  return (Class) => declareClass(Class, options);
}

/**
 * An initializer that gives no default, for a field that a subclass redeclares as required.
 *
 * @example
 * class Publish extends Draft {
 *   \@Param(String) override title: string = required();
 * }
 */
export function required<T>(): T {
  // The reader assigns the field before anyone sees it.
  return undefined as T;
}
