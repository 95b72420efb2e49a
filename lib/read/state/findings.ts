// What a reader returns in place of a plain value. Paths are added on the way back up, so a read that succeeds never
// tracks where it is.
import type { Fault } from "../../issues/faults";
import { MAX_ISSUES } from "../../issues/issue";
import type { Field } from "../../model/model";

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

export interface Branch {
  readonly step: PathStep | undefined;
  readonly findings: Findings;
  next: Branch | undefined;
}

/** A rule that runs once the read is over. It gives what it found wrong, if anything. */
export type DeferredTest = () => Promise<Findings | undefined>;

/** A tree of what was found in a value and its parts: faults, and rules that still have to be awaited. */
export class Findings {
  /** The branches, as a linked list, which costs less to make than an array. */
  first: Branch | undefined = undefined;
  last: Branch | undefined = undefined;
  /** How many faults the tree holds. With none, it only holds deferred tests, and `value` is what was read. */
  count: number;
  value: unknown = undefined;
  /** It runs only if nothing in the branches has failed. */
  test: DeferredTest | undefined = undefined;
  /** Whether the tree holds a test at all. */
  isWaiting = false;
  /** Whether something in it was refused only because loose spellings were turned off. */
  wantsLoose = false;

  constructor(
    readonly fault: Fault | undefined,
    /** A fatal fault ends the read: it displaces all others, and a union tries no further member. */
    readonly isFatal = false,
    /** Set where the fault is the program's. It is thrown as a ParamDefinitionError, once its field is known. */
    readonly mistake: string | undefined = undefined,
  ) {
    this.count = (fault ?? mistake) ? 1 : 0;
  }

  /** Whether reading on could add anything. */
  get isFull(): boolean {
    return this.isFatal || this.count >= MAX_ISSUES;
  }
}

export function fail(fault: Fault): Findings {
  return new Findings(fault);
}

export function failFatally(fault: Fault): Findings {
  return new Findings(fault, true);
}

export function mistake(problem: string): Findings {
  return new Findings(undefined, true, problem);
}

export function hasFailed(result: unknown): result is Findings {
  return result instanceof Findings && result.count > 0;
}

/** Adds what was found in one part to what was found in its siblings. */
export function collect(siblings: Findings | undefined, step: PathStep | undefined, part: Findings): Findings {
  if (siblings?.isFatal || (siblings?.isFull && !part.isFatal)) return siblings;
  const all = siblings && !part.isFatal ? siblings : new Findings(undefined, part.isFatal);
  const branch: Branch = { step, findings: part, next: undefined };
  if (all.last) all.last.next = branch;
  else all.first = branch;
  all.last = branch;
  all.count += part.count;
  all.isWaiting ||= part.isWaiting;
  all.wantsLoose ||= part.wantsLoose;
  return all;
}

/** The result of reading a value whose parts have been collected: the value itself, where nothing was found. */
export function resultOf(value: unknown, found: Findings | undefined): unknown {
  if (found === undefined) return value;
  if (found.count === 0) found.value = value;
  return found;
}

/** Puts off a test of a value until what was found in it so far has passed. */
export function defer(found: Findings | undefined, test: DeferredTest): Findings {
  const deferred = found ? collect(undefined, undefined, found) : new Findings(undefined);
  deferred.test = test;
  deferred.isWaiting = true;
  return deferred;
}
