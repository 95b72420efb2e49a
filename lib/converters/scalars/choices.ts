import { misdeclared } from "../../issues/definition-error";
import { invalid, type Invalid } from "../../issues/validated";
import type { Primitive, Scalar, ScalarFacts } from "../../model/scalar";
import { isBlankText } from "../../text/chars";
import { parseBoolean } from "./boolean";
import { defineScalar, type ScalarConverter } from "../converter";
import { parseDecimal } from "./digits";

type Choice = NonNullable<ScalarFacts["choices"]>[number];

function typeOfAll(values: readonly Primitive[]): ScalarFacts["type"] {
  if (values.every(Number.isInteger)) return "integer";
  return (["string", "number", "boolean"] as const).find((type) => values.every((value) => typeof value === type));
}

function isAmong(values: readonly Primitive[], value: unknown): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] === value) return true;
  return false;
}

/** A choice reads by its value's text first, and then by its label. */
function choice(choices: readonly Choice[]): Omit<Scalar<Primitive>, "name"> {
  const values = choices.map(({ value }) => value);
  if (!values.every((value) => typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))) {
    misdeclared("a choice must be a string, a finite number, a boolean or null");
  }
  const texts = [...values.map(String), ...choices.map(({ label }) => label)];
  const clash = values.find((value) => values[texts.indexOf(String(value))] !== value);
  if (clash !== undefined) misdeclared(`two choices are both written as ${clash}; remove one`);
  const byText = new Map(texts.map((text, index) => [text, values[index % values.length]!] as const).reverse());
  const few = texts.slice(0, Math.min(values.length, 8));
  const known = new Set<unknown>(values);
  const refusal = invalid(`expected one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);
  const respelt = (text: string): Primitive | Invalid =>
    byText.get(text.trim()) ?? [parseDecimal(text), parseBoolean(text)].find((value) => known.has(value)) ?? refusal;
  return {
    fromParam(text) {
      // Among a few choices, comparing takes less time than hashing the text.
      for (let i = 0; i < few.length; i++) if (few[i] === text) return values[i]!;
      return byText.get(text) ?? respelt(text);
    },
    toParam: String,
    is: values.length > few.length ? (value) => known.has(value) : (value) => isAmong(values, value),
    fromPrimitive: () => refusal,
    toJSON: (value) => value,
    isBlank: texts.some(isBlankText) ? (text) => text === "" : undefined,
    facts: { type: typeOfAll(values), choices },
  };
}

/**
 * One of some literal values. With `null` among them, it is nullable.
 *
 * @example
 * oneOf("light", "dark")
 * oneOf(10, 25, 50)
 */
export function oneOf<const T extends readonly (string | number | boolean | null)[]>(
  ...literals: T
): ScalarConverter<T[number]> {
  const build = (): Omit<Scalar<Primitive>, "name"> => {
    if (literals.length === 0) misdeclared("oneOf() has no choices; list at least one");
    return choice(literals.filter((value) => value !== null).map((value) => ({ value, label: String(value) })));
  };
  return defineScalar("Choice", build, literals.includes(null));
}

/**
 * A member of a TypeScript enum, or of an object of constants. It is read by value or by name, and written by value.
 *
 * @example
 * enum Level { Low, High }
 * enumOf(Level) // level=0 and level=Low both give Level.Low
 */
export function enumOf<const E extends Record<string, string | number>>(members: E): ScalarConverter<E[keyof E]> {
  const build = (): Omit<Scalar<Primitive>, "name"> => {
    const entries = Object.entries<string | number>(members ?? {});
    // A numeric enum also maps each value back to its name.
    const named = entries.filter(
      ([name, value]) => !(typeof members[value] === "number" && String(members[value]) === name),
    );
    if (named.length === 0) misdeclared("enumOf() has no members; pass an enum that is declared before the class");
    return choice(named.map(([label, value]) => ({ value, label })));
  };
  return defineScalar("Enum", build) as ScalarConverter<E[keyof E]>;
}
