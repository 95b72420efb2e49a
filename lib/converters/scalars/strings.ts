import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { takesShortcuts } from "../../edition/fast-paths";
import { checkChoice, checkOptionNames, misdeclared } from "../../issues/definition-error";
import { constraint, type Fault } from "../../issues/faults";
import { invalid } from "../../issues/validated";
import type { Scalar, ScalarFacts } from "../../model/scalar";
import { isBlankText } from "../../text/chars";
import { boundsCheck, counted, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";

/** The options of `string()`. `min` and `max` count code points. */
export interface StringOptions extends Bounds {
  /** Must match somewhere in the text: anchor it with `^` and `$` to cover the whole. */
  readonly pattern?: RegExp;
  /** Removes white space at both ends before any check. */
  readonly trim?: boolean;
  /** Changes the letter case before any check. */
  readonly case?: "lower" | "upper";
  /** Turns CRLF into LF before any check, so that lengths agree with a browser's. A form gives it a `<textarea>`. */
  readonly multiline?: boolean;
}

/** Strings come in many layouts, and a bare `.length` that has met them all becomes a lookup. Joining tells V8 the type. */
const lengthOf = (text: string): number => ("" + text).length;

const SURROGATE = /[\ud800-\udbff]/;

function codePointCount(text: string): number {
  if (takesShortcuts() && !SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) count++;
  return count;
}

function patternCheck(pattern: RegExp): (text: string) => Fault | undefined {
  if (CHECKS_DECLARATIONS && typeof pattern.source !== "string")
    misdeclared("pattern must be a RegExp, as in /^[a-z]+$/");
  // With the g or y flag, a RegExp would carry its position from one request to the next.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
  const mismatch = constraint("pattern", `must match ${String(stateless)}`, { pattern: pattern.source });
  return (text) => (stateless.test(text) ? undefined : mismatch);
}

/** A code point is one or two units, so most texts are within their bounds whichever it is, and need no counting. */
function lengthCheck(bounds: Bounds): ((text: string) => Fault | undefined) | undefined {
  const checkCount = boundsCheck(bounds, counted("character"));
  const least = 2 * (bounds.min ?? 0) - 1;
  const most = bounds.max ?? Infinity;
  return (
    checkCount &&
    ((text) =>
      takesShortcuts() && lengthOf(text) >= least && lengthOf(text) <= most
        ? undefined
        : checkCount(codePointCount(text)))
  );
}

type Change = (text: string) => string;
const unchanged: Change = (text) => text;

function caseChange(letterCase: StringOptions["case"]): Change | undefined {
  checkChoice("case", letterCase, ["lower", "upper"]);
  return letterCase && (letterCase === "lower" ? (text) => text.toLowerCase() : (text) => text.toUpperCase());
}

function normalizer({ trim, multiline, case: letterCase }: StringOptions): Change | undefined {
  const changes: (Change | false | undefined)[] = [
    trim && ((text) => text.trim()),
    multiline &&
      ((text) =>
        text.includes("\r") ? text.replace(/\r+\n|\r+/g, (ends) => (ends.endsWith("\n") ? "\n" : ends)) : text),
    caseChange(letterCase),
  ];
  return changes.reduce<Change | undefined>(
    (before, next) => (before && next ? (text) => next(before(text)) : next || before),
    undefined,
  );
}

/**
 * Text, exactly as it was sent.
 *
 * @example
 * string({ min: 1, max: 80, trim: true })
 */
export function string(options: StringOptions = {}): ScalarConverter<string> {
  return defineScalar<string>("String", () => {
    checkOptionNames("string()", options, ["min", "max", "pattern", "trim", "case", "multiline"]);
    const { min, max, pattern, trim, multiline } = options;
    const checkLength = lengthCheck(options);
    const checkPattern = pattern && patternCheck(pattern);
    const normalize = normalizer(options);
    return {
      fromParam: normalize ?? unchanged,
      toParam: unchanged,
      is: (value) => typeof value === "string",
      check:
        checkLength && checkPattern ? (text) => checkLength(text) ?? checkPattern(text) : (checkLength ?? checkPattern),
      isBlank: trim ? isBlankText : (text) => text === "",
      normalizes: normalize !== undefined,
      facts: { type: "string", minLength: min, maxLength: max, pattern, multiline },
    };
  });
}

/** Text of a fixed form, around which white space does not count. */
function formatted(
  test: (text: string) => boolean,
  hint: string,
  facts: Partial<ScalarFacts>,
  change?: Change,
): Omit<Scalar<string>, "name"> {
  const refusal = invalid(`expected ${hint}`);
  return {
    fromParam(text) {
      const trimmed = text.trim();
      return test(trimmed) ? (change?.(trimmed) ?? trimmed) : refusal;
    },
    toParam: unchanged,
    is: (value) => typeof value === "string" && test(value),
    normalizes: change !== undefined,
    facts: { type: "string", ...facts },
  };
}

/**
 * Exactly one code point.
 *
 * @example
 * char() // "A", "é", "😀"
 */
export function char(): ScalarConverter<string> {
  const isOne = (text: string): boolean => text.length <= 2 && codePointCount(text) === 1;
  return defineScalar("Char", () => formatted(isOne, "one character", { minLength: 1, maxLength: 1 }));
}

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d]+(?:-+[a-z\d]+)*(?:\.[a-z\d]+(?:-+[a-z\d]+)*)+$/i;
const MAX_EMAIL_LENGTH = 254;

/**
 * An ASCII email address whose domain has a dot.
 *
 * @example
 * email({ case: "lower" }) // "ada+news@example.com"
 */
export function email(options: Pick<StringOptions, "case"> = {}): ScalarConverter<string> {
  const isEmail = (text: string): boolean => lengthOf(text) <= MAX_EMAIL_LENGTH && EMAIL.test(text);
  return defineScalar("Email", () => {
    checkOptionNames("email()", options, ["case"]);
    return formatted(isEmail, "an address such as name@example.com", { format: "email" }, caseChange(options.case));
  });
}

/** Each digit is written out: V8 takes twice as long over a counted group. */
const UUID = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ "^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$".replaceAll("x", "[\\da-fA-F]"),
);

/**
 * A hyphenated UUID, in the letter case that was sent: of any version, or of the one named.
 *
 * @example
 * uuid({ version: 4 }) // "3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b"
 */
export function uuid(options: { readonly version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 } = {}): ScalarConverter<string> {
  return defineScalar("UUID", () => {
    checkOptionNames("uuid()", options, ["version"]);
    const { version } = options;
    checkChoice("version", version, [1, 2, 3, 4, 5, 6, 7, 8]);
    if (version === undefined)
      return formatted((text) => UUID.test(text), "hex digits in groups of 8-4-4-4-12", { format: "uuid" });
    const pattern = new RegExp(`^.{14}${version}.{4}[89abAB].{16}$`);
    return formatted((text) => UUID.test(text) && pattern.test(text), `a UUID of version ${version}`, {
      format: "uuid",
      pattern,
    });
  });
}
