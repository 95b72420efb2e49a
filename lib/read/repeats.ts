import { isBoolean, type Shape } from "../model/shape";
import { fail } from "./failure";
import { REPEATED } from "./misplaced";
import type { Run } from "./run";
import { BARE, Sent, type Slot } from "./slots";

function saysTrue(shape: Shape, slot: Slot): boolean {
  const value = slot instanceof Sent ? slot.value : slot;
  return value === BARE || value === true || (typeof value === "string" && shape.scalar!.fromParam(value) === true);
}

/** The last value of a scalar wins. For a boolean any true does, which reads a hidden input and a checkbox in either order. */
export function repeated(shape: Shape, earlier: Slot, later: Slot, run: Run): Slot {
  if (isBoolean(shape)) return saysTrue(shape, earlier) ? earlier : later;
  return run.refusesExtras ? fail(REPEATED) : later;
}
