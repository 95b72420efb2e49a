import { CHECKS_DECLARATIONS } from "../edition/edition";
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
  /** What the rule's name ends in, after `min` or `max`. */
  readonly rule?: "Length" | "Items";
  reason(side: "least" | "most", bound: T): string;
  fact?(bound: T): number | string;
}

export const AMOUNT: BoundWording<Ordered> = {
  reason: (side, bound) => `must be at ${side} ${bound}`,
  fact: (bound) => (typeof bound === "bigint" ? String(bound) : bound),
};

export function counted(unit: "character" | "item"): BoundWording<number> {
  return {
    rule: unit === "item" ? "Items" : "Length",
    reason: (side, bound) => `must have at ${side} ${bound} ${unit}${bound === 1 ? "" : "s"}`,
  };
}

/** For dates and times, whose bounds are shown as text. */
export function moment(show: (bound: number) => string): BoundWording<number> {
  return { reason: (side, bound) => `must not be ${side === "least" ? "before" : "after"} ${show(bound)}`, fact: show };
}

function checkOrder(min: Ordered = -Infinity, max: Ordered = Infinity): void {
  const isOrdered = (bound: unknown): boolean =>
    typeof bound === "bigint" || (typeof bound === "number" && !Number.isNaN(bound));
  if (!isOrdered(min) || !isOrdered(max)) misdeclared("min and max must be valid values of the converter's type");
  if (min > max) misdeclared("min is above max, so nothing can pass; swap them");
}

/** The check for a pair of bounds, or `undefined` if there are none. */
export function boundsCheck<T extends Ordered>(
  { min, max }: Bounds<T>,
  wording: BoundWording<T>,
): ((amount: T) => Fault | undefined) | undefined {
  if (CHECKS_DECLARATIONS) checkOrder(min, max);
  if (min === undefined && max === undefined) return undefined;
  const low = min ?? -Infinity;
  const high = max ?? Infinity;
  const broken = (end: "min" | "max", bound: T | undefined): Fault | undefined =>
    bound === undefined
      ? undefined
      : constraint(`${end}${wording.rule ?? ""}`, wording.reason(end === "min" ? "least" : "most", bound), {
          [end]: wording.fact?.(bound) ?? Number(bound),
        });
  const tooLow = broken("min", min);
  const tooHigh = broken("max", max);
  return (amount) => (amount < low ? tooLow : amount > high ? tooHigh : undefined);
}

/** The same bounds in another form. */
export function mapBounds<T, U>({ min, max }: Bounds<T>, change: (bound: T) => U): Bounds<U> {
  return { min: min === undefined ? undefined : change(min), max: max === undefined ? undefined : change(max) };
}
