import { checkOptionNames, misdeclared } from "../../issues/definition-error";
import { constraint, type Fault } from "../../issues/faults";
import { invalid, Invalid } from "../../issues/validated";
import { MAX_BIGINT_DIGITS } from "../../model/limits";
import { significantDigits } from "../../read/json/long-numbers";
import { EXACT_DIGITS } from "../../text/chars";
import { mapBounds, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";
import { viaText } from "./digits";

/** The options of `decimal()`. */
export interface DecimalOptions extends Bounds<string | number> {
  /** The places after the point. Fewer are filled with zeros; more are refused, unless they are zeros. */
  readonly scale?: number;
}

const PLAIN = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const NOT_PLAIN = /* @__PURE__ */ invalid("expected digits with at most one point, such as 12.50");
const ROUNDED = /* @__PURE__ */ invalid("a number this long may have been rounded; send it as text");

/** The one spelling of a decimal: no `+`, no leading zeros, no sign on zero. */
function normalized(text: string, scale: number | undefined): string | Invalid {
  if (text.length > MAX_BIGINT_DIGITS + 2) return invalid(`expected at most ${MAX_BIGINT_DIGITS} digits`);
  const [, sign, digits, sent = ""] = PLAIN.exec(text) ?? [];
  if (digits === undefined) return NOT_PLAIN;
  if (scale !== undefined && /[^0]/.test(sent.slice(scale)))
    return invalid(
      scale === 0 ? "expected a whole number" : `expected at most ${scale} decimal place${scale === 1 ? "" : "s"}`,
    );
  const whole = digits.replace(/^0+/, "") || "0";
  const places = scale === undefined ? sent : sent.slice(0, scale).padEnd(scale, "0");
  return (sign === "-" && /[^0]/.test(whole + places) ? "-" : "") + whole + (places === "" ? "" : `.${places}`);
}

/** A JSON number's text, with its exponent written out. */
function withoutExponent(text: string): string {
  const [, sign, whole, places = "", exponent] = /^(-?)(\d+)(?:\.(\d+))?e(.+)$/i.exec(text) ?? [];
  if (whole === undefined || Math.abs(Number(exponent)) > MAX_BIGINT_DIGITS) return text;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + places).padEnd(point, "0");
  return `${sign}${digits.slice(0, Math.max(0, point))}.${digits.slice(Math.max(0, point))}`;
}

function isBelow(a: string, b: string): boolean {
  // Rounding to doubles keeps the order of any two that it does not make equal.
  if (Number(a) !== Number(b)) return Number(a) < Number(b);
  const [first, second] = [a.split("."), b.split(".")];
  const scale = Math.max(first[1]?.length ?? 0, second[1]?.length ?? 0);
  const units = ([whole, places = ""]: string[]): bigint => BigInt(whole + places.padEnd(scale, "0"));
  return units(first) < units(second);
}

function decimalBounds(options: DecimalOptions): Bounds<string> {
  const bounds = mapBounds(options, (bound) => {
    const text = normalized(withoutExponent(String(bound)), undefined);
    return text instanceof Invalid ? misdeclared("min and max must be decimals, as text or as numbers") : text;
  });
  if (bounds.min && bounds.max && isBelow(bounds.max, bounds.min))
    misdeclared("min is above max, so nothing can pass; swap them");
  return bounds;
}

/**
 * An exact decimal, such as an amount of money, as plain text. A JSON number keeps every digit, and nothing is rounded.
 *
 * @example
 * decimal({ scale: 2, min: 0 }) // 12.5 gives "12.50", and 12.505 is refused
 */
export function decimal(options: DecimalOptions = {}): ScalarConverter<string> {
  return defineScalar<string>("Decimal", () => {
    checkOptionNames("decimal()", options, ["scale", "min", "max"]);
    const { scale } = options;
    if (scale !== undefined && !(Number.isInteger(scale) && scale >= 0 && scale <= 1000))
      misdeclared("scale must be a whole number from 0 to 1000");
    const { min, max } = decimalBounds(options);
    const fromParam = (text: string): string | Invalid => normalized(text.trim(), scale);
    const fromDigits = (text: string): string | Invalid => fromParam(withoutExponent(text));
    const fromNumber = viaText(fromDigits);
    const check = (value: string): Fault | undefined => {
      if (min !== undefined && isBelow(value, min)) return constraint("min", `must be at least ${min}`, { min });
      return max !== undefined && isBelow(max, value)
        ? constraint("max", `must be at most ${max}`, { max })
        : undefined;
    };
    return {
      fromParam,
      fromDigits,
      // Our own parser hands over a longer number as its digits, so one that arrives as a double came by another.
      fromPrimitive: (value) =>
        typeof value === "number" && significantDigits(String(value)).length > EXACT_DIGITS
          ? ROUNDED
          : fromNumber(value),
      toParam: (value) => value,
      is: (value) => typeof value === "string" && typeof normalized(value, scale) === "string",
      check: (min ?? max) === undefined ? undefined : check,
      normalizes: true,
      facts: { type: "string", format: "decimal", scale, min, max },
    };
  });
}
