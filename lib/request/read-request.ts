import { CHECKS_DECLARATIONS, IS_FOR_NODE } from "../edition/edition";
import { advice, declaredAt, misdeclared } from "../issues/definition-error";
import type { Validated } from "../issues/validated";
import { isPromise } from "../model/brands";
import { keyTableOf } from "../model/keys/key-table";
import { Source } from "../model/keys/sources";
import type { ClassModel } from "../model/model";
import { checkContentTypes } from "../model/options";
import { read, reportThrown, startRead } from "../read/read";
import { namedEntries } from "../read/sources/named-values";
import { entriesOf, isEmpty } from "../read/sources/payload";
import type { ReadOptions } from "../read/state/options";
import { adapt, type RequestLike } from "./adapt";
import { readBody } from "./body/body";
import { findCharset, UTF8, type Charset } from "./wire/charset";
import type { BodyJob, StoredFiles } from "./wire/incoming";
import { asUtf8 } from "./wire/urlencoded";

/** The options of `fromRequest`. `path`, `headers` and `cookies` default to the request's own, and `path` may be a promise. */
export interface RequestOptions extends ReadOptions {
  /** The charset of a request that names none. Default UTF-8. */
  readonly charset?: string;
  /** Stops the read, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Where larger uploads are kept. Default: the system's temporary directory. */
  readonly tempDir?: string;
  /** Keeps temporary files past the end of the response, until `dispose()`. */
  readonly keepFiles?: boolean;
}

const filesOf = /* @__PURE__ */ new WeakMap<object, readonly StoredFiles[]>();

const removeAll = (stores: readonly StoredFiles[]): Promise<unknown> =>
  Promise.all(stores.map((store) => store.remove()));

export async function removeFilesOf(instance: object): Promise<void> {
  if (IS_FOR_NODE) await removeAll(filesOf.get(instance) ?? []);
}

/** Checks the options that only `fromRequest` has, and gives the charset. */
function charsetOf({ name }: ClassModel, options: RequestOptions): Charset {
  const { charset = "utf-8", contentTypes } = options;
  if (charset === "utf-8" && !contentTypes) return UTF8;
  return declaredAt(`${name}.fromRequest`, () => {
    if (CHECKS_DECLARATIONS) checkContentTypes(options);
    return (
      findCharset(charset) ??
      misdeclared(`TextDecoder knows no charset "${charset}"; ${advice("correct the charset option")}`)
    );
  });
}

export async function readRequest(
  model: ClassModel,
  request: RequestLike,
  options: RequestOptions,
): Promise<Validated<unknown>> {
  const context = startRead(model, { ...options, async: true });
  const incoming = adapt(request);
  const { signal, tempDir, headers = incoming.headers, cookies } = options;
  const job: BodyJob = { incoming, context, charset: charsetOf(model, options), tempDir, stores: [] };
  const wantsBody = !keyTableOf(model, Source.Body, true).isEmpty;
  const { stores } = job;
  let result: Validated<unknown>;
  try {
    signal?.throwIfAborted();
    const given = options.path ?? incoming.path;
    const path = isPromise(given) ? ((await given) as object) : given;
    const query = incoming.query === "" ? [] : asUtf8(incoming.query, Source.Query, context, job.charset);
    const body = wantsBody ? await readBody(job) : [];
    signal?.throwIfAborted();
    const named = namedEntries({ path, headers, cookies }, model);
    const outcome = isEmpty(body)
      ? read(context, named, query)
      : read(context, named.concat(entriesOf(query, context)), body);
    result = isPromise(outcome) ? await outcome : outcome;
  } catch (thrown) {
    if (IS_FOR_NODE && wantsBody) await Promise.all([removeAll(stores), incoming.abandon?.()]);
    signal?.throwIfAborted();
    return reportThrown(thrown, context);
  }
  if (!IS_FOR_NODE || stores.length === 0) return result;
  if (!result.ok) await removeAll(stores);
  else filesOf.set(result.value as object, stores);
  if (result.ok && !options.keepFiles)
    for (const store of stores) store.removeAfter(incoming.response, incoming.identity);
  return result;
}
