import { checkChoice, checkOptionNames, misdeclared } from "../issues/definition-error";
import type { MessageTable, ParamMessages } from "../issues/issue";
import { checkMessageTable } from "../issues/messages";
import { withLimits, type ParamLimits } from "./limits";

/** A part of a request that a field can be pinned to. */
export type ParamSource = "path" | "query" | "body" | "header" | "cookie";

/** How a body is read. */
export type BodyFormat = "json" | "urlencoded" | "multipart";

/**
 * What a call hands to async rules and to `validateParams`. Augment it with what yours need.
 *
 * @example
 * declare module "http-params-serializable" {
 *   interface ParamContext { users: UserStore }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add its members
export interface ParamContext {}

/** Where a field is found, and how it is described. */
export interface FieldOptions {
  /** The wire key, matched exactly (header names in any case). */
  readonly key?: string;
  /** More keys that it answers to, matched as `key` is. Its own key wins, and is the one written. */
  readonly aliases?: readonly string[];
  /** The only source of this field. */
  readonly from?: ParamSource;
  /** This field's own prefix in place of the class's; `null` for none. */
  readonly paramKey?: string | null;
  /** The field has no key of its own: its parts sit at this level, or it is the whole body. */
  readonly flatten?: boolean;
  /** The value appears in no message, no refilled form, no `toJSON()` and no `util.inspect`. */
  readonly sensitive?: boolean;
  /** Its name for people, in `plainMessages` and forms. Default: the property's name in words. */
  readonly label?: string;
  /** Its own messages, by rule or by code. They come before those of the class and the call. */
  readonly messages?: MessageTable;
  /** For JSON Schema and OpenAPI. */
  readonly description?: string;
  /** For JSON Schema and OpenAPI: a value of the field. */
  readonly example?: unknown;
  /** For JSON Schema and OpenAPI. */
  readonly deprecated?: boolean;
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
  /** The only content types that `fromRequest` reads, and as what: `{ "text/plain": "json" }`. A type may hold `*`. */
  readonly contentTypes?: Readonly<Record<string, BodyFormat>>;
}

/** The options of `@ParamClass` and `mapping`. */
export interface ParamClassOptions extends SharedOptions {
  /** A prefix for all fields in the query and body, as in `user[name]`. Ignored where the class is nested. */
  readonly paramKey?: string | null;
  /** The source of each field that has no pin. */
  readonly from?: ParamSource;
  /** Its name in schemas and messages. Default: the class's own. Subclasses do not inherit it. */
  readonly name?: string;
}

export const NO_OPTIONS = {};

const SOURCES = ["path", "query", "body", "header", "cookie"];
const FIELD_OPTIONS =
  "converter key aliases from paramKey flatten sensitive label messages description example deprecated";
const CLASS_OPTIONS = "paramKey from name keyCase notation arrays strict limits messages contentTypes";

export function checkFieldOptions(options: FieldOptions): void {
  const { key, aliases = [], messages } = options;
  checkOptionNames("a field", options, FIELD_OPTIONS.split(" "));
  checkPlace(options);
  checkKey("key", key);
  if (!Array.isArray(aliases)) misdeclared("aliases must be a list of keys");
  for (const alias of aliases) checkKey("an alias", alias ?? "");
  if (options.flatten && (key ?? aliases[0])) misdeclared("a flattened field has no key; remove key or flatten");
  if (messages) checkMessageTable(messages);
}

export function checkClassOptions(options: ParamClassOptions): void {
  checkOptionNames("a class", options, CLASS_OPTIONS.split(" "));
  checkPlace(options);
  checkKey("name", options.name);
  checkSpelling(options);
  checkContentTypes(options);
  withLimits(options.limits);
}

export function checkContentTypes({ contentTypes = {} }: SharedOptions): void {
  for (const [type, format] of Object.entries(contentTypes)) {
    if (!/^[^/;]+\/[^/;]+$/.test(type)) misdeclared(`contentTypes has "${type}"; name a type such as text/plain`);
    checkChoice(`contentTypes["${type}"]`, format ?? "", ["json", "urlencoded", "multipart"]);
  }
}

export function checkSpelling({ keyCase, notation, arrays }: SpellingOptions): void {
  checkChoice("keyCase", keyCase, ["camel", "snake", "kebab", "pascal"]);
  checkChoice("notation", notation, ["brackets", "dots", "colons"]);
  checkChoice("arrays", arrays, ["brackets", "repeat", "indices"]);
}

function checkPlace({ from, paramKey }: Pick<FieldOptions, "from" | "paramKey">): void {
  checkChoice("from", from, SOURCES);
  checkKey("paramKey", paramKey ?? undefined);
}

function checkKey(option: string, key: unknown): void {
  if (key !== undefined && (typeof key !== "string" || key === "")) misdeclared(`${option} must be a non-empty string`);
}
