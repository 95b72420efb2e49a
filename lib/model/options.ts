import { checkChoice, checkOptionNames, misdeclared } from "../issues/definition-error";
import type { ParamMessages } from "../issues/issue";
import { withLimits, type ParamLimits } from "./limits";

const SOURCES = ["path", "query", "body", "header", "cookie"] as const;

/** A part of a request that a field can be pinned to. */
export type ParamSource = (typeof SOURCES)[number];

/** Where a field is found. */
export interface FieldOptions {
  /** The wire key, matched exactly (header names in any case). */
  readonly key?: string;
  /** The only source of this field. */
  readonly from?: ParamSource;
  /** This field's own prefix in place of the class's; `null` for none. */
  readonly paramKey?: string | null;
  /** For a nested class: its fields sit at this level. */
  readonly flatten?: boolean;
  /** The value appears in no message, no refilled form, no `toJSON()` and no `util.inspect`. */
  readonly sensitive?: boolean;
  /** For JSON Schema and OpenAPI. */
  readonly description?: string;
}

/** How keys are written. Reading accepts every spelling, whatever is set here. */
export interface SpellingOptions {
  /** Default: the property's name as it is. */
  readonly keyCase?: "camel" | "snake" | "kebab" | "pascal";
  /** `a[b]` (default), `a.b` or `a:b`. */
  readonly notation?: "brackets" | "dots" | "colons";
  /** Lists of scalars: `a[]=1` (default), `a=1` or `a[0]=1`. */
  readonly arrays?: "brackets" | "repeat" | "indices";
}

/** The options of a class that a call may override. */
export interface SharedOptions extends SpellingOptions {
  /** Refuses unknown keys, a repeated scalar, a field sent in two sources, and JSON text for a number or boolean. */
  readonly strict?: boolean;
  readonly limits?: ParamLimits;
  readonly messages?: ParamMessages;
}

/** The options of `@ParamClass` and `mapping`. */
export interface ParamClassOptions extends SharedOptions {
  /** A prefix for all fields in the query and body, as in `user[name]`. Ignored where the class is nested. */
  readonly paramKey?: string | null;
}

export const NO_OPTIONS = {};

export function checkFieldOptions(options: FieldOptions): void {
  checkOptionNames("a field", options, ["converter", "key", "from", "paramKey", "flatten", "sensitive", "description"]);
  checkChoice("from", options.from, SOURCES);
  checkKey("key", options.key);
  checkKey("paramKey", options.paramKey ?? undefined);
  if (options.flatten && options.key !== undefined) misdeclared("a flattened field has no key; remove key or flatten");
}

export function checkClassOptions(options: ParamClassOptions): void {
  checkOptionNames("a class", options, ["paramKey", "keyCase", "notation", "arrays", "strict", "limits", "messages"]);
  checkKey("paramKey", options.paramKey ?? undefined);
  checkSpelling(options);
  withLimits(options.limits);
}

export function checkSpelling({ keyCase, notation, arrays }: SpellingOptions): void {
  checkChoice("keyCase", keyCase, ["camel", "snake", "kebab", "pascal"]);
  checkChoice("notation", notation, ["brackets", "dots", "colons"]);
  checkChoice("arrays", arrays, ["brackets", "repeat", "indices"]);
}

function checkKey(option: string, key: unknown): void {
  if (key !== undefined && (typeof key !== "string" || key === "")) misdeclared(`${option} must be a non-empty string`);
}
