import type { SharedOptions } from "../model/options";

export type HeaderValues = Headers | Readonly<Record<string, string | readonly string[] | number | undefined>>;

/** The sources that a query or a body does not hold. */
export interface SourceOptions {
  /** Path parameters, already decoded, as a router gives them. */
  readonly path?: object;
  readonly headers?: HeaderValues;
  /** Decoded cookies, or the text of a Cookie header. Default: the Cookie header among `headers`. */
  readonly cookies?: string | Readonly<Record<string, string | undefined>>;
}

/** The options of every `from…` method. They override those of the class. */
export interface ReadOptions extends SharedOptions, SourceOptions {}
