import type { IssueCode, IssueFacts, IssueRule } from "./issue";

/** An issue before it has a place and a message. */
export interface Fault extends IssueFacts {
  readonly code: IssueCode;
  readonly cause?: unknown;
  /** What the code that worded `reason` was looking at, and so may have quoted. */
  readonly tested?: unknown;
  /** How many steps above the fault's own place that was. */
  readonly testedAbove?: number;
}

export const MISSING: Fault = { code: "missing" };

export function typeCast(expected: string, value: string | undefined, reason?: string, cause?: unknown): Fault {
  return { code: "type_cast", expected, value, reason, cause };
}

export function constraint(rule: IssueRule, reason: string, facts?: Omit<Fault, "code">): Fault {
  return { code: "constraint", rule, reason, ...facts };
}

export function wrongShape(expected: string): Fault {
  return { code: "shape", expected, reason: `must be ${expected}` };
}

export function malformed(reason: string): Fault {
  return { code: "malformed", reason };
}

export function invalidBytes(charset: string): Fault {
  return malformed(`holds bytes that are not valid ${charset.toUpperCase()}; send UTF-8, or name the charset in use`);
}

export function tooLarge(limit: string, max: number): Fault {
  return { code: "too_large", limit, max, reason: `exceeds the ${limit} limit of ${max}` };
}

export function unsupported(reason: string): Fault {
  return { code: "unsupported", reason };
}

/** Thrown inside the library to give up on a request as a whole. Readers turn it into the one issue of an `Invalid`. */
export class Refusal {
  constructor(readonly fault: Fault) {}
}

export function refuse(fault: Fault): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- the try readers promise to build no Error
  throw new Refusal(fault);
}
