import { misdeclared } from "../../issues/definition-error";
import { constraint } from "../../issues/faults";
import type { Invalid } from "../../issues/validated";
import { isPromise } from "../../model/brands";
import type { Shape } from "../../model/model";
import type { Refinement, Violation } from "../../model/refinement";
import { primitiveText } from "../../model/scalar";
import { undoTransforms } from "../../model/untransform";
import { runRefinements } from "../../read/values/refinements";
import { defineConverter, type Converter, type ConverterLike, type Infer } from "../converter";
import { shapeOf } from "../resolve";
import type { StandardIssue, StandardValidator } from "../standard-schema";

const NONE: readonly Violation[] = [];

export function refined(converter: ConverterLike, refinement: Refinement): Shape {
  const shape = shapeOf(converter);
  return shape.with({
    refinements: [...(shape.refinements ?? []), refinement],
    refiner: runRefinements,
    undoTransforms,
  });
}

function violationOf({ message, path: segments = [] }: StandardIssue, tested: unknown): Violation {
  const keys = Array.from(segments, (segment) => (typeof segment === "object" ? segment.key : segment));
  const value = keys.reduce((outer, key) => (outer as Record<PropertyKey, unknown> | null | undefined)?.[key], tested);
  return {
    path: keys.map((key) => (typeof key === "number" ? key : String(key))),
    fault: constraint("custom", `is not valid: ${message}`, { value: primitiveText(value), tested }),
  };
}

function whenKnown<T, U>(result: T | PromiseLike<T>, next: (known: T) => U): U | PromiseLike<U> {
  return isPromise(result) ? Promise.resolve(result).then(next) : next(result);
}

/** The test of a predicate and its message, or of a Standard Schema. */
export function testOf(name: string, rule: unknown, message = "is not valid"): Refinement["test"] {
  // An arktype schema is a function too, so the schema test goes first.
  if ("~standard" in Object(rule)) {
    return (value) =>
      whenKnown(
        (rule as StandardValidator)["~standard"].validate(value),
        ({ issues }) => issues?.map((issue) => violationOf(issue, value)) ?? NONE,
      );
  }
  if (typeof rule !== "function") misdeclared(`${name}() needs a predicate and a message, or a Standard Schema`);
  const broken: Violation[] = [{ path: [], fault: constraint("custom", message) }];
  const judge = (verdict: unknown): readonly Violation[] => (verdict ? NONE : broken);
  const predicate = rule as (...given: unknown[]) => unknown;
  // A synchronous predicate gets the value alone, as one such as `isEmail` has a use of its own for a second argument.
  return (value, context) => whenKnown(name === "refine" ? predicate(value) : predicate(value, context), judge);
}

/**
 * An extra rule: a predicate, or a zod, valibot or arktype schema. It checks the value and never changes it,
 * and it is not run on `null` or `undefined`.
 *
 * @example
 * refine(int(), (n) => n % 2 === 0, "must be even")
 * refine(String, z.iso.duration())
 */
export function refine<C extends ConverterLike>(
  converter: C,
  test: (value: NonNullable<Infer<C>>) => boolean,
  message: string,
): Converter<Infer<C>>;
export function refine<C extends ConverterLike>(converter: C, schema: StandardValidator): Converter<Infer<C>>;
export function refine(
  converter: ConverterLike,
  rule: StandardValidator | ((value: never) => boolean),
  message?: string,
): Converter<unknown> {
  return defineConverter(() => refined(converter, { test: testOf("refine", rule, message) }));
}

/** The two directions of a `transform`. */
export interface Transformer<Wire, Value> {
  /** Refuses by returning `invalid("why")`. */
  readonly read: (value: Wire) => Value | Invalid;
  readonly write: (value: Value) => Wire;
}

/**
 * A type of your own over any shape, in every format. `null` and `undefined` pass by unchanged.
 * Where the type stays the same, `write` may be left out.
 *
 * @example
 * transform(array(String), { read: (items) => new Set(items), write: (set) => [...set] })
 */
export function transform<C extends ConverterLike, Value>(
  converter: C,
  transformer: Transformer<NonNullable<Infer<C>>, Value>,
): Converter<Value | Extract<Infer<C>, null | undefined>>;
export function transform<C extends ConverterLike>(
  converter: C,
  transformer: {
    readonly read: (value: NonNullable<Infer<C>>) => NonNullable<Infer<C>> | Invalid;
    readonly write?: undefined;
  },
): Converter<Infer<C>>;
export function transform(converter: ConverterLike, transformer: object | undefined): Converter<unknown> {
  return defineConverter(() => {
    const { read, write } = (transformer ?? {}) as Partial<Transformer<unknown, unknown>>;
    if (typeof read !== "function" || (write !== undefined && typeof write !== "function"))
      misdeclared("transform() needs read, and write too where the type changes");
    return refined(converter, { read, write });
  });
}
