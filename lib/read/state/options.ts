import type { ParamContext, SharedOptions } from "../../model/options";

export type HeaderValues = Headers | Readonly<Record<string, string | readonly string[] | number | undefined>>;

/** The sources that a query or a body does not hold. */
export interface SourceOptions {
  /** Path parameters, already decoded, as a router gives them. */
  readonly path?: object;
  readonly headers?: HeaderValues;
  /** Decoded cookies, or the text of a Cookie header. Default: the Cookie header among `headers`. */
  readonly cookies?: string | Readonly<Record<string, string | undefined>>;
}

/** The options of a call that no class can set. */
export interface CallOptions extends SharedOptions {
  /** The IANA zone of a time that is sent with no offset, for each `date()` that names none. Default UTC. */
  readonly timeZone?: string;
  /** What async rules and `validateParams` get as their second argument. */
  readonly context?: ParamContext;
}

/** The options of every `from…` method. They override those of the class. */
export interface ReadOptions extends CallOptions, SourceOptions {}

/** The options of a `from…` method that awaits async rules, and so returns a promise. */
export interface AsyncReadOptions extends ReadOptions {
  readonly async: true;
  /** Stops the wait, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** All that a read may be told. */
export interface ReadSettings extends ReadOptions {
  readonly async?: boolean;
  readonly signal?: AbortSignal;
  /** Leaves unset the fields that are pinned to a path, a header or a cookie. */
  readonly skipsHoisted?: boolean;
  /** Also reads a member of an object by its property's name, as a form library gives it. */
  readonly takesNames?: boolean;
}
