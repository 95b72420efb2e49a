import { describeNodeRequest } from "./platform";
import { ParamDefinitionError } from "../issues/definition-error";
import type { Validated } from "../issues/validated";
import { Channel } from "../model/channels";
import type { ClassModel } from "../model/class-model";
import { keyTableOf } from "../model/key-table";
import type { ReadOptions } from "../read/options";
import { finishRun, startRun } from "../read/reading";
import { reportThrown } from "../read/report";
import { BodyReader } from "./body";
import { findCharset, UTF8, type Charset } from "./charset";
import { describeFetchRequest } from "./fetch-request";
import type { Incoming, StoredFiles } from "./incoming";
import { gatherEscaped } from "./urlencoded";

/** The options of `fromRequest`. `path`, `headers` and `cookies` default to the request's own. */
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

/** A Node HTTP/1 or HTTP/2 request, a Fetch `Request`, or the request or context of Express, Fastify, Koa or Hono. */
export type RequestLike =
  { readonly headers: object } | { readonly req: object } | { readonly raw: object } | { readonly request: object };

const filesOf = /* @__PURE__ */ new WeakMap<object, StoredFiles>();

export async function removeFilesOf(instance: object): Promise<void> {
  await filesOf.get(instance)?.remove();
}

function describe(request: RequestLike): Incoming {
  const incoming =
    typeof request === "object" && request !== null && (describeNodeRequest(request) ?? describeFetchRequest(request));
  if (incoming) return incoming;
  throw new TypeError(
    "fromRequest needs a Node or Fetch request, or the request or context of Express, Fastify, Koa or Hono",
  );
}

function fallbackCharset({ name }: ClassModel, label: string | undefined): Charset {
  const charset = label === undefined ? UTF8 : findCharset(label);
  if (!charset)
    throw new ParamDefinitionError(
      `${name}.fromRequest: TextDecoder knows no charset "${label}"; correct the charset option`,
    );
  return charset;
}

export async function readRequest(
  model: ClassModel,
  request: RequestLike,
  options: RequestOptions,
): Promise<Validated<unknown>> {
  const run = startRun(model, options);
  const incoming = describe(request);
  const { signal } = options;
  const charset = fallbackCharset(model, options.charset);
  const body = keyTableOf(model, Channel.Body, true).isEmpty
    ? undefined
    : new BodyReader(incoming, run, charset, options);
  let result: Validated<unknown>;
  try {
    signal?.throwIfAborted();
    const query = incoming.query === "" ? undefined : gatherEscaped(incoming.query, Channel.Query, run, charset);
    await body?.receive();
    signal?.throwIfAborted();
    const sources = {
      path: options.path ?? incoming.path,
      headers: options.headers ?? incoming.headers,
      cookies: options.cookies,
    };
    result = finishRun(run, sources, query, body?.gather());
  } catch (thrown) {
    if (body) await Promise.all([body.job?.stored?.remove(), incoming.abandon()]);
    signal?.throwIfAborted();
    return reportThrown(thrown, run);
  }
  const stored = body?.job?.stored;
  if (stored && result.ok) {
    filesOf.set(result.value as object, stored);
    if (!options.keepFiles) stored.removeAfter(incoming.response);
  } else if (stored) await stored.remove();
  return result;
}
