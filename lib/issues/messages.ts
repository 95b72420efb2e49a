import { takesShortcuts } from "../edition/fast-paths";
import { checkOptionNames, misdeclared } from "./definition-error";
import type { Fault } from "./faults";
import type { IssueCode, MessageTable, ParamIssue, ParamMessages } from "./issue";
import { cut, escaped, quote } from "./quote";

/** Where a fault was found, and how it may be worded there. */
export interface IssuePlace {
  readonly path: readonly (string | number)[];
  readonly key: string;
  readonly subject: string;
  readonly sensitive?: boolean;
  /** Those of the call, or else of the nearest class that has any. */
  readonly messages?: ParamMessages;
  /** The nearest field's own options. */
  readonly wording?: { readonly label?: string; readonly messages?: MessageTable };
  /** The nearest field's property name in words. */
  readonly defaultLabel?: string;
}

type Draft = { -readonly [K in keyof ParamIssue]: ParamIssue[K] };

/** How a message starts. */
export function subjectOf(key: string, isField: boolean): string {
  return key !== "" ? `Parameter ${quote(key)} ` : isField ? "The request body " : WHOLE_REQUEST.subject;
}

export const WHOLE_REQUEST: IssuePlace = { path: [], key: "", subject: "The request " };

export function createIssue(fault: Fault, place: IssuePlace): ParamIssue {
  const { code, expected, reason } = fault;
  const { key, messages, wording } = place;
  // Places are kept, and an issue is the caller's to change. Most paths have one step, and a literal is the quickest copy.
  const path = takesShortcuts() && place.path.length === 1 ? [place.path[0]!] : place.path.slice();
  const value = place.sensitive || fault.value === undefined ? undefined : cut(fault.value);
  const message = sentence(place.subject, code, value, expected, reason);
  // Adding properties to an object takes longer than making it with them, so the most common issue is made whole.
  const issue: Draft =
    takesShortcuts() && code === "type_cast" && value !== undefined
      ? { code, path, key, message, value, expected }
      : withFacts({ code, path, key, message }, { ...fault, value });
  if (reason !== undefined) issue.reason = reason;
  if (fault.cause !== undefined) Object.defineProperty(issue, "cause", { value: fault.cause });
  if (wording?.label !== undefined) issue.label = wording.label;
  if (!messages && !wording?.messages) return issue;
  if (issue.label === undefined) Object.defineProperty(issue, "label", { value: place.defaultLabel });
  issue.message = messageIn(wording?.messages, issue) ?? messages?.(issue) ?? message;
  return issue;
}

const MESSAGE_KEYS =
  "min max minLength maxLength minItems maxItems pattern accept custom " +
  "missing type_cast constraint shape index unknown_key duplicate malformed too_large unsupported";

export function checkMessageTable(table: MessageTable): void {
  if (typeof table !== "object") misdeclared('these messages must be a table, as in { missing: "Fill this in" }');
  checkOptionNames("messages", table, MESSAGE_KEYS.split(" "));
}

/** The message that a table has for an issue's rule, or else for its code. */
export function messageIn(table: MessageTable | undefined, issue: ParamIssue): string | undefined {
  const worded = (entry: string | ParamMessages | undefined): string | undefined =>
    typeof entry === "function" ? entry(issue) : entry;
  return worded(issue.rule && table?.[issue.rule]) ?? worded(table?.[issue.code]);
}

function withFacts(issue: Draft, fault: Fault): Draft {
  for (const name of ["rule", "value", "expected", "min", "max", "pattern", "accept", "limit"] as const) {
    if (fault[name] !== undefined) issue[name] = fault[name] as never;
  }
  return issue;
}

function sentence(
  subject: string,
  code: IssueCode,
  value: string | undefined,
  expected: string | undefined,
  reason: string | undefined,
): string {
  if (code === "missing") return subject + "is missing";
  if (code !== "type_cast") return subject + (reason ?? "is not valid");
  const start =
    value === undefined ? subject + "cannot be cast to " : subject + 'cannot be cast from "' + escaped(value) + '" to ';
  return reason === undefined ? start + expected : `${start}${expected}: ${reason}`;
}
