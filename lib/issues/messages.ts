import type { Fault } from "./faults";
import type { IssueCode, ParamIssue, ParamMessages } from "./issue";
import { cut, quote } from "./quote";

/** Where a fault was found, and how it may be worded there. */
export interface IssuePlace {
  readonly path: readonly (string | number)[];
  readonly key: string;
  readonly subject: string;
  readonly sensitive: boolean;
  readonly messages: ParamMessages | undefined;
}

type Draft = { -readonly [K in keyof ParamIssue]: ParamIssue[K] };

/** How a message starts. */
export function subjectOf(key: string): string {
  return key === "" ? "The request " : `Parameter ${quote(key)} `;
}

export function createIssue(fault: Fault, { path: place, key, subject, sensitive, messages }: IssuePlace): ParamIssue {
  const { code, expected } = fault;
  // Places are kept, and an issue is the caller's to change. Most paths have one step, and a literal is the quickest copy.
  const path = place.length === 1 ? [place[0]!] : place.slice();
  const reason = sensitive && repeatsValue(fault) ? undefined : fault.reason;
  const value = sensitive || fault.value === undefined ? undefined : cut(fault.value);
  const message = subject + predicate(code, value, expected, reason);
  // Adding properties to an object takes longer than making it with them, so the most common issue is made whole.
  const issue: Draft =
    code === "type_cast" && value !== undefined
      ? { code, path, key, message, value, expected }
      : withFacts({ code, path, key, message }, fault, value);
  if (reason !== undefined) issue.reason = reason;
  if (fault.cause !== undefined) Object.defineProperty(issue, "cause", { value: fault.cause });
  if (messages) issue.message = messages(issue) ?? issue.message;
  return issue;
}

function withFacts(
  issue: Draft,
  { expected, min, max, pattern, accept, limit }: Fault,
  value: string | undefined,
): Draft {
  if (value !== undefined) issue.value = value;
  if (expected !== undefined) issue.expected = expected;
  if (min !== undefined) issue.min = min;
  if (max !== undefined) issue.max = max;
  if (pattern !== undefined) issue.pattern = pattern;
  if (accept !== undefined) issue.accept = accept;
  if (limit !== undefined) issue.limit = limit;
  return issue;
}

function predicate(
  code: IssueCode,
  value: string | undefined,
  expected: string | undefined,
  reason: string | undefined,
): string {
  if (code === "missing") return "is missing";
  if (code !== "type_cast") return reason ?? "is not valid";
  const cast = (value === undefined ? "cannot be cast" : "cannot be cast from " + quote(value)) + " to " + expected;
  return reason === undefined ? cast : `${cast}: ${reason}`;
}

/** A custom converter's or a schema's own wording may quote what it refused. */
function repeatsValue({ value, reason }: Fault): boolean {
  const text = value?.trim();
  if (!text || !reason) return false;
  return reason.includes(text) || reason.includes(JSON.stringify(text).slice(1, -1));
}
