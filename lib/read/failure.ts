import type { Fault } from "../issues/faults";
import { MAX_ISSUES } from "../issues/issue";
import type { Field } from "../model/class-model";

/** A key that no field answers to. With no `name`, it is the `paramKey` itself. */
export class Undeclared {
  constructor(
    readonly prefix: string | null,
    readonly name: string | undefined,
    readonly rest: string,
  ) {}
}

/** One step down: to a field, a list index or a record key. */
export type PathStep = Field | number | string | Undeclared;

interface Branch {
  readonly step: PathStep | undefined;
  readonly failure: Failure;
  next: Branch | undefined;
}

/** How many failures have been made, by any read. */
export const tally = { made: 0 };

/**
 * What a reader returns in place of a value: a fault, or a tree of them. Paths are added on the way back up,
 * so a read that succeeds never tracks where it is.
 */
export class Failure {
  /** Its children, as a linked list, which costs less to make than an array. */
  first: Branch | undefined = undefined;
  last: Branch | undefined = undefined;
  count: number;

  constructor(
    readonly fault: Fault | undefined,
    /** A fatal failure ends the read: it displaces all others, and a union tries no further member. */
    readonly isFatal = false,
    /** Set where the fault is the program's. It is thrown as a ParamDefinitionError, once its field is known. */
    readonly mistake: string | undefined = undefined,
  ) {
    this.count = fault ? 1 : 0;
    tally.made++;
  }

  /** Whether reading on could add anything. */
  get isFull(): boolean {
    return this.isFatal || this.count >= MAX_ISSUES;
  }
}

export function fail(fault: Fault): Failure {
  return new Failure(fault);
}

export function failFatally(fault: Fault): Failure {
  return new Failure(fault, true);
}

export function mistake(problem: string): Failure {
  return new Failure(undefined, true, problem);
}

/** Adds a child's failure to those of its siblings. */
export function collect(siblings: Failure | undefined, step: PathStep | undefined, child: Failure): Failure {
  if (siblings?.isFatal || (siblings?.isFull && !child.isFatal)) return siblings;
  const all = siblings && !child.isFatal ? siblings : new Failure(undefined, child.isFatal);
  const branch = { step, failure: child, next: undefined };
  if (all.last) all.last.next = branch;
  else all.first = branch;
  all.last = branch;
  all.count += child.count;
  return all;
}
