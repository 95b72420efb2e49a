import { misdeclared } from "../issues/definition-error";
import { constraint } from "../issues/faults";
import type { Invalid } from "../issues/validated";
import { primitiveText } from "../model/scalar";
import type { Step, Violation } from "../model/shape";
import { defineConverter, type Converter, type ConverterLike, type Infer } from "./converter";
import { shapeOf } from "./resolve";
import type { StandardIssue, StandardValidator } from "./standard-schema";

const NONE: readonly Violation[] = [];

function predicateStep(test: (value: unknown) => unknown, message = "is not valid"): Step {
  const broken = [{ path: [], fault: constraint(message) }];
  return {
    test(value) {
      const verdict = test(value);
      return typeof verdict === "object" && verdict !== null && "then" in verdict
        ? (verdict as Promise<unknown>)
        : verdict
          ? NONE
          : broken;
    },
  };
}

function violationOf({ message, path: segments = [] }: StandardIssue, root: unknown): Violation {
  const keys = Array.from(segments, (segment) => (typeof segment === "object" ? segment.key : segment));
  const value = keys.reduce((outer, key) => (outer as Record<PropertyKey, unknown> | null | undefined)?.[key], root);
  // The value goes along so that a message that quotes a sensitive one can be held back.
  const text = primitiveText(value);
  return {
    path: keys.map((key) => (typeof key === "number" ? key : String(key))),
    fault: constraint(`is not valid: ${message}`, { value: text }),
  };
}

function schemaStep(schema: StandardValidator): Step {
  return {
    test(value) {
      const result = schema["~standard"].validate(value);
      return "then" in result ? result : (result.issues?.map((issue) => violationOf(issue, value)) ?? NONE);
    },
  };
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
  return defineConverter(() => {
    // An arktype schema is a function too, so the schema test goes first.
    if ("~standard" in Object(rule)) return shapeOf(converter).withStep(schemaStep(rule as StandardValidator));
    if (typeof rule !== "function") misdeclared("refine() needs a predicate and a message, or a Standard Schema");
    return shapeOf(converter).withStep(predicateStep(rule as (value: unknown) => unknown, message));
  });
}

/** The two directions of a `transform`. */
export interface Transformer<Wire, Value> {
  /** Refuses by returning `invalid("why")`. */
  readonly read: (value: Wire) => Value | Invalid;
  readonly write: (value: Value) => Wire;
}

/**
 * A type of your own over any shape, in every format. `null` and `undefined` pass by unchanged.
 *
 * @example
 * transform(array(String), { read: (items) => new Set(items), write: (set) => [...set] })
 */
export function transform<C extends ConverterLike, Value>(
  converter: C,
  transformer: Transformer<NonNullable<Infer<C>>, Value>,
): Converter<Value | Extract<Infer<C>, null | undefined>> {
  return defineConverter(() => {
    const { read, write } = (transformer ?? {}) as Transformer<unknown, unknown>;
    if (typeof read !== "function" || typeof write !== "function") misdeclared("transform() needs both read and write");
    return shapeOf(converter).withStep({ read, write });
  });
}
