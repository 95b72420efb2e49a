import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { checkOptionNames, misdeclared } from "../../issues/definition-error";
import { invalid, type Invalid } from "../../issues/validated";
import { MAX_BIGINT_DIGITS } from "../../model/limits";
import { UNREADABLE } from "../../model/scalar";
import { AMOUNT, boundsCheck, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";
import { isIntegerText, viaText } from "./digits";

function bigInteger(
  name: string,
  [least, most]: [bigint, bigint],
  bounds: Bounds<bigint | number>,
): ScalarConverter<bigint> {
  return defineScalar<bigint>(name, () => {
    if (CHECKS_DECLARATIONS) checkOptionNames(`${name.toLowerCase()}()`, bounds, ["min", "max"]);
    if (
      CHECKS_DECLARATIONS &&
      [bounds.min, bounds.max].some((bound) => typeof bound === "number" && !Number.isSafeInteger(bound))
    ) {
      misdeclared("min and max must be bigints or safe integers");
    }
    const isWide = name === "BigInt";
    const outOfRange = invalid(
      isWide ? `expected at most ${MAX_BIGINT_DIGITS} digits` : `expected ${least} to ${most}`,
    );
    const is = (value: unknown): boolean => typeof value === "bigint" && value >= least && value <= most;
    const fromParam = (text: string): bigint | Invalid => {
      const trimmed = text.trim();
      if (!isIntegerText(trimmed)) return UNREADABLE;
      const value = trimmed.length <= MAX_BIGINT_DIGITS + 1 ? BigInt(trimmed) : undefined;
      return is(value) ? value! : outOfRange;
    };
    return {
      fromParam,
      toParam: String,
      is,
      check: boundsCheck(bounds, AMOUNT),
      fromPrimitive: viaText(fromParam),
      facts: {
        type: "string",
        format: isWide ? "bigint" : "int64",
        min: (bounds.min ?? (least === 0n ? least : undefined))?.toString(),
        max: bounds.max?.toString(),
      },
    };
  });
}

/**
 * A signed 64-bit integer, exact from JSON too. It is written to JSON as text.
 *
 * @example
 * int64({ min: 1n }) // {"id":9007199254740993} gives 9007199254740993n
 */
export function int64(bounds: Bounds<bigint | number> = {}): ScalarConverter<bigint> {
  return bigInteger("Int64", [-(2n ** 63n), 2n ** 63n - 1n], bounds);
}

/** An unsigned 64-bit integer, read and written as `int64` is: `uint64()`, `uint64({ min: 1n })`. */
export function uint64(bounds: Bounds<bigint | number> = {}): ScalarConverter<bigint> {
  return bigInteger("UInt64", [0n, 2n ** 64n - 1n], bounds);
}

/** An integer of up to 4,096 digits, read and written as `int64` is: `bigint()`, `bigint({ min: 0n })`. */
export function bigint(bounds: Bounds<bigint | number> = {}): ScalarConverter<bigint> {
  const most = 10n ** BigInt(MAX_BIGINT_DIGITS) - 1n;
  return bigInteger("BigInt", [-most, most], bounds);
}
