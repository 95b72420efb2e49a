// Turns the result of a read into a Validated.
import { ParamDefinitionError } from "../issues/definition-error";
import { Refusal, type Fault } from "../issues/faults";
import { MAX_ISSUES, type ParamIssue } from "../issues/issue";
import { createIssue } from "../issues/messages";
import { cut, quote } from "../issues/quote";
import { Invalid, Valid, type Validated } from "../issues/validated";
import { Field } from "../model/class-model";
import { Trail } from "../model/trail";
import { fail, Failure, type PathStep } from "./failure";
import type { Run } from "./run";
import type { Slot } from "./slots";

export function report(result: unknown, sent: Slot, run: Run): Validated<unknown> {
  return run.mayHaveFailed && result instanceof Failure ? reject(result, sent, run) : new Valid(result);
}

function reject(result: Failure, sent: Slot, run: Run): Invalid {
  const issues: ParamIssue[] = [];
  addIssues(issues, result, Trail.root(run.model, run.options), undefined);
  return new Invalid(issues, sent);
}

/** Reports a refusal of the whole request. Anything else that was thrown is not the client's fault, and goes on. */
export function reportThrown(thrown: unknown, run: Run): Validated<unknown> {
  if (thrown instanceof Refusal) return report(fail(thrown.fault), undefined, run);
  throw thrown;
}

function addIssues(issues: ParamIssue[], failure: Failure, trail: Trail, field: Field | undefined): void {
  if (failure.mistake) throw new ParamDefinitionError(`${field?.label}: ${failure.mistake}`);
  if (failure.fault)
    issues.push(
      createIssue(failure.fault.code === "index" ? withSpelling(failure.fault, trail) : failure.fault, trail),
    );
  for (let branch = failure.first; branch && issues.length < MAX_ISSUES; branch = branch.next) {
    const { step } = branch;
    addIssues(issues, branch.failure, follow(trail, step), step instanceof Field ? step : field);
  }
}

function follow(trail: Trail, step: PathStep | undefined): Trail {
  if (step === undefined) return trail;
  if (step instanceof Field) return trail.field(step);
  if (typeof step === "number") return trail.index(step);
  return typeof step === "string" ? trail.entry(step) : trail.undeclared(step.prefix, step.name, step.rest);
}

function withSpelling(fault: Fault, { key }: Trail): Fault {
  const expected = cut(key + fault.expected!);
  return { ...fault, expected, reason: `${fault.reason!} ${quote(expected)}` };
}
