import { checkOptionNames } from "../../issues/definition-error";
import { invalid, type Invalid } from "../../issues/validated";
import { UNREADABLE } from "../../model/scalar";
import { AMOUNT, boundsCheck, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";
import { parseInteger, viaText } from "./digits";

function integer(name: string, least: number, most: number, bounds: Bounds): ScalarConverter<number> {
  return defineScalar<number>(name, () => {
    checkOptionNames(`${name.toLowerCase()}()`, bounds, ["min", "max"]);
    const is = (value: unknown): boolean =>
      Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
    const fromParam = (text: string): number | Invalid => {
      const value = parseInteger(text);
      return is(value) ? value : Number.isNaN(value) ? UNREADABLE : outOfRange;
    };
    const outOfRange = invalid(`expected ${least} to ${most}`);
    const width = most < Number.MAX_SAFE_INTEGER ? { min: least, max: most } : {};
    return {
      fromParam,
      toParam: String,
      is,
      check: boundsCheck<number>(bounds, AMOUNT),
      fromPrimitive: viaText(fromParam),
      toJSON: (value) => value,
      facts: {
        type: "integer",
        format: name === "Int32" ? "int32" : undefined,
        min: bounds.min === undefined ? width.min : Math.max(bounds.min, least),
        max: bounds.max === undefined ? width.max : Math.min(bounds.max, most),
      },
    };
  });
}

/**
 * Any safe integer: a sign and digits, nothing else.
 *
 * @example
 * int({ min: 1, max: 100 })
 */
export function int(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("Int", Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, bounds);
}

/** An integer from -128 to 127: `int8()`, `int8({ min: 0 })`. */
export function int8(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("Int8", -0x80, 0x7f, bounds);
}

/** An integer from -32,768 to 32,767: `int16()`, `int16({ min: 0 })`. */
export function int16(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("Int16", -0x8000, 0x7fff, bounds);
}

/** An integer from -2,147,483,648 to 2,147,483,647: `int32()`, `int32({ min: 1 })`. */
export function int32(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("Int32", -0x8000_0000, 0x7fff_ffff, bounds);
}

/** An integer from 0 to 255: `uint8()`, `uint8({ max: 100 })`. */
export function uint8(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("UInt8", 0, 0xff, bounds);
}

/** An integer from 0 to 65,535: `uint16()`, `uint16({ min: 1024 })`. */
export function uint16(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("UInt16", 0, 0xffff, bounds);
}

/** An integer from 0 to 4,294,967,295: `uint32()`, `uint32({ min: 1 })`. */
export function uint32(bounds: Bounds = {}): ScalarConverter<number> {
  return integer("UInt32", 0, 0xffff_ffff, bounds);
}
