import type { Fault } from "../issues/faults";
import type { ParamContext } from "./options";

/** A broken rule, at a path below the value that was tested. */
export interface Violation {
  readonly path: readonly (string | number)[];
  readonly fault: Fault;
}

/** A `refine`, a `refineAsync` or a `transform`. They run innermost first, and never see `null` or `undefined`. */
export interface Refinement {
  test?(value: unknown, context: ParamContext): readonly Violation[] | PromiseLike<readonly Violation[]>;
  /** Whether `test` is put off until the read is over, and awaited. */
  readonly isAsync?: boolean;
  /** Gives the new value, or an `Invalid`. */
  readonly read?: (value: unknown) => unknown;
  readonly write?: (value: unknown) => unknown;
}
