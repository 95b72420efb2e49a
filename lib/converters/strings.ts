import { checkOptionNames, misdeclared } from "../issues/definition-error";
import { constraint, type Fault } from "../issues/faults";
import { invalid } from "../issues/validated";
import { isBlankText, type ScalarFacts } from "../model/scalar";
import { boundsCheck, counted, type Bounds } from "./bounds";
import { defineScalar, type ScalarConverter } from "./converter";

/** The options of `string()`. `min` and `max` count code points. */
export interface StringOptions extends Bounds {
  /** Must match somewhere in the text: anchor it with `^` and `$` to cover the whole. */
  readonly pattern?: RegExp;
  /** Removes white space at both ends before any check. */
  readonly trim?: boolean;
}

const SURROGATE = /[\ud800-\udbff]/;

function codePointCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) count++;
  return count;
}

function patternCheck(pattern: RegExp): (text: string) => Fault | undefined {
  if (typeof pattern.source !== "string") misdeclared("pattern must be a RegExp, as in /^[a-z]+$/");
  // With the g or y flag, a RegExp would carry its position from one request to the next.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
  const mismatch = constraint(`must match ${String(stateless)}`, { pattern: pattern.source });
  return (text) => (stateless.test(text) ? undefined : mismatch);
}

const unchanged = (text: string): string => text;

/**
 * Text, exactly as it was sent.
 *
 * @example
 * string({ min: 1, max: 80, trim: true })
 */
export function string(options: StringOptions = {}): ScalarConverter<string> {
  return defineScalar<string>("String", () => {
    checkOptionNames("string()", options, ["min", "max", "pattern", "trim"]);
    const { min, max, pattern, trim } = options;
    const checkLength = boundsCheck(options, counted("character"));
    const checkPattern = pattern && patternCheck(pattern);
    return {
      fromParam: trim ? (text) => text.trim() : unchanged,
      toParam: unchanged,
      is: (value) => typeof value === "string",
      check: checkLength ? (text) => checkLength(codePointCount(text)) ?? checkPattern?.(text) : checkPattern,
      isBlank: trim ? isBlankText : (text) => text === "",
      normalizes: trim,
      facts: { type: "string", minLength: min, maxLength: max, pattern },
    };
  });
}

function formatted(
  name: string,
  test: (text: string) => boolean,
  hint: string,
  facts: Partial<ScalarFacts>,
): ScalarConverter<string> {
  const refusal = invalid(`expected ${hint}`);
  return defineScalar<string>(name, () => ({
    fromParam(text) {
      const trimmed = text.trim();
      return test(trimmed) ? trimmed : refusal;
    },
    toParam: unchanged,
    is: (value) => typeof value === "string" && test(value),
    facts: { type: "string", ...facts },
  }));
}

/**
 * Exactly one code point.
 *
 * @example
 * char() // "A", "é", "😀"
 */
export function char(): ScalarConverter<string> {
  const isOne = (text: string): boolean => text.length <= 2 && codePointCount(text) === 1;
  return formatted("Char", isOne, "one character", { minLength: 1, maxLength: 1 });
}

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d]+(?:-+[a-z\d]+)*\.)+[a-z\d]+(?:-+[a-z\d]+)*$/i;
const MAX_EMAIL_LENGTH = 254;

/**
 * An ASCII email address whose domain has a dot.
 *
 * @example
 * email() // "ada+news@example.com"
 */
export function email(): ScalarConverter<string> {
  const isEmail = (text: string): boolean => text.length <= MAX_EMAIL_LENGTH && EMAIL.test(text);
  return formatted("Email", isEmail, "an address such as name@example.com", { format: "email" });
}

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;

/**
 * A hyphenated UUID of any version, in the letter case that was sent.
 *
 * @example
 * uuid() // "3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b"
 */
export function uuid(): ScalarConverter<string> {
  return formatted("UUID", (text) => UUID.test(text), "hex digits in groups of 8-4-4-4-12", { format: "uuid" });
}
