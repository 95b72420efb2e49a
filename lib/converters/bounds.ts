import { misdeclared } from "../issues/definition-error";
import { constraint, type Fault } from "../issues/faults";

/** Inclusive bounds. */
export interface Bounds<T = number> {
  readonly min?: T;
  readonly max?: T;
}

type Ordered = number | bigint;

/** How a bound is put into words, and into an issue's facts. */
export interface BoundWording<T> {
  reason(side: "least" | "most", bound: T): string;
  fact?(bound: T): number | string;
}

export const AMOUNT: BoundWording<Ordered> = {
  reason: (side, bound) => `must be at ${side} ${bound}`,
  fact: (bound) => (typeof bound === "bigint" ? String(bound) : bound),
};

export function counted(unit: string): BoundWording<number> {
  return { reason: (side, bound) => `must have at ${side} ${bound} ${unit}${bound === 1 ? "" : "s"}` };
}

/** The check for a pair of bounds, or `undefined` if there are none. */
export function boundsCheck<T extends Ordered>(
  { min, max }: Bounds<T>,
  wording: BoundWording<T>,
): ((amount: T) => Fault | undefined) | undefined {
  for (const bound of [min, max]) {
    const isOrdered = typeof bound === "bigint" || (typeof bound === "number" && !Number.isNaN(bound));
    if (bound !== undefined && !isOrdered) misdeclared("min and max must be valid values of the converter's type");
  }
  if (min === undefined && max === undefined) return undefined;
  const low = min ?? -Infinity;
  const high = max ?? Infinity;
  if (low > high) misdeclared("min is above max, so nothing can pass; swap them");
  const fact = (bound: T): number | string => wording.fact?.(bound) ?? Number(bound);
  const tooLow = min === undefined ? undefined : constraint(wording.reason("least", min), { min: fact(min) });
  const tooHigh = max === undefined ? undefined : constraint(wording.reason("most", max), { max: fact(max) });
  return (amount) => (amount < low ? tooLow : amount > high ? tooHigh : undefined);
}
