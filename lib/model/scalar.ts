import type { Fault } from "../issues/faults";
import { Invalid } from "../issues/validated";

export type Primitive = string | number | boolean;

/** What forms and schemas need to know about a scalar. Rules are data here, so that nothing is described twice. */
export interface ScalarFacts {
  /** The type that it has in JSON, or `undefined` for a choice that mixes types. */
  readonly type: "string" | "integer" | "number" | "boolean" | undefined;
  // prettier-ignore
  readonly format?:
    | "email" | "uuid" | "uri" | "date-time" | "date" | "time" | "decimal"
    | "int32" | "int64" | "bigint" | "float" | "double";
  /** Bounds on the value, in its JSON form. */
  readonly min?: number | string;
  readonly max?: number | string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: RegExp;
  readonly choices?: readonly { readonly value: Primitive; readonly label: string }[];
  /** The places after a decimal's point. */
  readonly scale?: number;
  readonly multiline?: boolean;
  /** The zone of a time that is sent with no offset. */
  readonly timeZone?: string;
  /** What a custom scalar has under this name, which may be JSON Schema keywords. */
  readonly schema?: unknown;
}

/** A value that is one piece of text on the wire. Built-in and custom scalars both take this form. */
export interface Scalar<T = unknown> {
  readonly name: string;
  /** Reads text, and refuses by returning an `Invalid`. `timeZone` is the call's. */
  fromParam(this: void, text: string, timeZone?: string): T | Invalid;
  toParam(this: void, value: T): string;
  /** Whether a value already has this type. */
  is(this: void, value: unknown): boolean;
  /** The first constraint that a value breaks. */
  check?(this: void, value: T): Fault | undefined;
  /** Reads a JSON number or boolean that `is` did not take. Without it, such a value is refused. */
  fromPrimitive?(this: void, value: number | bigint | boolean): T | Invalid;
  /** Reads the text of a JSON number that is too long for a double. Without it, the nearest double stands in. */
  fromDigits?(this: void, text: string): T | Invalid;
  /** Reads text that `fromParam` refused. A union tries this only once no member has taken the text otherwise. */
  fromLooseText?(this: void, text: string): T | undefined;
  /** The value in JSON, where that is not its text. */
  toJSON?(this: void, value: T): Primitive;
  /** Set where blank text is a value: whether this text counts as blank. */
  isBlank?(this: void, text: string): boolean;
  /** Whether even a value that `is` takes must pass through `fromParam`, which trims it or the like. */
  readonly normalizes?: boolean;
  /** The words of memory that a value takes, where that is far more than its text. */
  readonly words?: number;
  /** The form of a custom scalar. Its `fromParam` is the user's code, which may throw or return a promise. */
  readonly custom?: "class" | "object";
  readonly facts: ScalarFacts;
}

export const UNREADABLE = /* @__PURE__ */ new Invalid([]);

export function jsonOf(scalar: Scalar, value: unknown): Primitive {
  return scalar.toJSON ? scalar.toJSON(value) : scalar.toParam(value);
}

/** The text of a string, a number, a bigint or a boolean. Other values have none that is worth showing. */
export function primitiveText(value: unknown): string | undefined {
  const hasText =
    typeof value === "string" || typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
  return hasText ? String(value) : undefined;
}

export function isBigInt({ format }: Pick<ScalarFacts, "format">): boolean {
  return format === "int64" || format === "bigint";
}

/** Whether `toParam` may be given this value. A custom object cannot tell its own, and so is given any. */
export function isWritable(scalar: Scalar, value: unknown): boolean {
  return scalar.custom === "object" || scalar.is(value);
}

/** Whether a value is a number so large that neighbouring integers share it. */
export function mayBeRounded(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** The only way to tell whether a value belongs to a custom scalar object. It may throw, as the user's code may. */
export function survivesRoundTrip(scalar: Scalar, value: unknown): boolean {
  const read = scalar.fromParam(scalar.toParam(value));
  return !(read instanceof Invalid) && read?.constructor === value?.constructor;
}
