// Turns what a read has found into issues.
import { ParamDefinitionError } from "../issues/definition-error";
import type { Fault } from "../issues/faults";
import { MAX_ISSUES, type ParamIssue } from "../issues/issue";
import { createIssue } from "../issues/messages";
import { cut, quote } from "../issues/quote";
import { rootPath, type WirePath } from "../model/keys/wire-path";
import { Field } from "../model/model";
import { withoutSecrets } from "./secrets";
import type { ReadContext } from "./state/context";
import type { Findings, PathStep } from "./state/findings";

export function issuesOf(found: Findings, { model, options }: ReadContext): ParamIssue[] {
  const issues: ParamIssue[] = [];
  addIssues(issues, found, rootPath(model, options), undefined);
  return issues;
}

/** `field` is the nearest one. */
function addIssues(issues: ParamIssue[], found: Findings, place: WirePath, field: Field | undefined): void {
  if (found.mistake) throw new ParamDefinitionError(`${field?.fullName}: ${found.mistake}`);
  const fault = found.fault?.code === "index" ? withSpelling(found.fault, place) : found.fault;
  if (fault)
    issues.push(createIssue(fault.tested === undefined ? fault : withoutSecrets(fault, isSecret(fault, place)), place));
  for (let branch = found.first; branch && issues.length < MAX_ISSUES; branch = branch.next) {
    const { step, findings } = branch;
    if (findings.count > 0) addIssues(issues, findings, follow(place, step), step instanceof Field ? step : field);
  }
}

/** Whether all that was tested is sensitive. */
function isSecret({ testedAbove = 0 }: Fault, { path, secretFrom }: WirePath): boolean {
  return path.length - testedAbove >= secretFrom;
}

function follow(place: WirePath, step: PathStep | undefined): WirePath {
  if (step === undefined) return place;
  if (step instanceof Field) return place.field(step);
  if (typeof step === "number") return place.index(step);
  return typeof step === "string" ? place.entry(step) : place.undeclared(step.prefix, step.name, step.rest);
}

function withSpelling(fault: Fault, { key }: WirePath): Fault {
  const expected = cut(key + fault.expected!);
  return { ...fault, expected, reason: `${fault.reason!} ${quote(expected)}` };
}
