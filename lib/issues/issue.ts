/** What kind of thing went wrong. `too_large` is HTTP 413, `unsupported` is 415, and the rest are 400. */
export type IssueCode =
  | "missing"
  | "type_cast"
  | "constraint"
  | "shape"
  | "index"
  | "unknown_key"
  | "duplicate"
  | "malformed"
  | "too_large"
  | "unsupported";

/** Which rule a `constraint` issue is about. `custom` is a `refine`, a `transform` or `validateParams`. */
export type IssueRule =
  "min" | "max" | "minLength" | "maxLength" | "minItems" | "maxItems" | "pattern" | "accept" | "custom";

/** The facts behind a message, as data, so that `messages` can reword or translate it. */
export interface IssueFacts {
  /** The cause in words, without the field's name: `must be at least 18`. */
  readonly reason?: string;
  /** Set on every `constraint` issue. */
  readonly rule?: IssueRule;
  /** The text that was refused, cut to 100 characters. Never set for a sensitive field. */
  readonly value?: string;
  /** The type or shape that was declared: `Int32`, `a list`. */
  readonly expected?: string;
  /** The bound that a value, a length or a size broke. A date or a bigint is given as text. */
  readonly min?: number | string;
  readonly max?: number | string;
  readonly pattern?: string;
  readonly accept?: string;
  /** The `limits` key, or `maxSize`, that was passed. */
  readonly limit?: string;
}

/**
 * One thing that is wrong with a request, as plain data.
 *
 * @example
 * { code: "missing", path: ["items", 2, "sku"], key: "items[2][sku]", message: 'Parameter "items[2][sku]" is missing' }
 */
export interface ParamIssue extends IssueFacts {
  readonly code: IssueCode;
  /** Property names, and indices as they were sent. Empty for the request as a whole. */
  readonly path: readonly (string | number)[];
  /** The key on the wire. */
  readonly key: string;
  readonly message: string;
  /**
   * The field's name for people. Code that words a message always gets one: the field's `label`, or else its
   * property's name in words. Only a declared one is enumerable.
   */
  readonly label?: string;
  /** What a custom `fromParam` threw. It is not enumerable, so it never reaches a client. */
  readonly cause?: unknown;
}

/**
 * Rewords an issue; `undefined` keeps the built-in message.
 *
 * @example
 * const messages: ParamMessages = (issue) => (issue.code === "missing" ? "Pflichtfeld" : undefined);
 */
export type ParamMessages = (issue: ParamIssue) => string | undefined;

/**
 * Messages by rule or by code, a rule first. Text is used as it stands.
 *
 * @example
 * const table: MessageTable = { missing: "Tell us your age", min: ({ min }) => `You must be ${min}` };
 */
export type MessageTable = { readonly [Key in IssueRule | IssueCode]?: string | ParamMessages };

export const MAX_ISSUES = 100;
