import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { checkOptionNames } from "../../issues/definition-error";
import { invalid, type Invalid } from "../../issues/validated";
import { UNREADABLE, type ScalarFacts } from "../../model/scalar";
import { EXACT_DIGITS } from "../../text/chars";
import { AMOUNT, boundsCheck, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";
import { decimalText, isIntegerText, parseDecimal, viaText } from "./digits";

const TOO_PRECISE = /* @__PURE__ */ invalid("it has more digits than a number can hold");

/** Whether the text is a whole number, such as a long id, that would be written back with other digits. */
function losesDigits(text: string, value: number): boolean {
  if (text.length <= EXACT_DIGITS || Number.isSafeInteger(value) || !isIntegerText(text.trim())) return false;
  const digits = text.trim().replace(/^[+-]?0*/, "");
  const shortest = Math.abs(value)
    .toExponential()
    .replace(/\.|e.*/g, "");
  return digits !== shortest.padEnd(digits.length, "0") && digits !== String(BigInt(Math.abs(value)));
}

function floatText(value: number): string {
  const text = decimalText(value);
  return Number.isInteger(value) && !text.includes("e") ? `${text}.0` : text;
}

function float(name: string, format: ScalarFacts["format"], bounds: Bounds): ScalarConverter<number> {
  return defineScalar<number>(name, () => {
    if (CHECKS_DECLARATIONS) checkOptionNames(`${name.toLowerCase()}()`, bounds, ["min", "max"]);
    const is =
      format === "float"
        ? (value: unknown) => typeof value === "number" && Number.isFinite(Math.fround(value))
        : Number.isFinite;
    const fromParam = (text: string): number | Invalid => {
      const value = parseDecimal(text);
      if (!is(value)) return UNREADABLE;
      return format === undefined && losesDigits(text, value) ? TOO_PRECISE : value;
    };
    return {
      fromParam,
      toParam: format ? floatText : decimalText,
      is,
      check: boundsCheck<number>(bounds, AMOUNT),
      fromPrimitive: (value) => (typeof value === "number" ? UNREADABLE : viaText(fromParam)(value)),
      toJSON: (value) => value,
      facts: { type: "number", format, ...bounds },
    };
  });
}

/**
 * A finite decimal, exponent allowed. A whole number with more digits than a double holds is refused.
 *
 * @example
 * number({ min: 0, max: 1 })
 */
export function number(bounds: Bounds = {}): ScalarConverter<number> {
  return float("Number", undefined, bounds);
}

/**
 * A decimal within the range of a 32-bit float. It is not rounded to one.
 *
 * @example
 * float32() // 42 is written as 42.0
 */
export function float32(bounds: Bounds = {}): ScalarConverter<number> {
  return float("Float32", "float", bounds);
}

/**
 * A finite decimal, read as the nearest double.
 *
 * @example
 * float64({ min: -90, max: 90 }) // 42 is written as 42.0
 */
export function float64(bounds: Bounds = {}): ScalarConverter<number> {
  return float("Float64", "double", bounds);
}
