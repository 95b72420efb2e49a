// Messages in sentences for people: they name a field by its label, and show no type, wire key or pattern.
import type { MessageTable, ParamIssue, ParamMessages } from "./issue";
import { checkMessageTable, messageIn } from "./messages";

const about = (predicate: string | ((issue: ParamIssue) => string)) => (issue: ParamIssue) =>
  `${issue.label ?? "This form"} ${typeof predicate === "string" ? predicate : predicate(issue)}`;

/** For what may befall the whole request as well as one field. */
const either = (predicate: string, whole: string) => (issue: ParamIssue) =>
  issue.label === undefined ? whole : `${issue.label} ${predicate}`;

const count = (amount: unknown, unit: string): string => `${String(amount)} ${unit}${amount === 1 ? "" : "s"}`;

/** What each built-in converter wants. */
const WANTED: Readonly<Record<string, string>> = {
  String: "text",
  Char: "a single character",
  Email: "an email address, such as name@example.com",
  UUID: "a valid ID",
  URL: "a web address, such as https://example.com",
  Number: "a number",
  Float: "a number",
  Decimal: "a number, such as 12.50",
  Int: "a whole number",
  UInt: "a whole number",
  BigInt: "a whole number",
  Boolean: "yes or no",
  Date: "a valid date",
  EpochSeconds: "a valid date",
  EpochMillis: "a valid date",
  DateOnly: "a valid date",
  TimeOnly: "a time of day, such as 09:30",
  Choice: "one of the options",
  Enum: "one of the options",
  File: "a file",
};

function notOfType({ expected = "", reason = "" }: ParamIssue): string {
  const name = expected.replace(/\d+$/, "");
  // A custom scalar's reason is the program's own wording. A union's lists its choices.
  if (!Object.hasOwn(WANTED, name))
    return reason === "" || /\||JSON/.test(expected) ? "is not valid" : `is not valid: ${reason}`;
  const [, least, most] = /^expected (-?\d{1,10}) to (\d{1,10})$/.exec(reason) ?? [];
  if (most) return `must be a whole number from ${least} to ${most}`;
  if (reason.startsWith("expected 0 to")) return "must be a whole number that is not negative or too large";
  if (/^expected (?:-\d+ to|at most \d+ digits)|more digits/.test(reason)) return "has too many digits";
  if (reason.startsWith("the clocks skip")) return "is a time that the clocks skip when they go forward";
  if (name === "Decimal" && /place|whole/.test(reason))
    return reason.replace(/^expected (at most)?/, (_, most?: string) => (most ? "must have at most" : "must be "));
  return `must be ${WANTED[name]}`;
}

function bound(issue: ParamIssue, limit: number | string | undefined, amount: string, moment: string): string {
  if (!issue.reason?.startsWith("must not be")) return `must be ${amount} ${limit}`;
  const shown = String(limit)
    .replace(/T00:00:00\.000Z$/, "")
    .replace(/T(\d\d:\d\d)(?::00\.000|(:\d\d)\.\d+)Z$/, " $1$2 UTC");
  return `must be ${shown} or ${moment}`;
}

/** `image/png,.pdf` is "a PNG or PDF file". */
function fileKinds(accept = ""): string {
  const kinds = accept
    .split(",")
    .map((type) =>
      type.endsWith("/*") ? type.slice(0, -2) : type.replace(/^.*\/(?:x-)?|^\.|\+.*/g, "").toUpperCase(),
    );
  if (kinds.some((kind) => !/^[A-Za-z\d]+$/.test(kind))) return "another kind of file";
  const named = [...new Set(kinds.map((kind) => (kind === "PLAIN" ? "text" : kind)))]
    .join(", ")
    .replace(/, (?!.*, )/, " or ");
  return `${/^(?:[aeiou]|[AEFHILMNORSX])/.test(named) ? "an" : "a"} ${named} file`;
}

/** Rounded down, so that a file of the size named is accepted. */
function size(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${Math.floor((10 * bytes) / 1000 ** power) / 10} ${["bytes", "kB", "MB", "GB"][power]}`;
}

/** A message of the program's own that starts with a capital is a sentence already. Any other goes on from the label. */
function ownMessage(issue: ParamIssue): string {
  const { reason = "is not valid" } = issue;
  const sentence = /^(?:is not valid: )?(\p{Lu}.*)/su.exec(reason)?.[1];
  return sentence ?? about(reason)(issue);
}

const UNREADABLE = "What you sent could not be read. Please try again";

const plainTable = (): Required<MessageTable> => ({
  missing: either("is required", "Nothing was sent"),
  type_cast: about(notOfType),
  constraint: about("is not valid"),
  min: about((issue) => bound(issue, issue.min, "at least", "later")),
  max: about((issue) => bound(issue, issue.max, "at most", "earlier")),
  minLength: about(({ min }) => (min === 1 ? "is required" : `must be at least ${count(min, "character")} long`)),
  maxLength: about(({ max }) => `must be at most ${count(max, "character")} long`),
  minItems: about(({ min }) => `must have at least ${count(min, "item")}`),
  maxItems: about(({ min, max }) => `must have ${min === max ? "exactly" : "at most"} ${count(max, "item")}`),
  pattern: about(({ expected }) =>
    expected ? `must start with ${expected.replaceAll(", ", " or ")}` : "is not in the right format",
  ),
  accept: about(({ accept }) => `must be ${fileKinds(accept)}`),
  custom: ownMessage,
  shape: either("could not be read", UNREADABLE),
  index: about("could not be read"),
  unknown_key: () => "Something was sent that this form does not ask for",
  duplicate: about("was given more than once"),
  malformed: either("could not be read", UNREADABLE),
  too_large: (issue) => {
    if (issue.limit === "maxSize") return about(`must be no larger than ${size(Number(issue.max))}`)(issue);
    if (issue.limit === "fileBytes") return `A file must be no larger than ${size(Number(issue.max))}`;
    return issue.limit === "files" ? `You can send at most ${count(issue.max, "file")}` : "What you sent is too large";
  },
  unsupported: either("is in a format that cannot be read", "What you sent is in a format that cannot be read"),
});

/**
 * A ready value for the `messages` option, in sentences for people: "Age must be at least 18". The entries of `table`
 * replace ours, so a translation is one object; `satisfies Required<MessageTable>` has the compiler check that it is whole.
 *
 * @example
 * \@ParamClass({ messages: plainMessages({ missing: ({ label }) => `Please fill in ${label}` }) })
 */
export function plainMessages(table: MessageTable = {}): ParamMessages {
  checkMessageTable(table);
  const plain = plainTable();
  return (issue) => messageIn(table, issue) ?? messageIn(plain, issue);
}
