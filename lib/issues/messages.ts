import type { Fault } from "./faults";
import type { ParamIssue, ParamMessages } from "./issue";
import { cut, quote } from "./quote";

/** Where a fault was found, and how it may be worded there. */
export interface IssuePlace {
  readonly path: readonly (string | number)[];
  readonly key: string;
  readonly sensitive: boolean;
  readonly messages: ParamMessages | undefined;
}

type Draft = { -readonly [K in keyof ParamIssue]: ParamIssue[K] };

export function createIssue(fault: Fault, { path, key, sensitive, messages }: IssuePlace): ParamIssue {
  const issue: Draft = { code: fault.code, path, key, message: "" };
  const reason = sensitive && repeatsValue(fault) ? undefined : fault.reason;
  if (reason !== undefined) issue.reason = reason;
  if (fault.value !== undefined && !sensitive) issue.value = cut(fault.value);
  if (fault.expected !== undefined) issue.expected = fault.expected;
  if (fault.min !== undefined) issue.min = fault.min;
  if (fault.max !== undefined) issue.max = fault.max;
  if (fault.pattern !== undefined) issue.pattern = fault.pattern;
  if (fault.accept !== undefined) issue.accept = fault.accept;
  if (fault.limit !== undefined) issue.limit = fault.limit;
  if (fault.cause !== undefined) Object.defineProperty(issue, "cause", { value: fault.cause });
  issue.message = `${key === "" ? "The request" : `Parameter ${quote(key)}`} ${predicate(issue)}`;
  if (messages) issue.message = messages(issue) ?? issue.message;
  return issue;
}

function predicate({ code, value, expected, reason }: ParamIssue): string {
  if (code === "missing") return "is missing";
  if (code !== "type_cast") return reason ?? "is not valid";
  const cast =
    value === undefined ? `cannot be cast to ${expected}` : `cannot be cast from ${quote(value)} to ${expected}`;
  return reason === undefined ? cast : `${cast}: ${reason}`;
}

/** A custom converter's or a schema's own wording may quote what it refused. */
function repeatsValue({ value, reason }: Fault): boolean {
  const text = value?.trim();
  if (!text || !reason) return false;
  return reason.includes(text) || reason.includes(JSON.stringify(text).slice(1, -1));
}
