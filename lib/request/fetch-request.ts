// A Fetch Request, alone or inside Hono's objects.
import { refuse } from "../issues/faults";
import type { Sink } from "./bytes";
import { CUT_SHORT, queryOf, type Incoming, type ReadBody } from "./incoming";

interface HonoRequest {
  readonly raw: Request;
  readonly bodyCache?: { readonly formData?: unknown };
  param(): object;
  arrayBuffer(): Promise<ArrayBuffer>;
  formData(): Promise<FormData>;
}

interface Wrapper {
  readonly req?: Partial<HonoRequest>;
  readonly request?: unknown;
  readonly params?: object;
  /** Hono's adapter for Node puts the response here. */
  readonly env?: { readonly outgoing?: unknown };
}

function isRequest(value: unknown): value is Request {
  return typeof value === "object" && value !== null && "bodyUsed" in value && "url" in value;
}

/** `stops` are signals that end the wait for a chunk. A stream that fails, or is stopped, was cut short. */
export async function pumpWebStream(
  stream: ReadableStream<Uint8Array>,
  sink: Sink,
  stops: readonly (AbortSignal | undefined)[],
): Promise<void> {
  const reader = stream.getReader();
  // Cancelling would close the connection, and with it the way for a response. Releasing also fails a pending read.
  const release = (): void => reader.releaseLock();
  for (const stop of stops) {
    if (stop?.aborted) release();
    stop?.addEventListener("abort", release);
  }
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => refuse(CUT_SHORT));
      if (done) return;
      await sink(value);
    }
  } finally {
    for (const stop of stops) stop?.removeEventListener("abort", release);
    release();
  }
}

async function recoverFrom(hono: HonoRequest | undefined): Promise<ReadBody> {
  const cached = Object.keys(hono?.bodyCache ?? {});
  if (!hono || cached.length === 0) return { kind: "gone" };
  // Bytes that Hono makes from a FormData have a boundary that the header does not name.
  if (cached[0] === "formData") return { kind: "parsed", value: {}, entries: await hono.formData() };
  return {
    kind: "bytes",
    bytes: new Uint8Array(await hono.arrayBuffer()),
    isInflated: false,
    wasText: cached[0] === "text",
  };
}

export function describeFetchRequest(source: object): Incoming | undefined {
  const wrapper = source as Wrapper;
  const candidate = (wrapper.req ?? source) as Partial<HonoRequest>;
  const hono =
    typeof candidate.param === "function" && isRequest(candidate.raw) ? (candidate as HonoRequest) : undefined;
  const request = hono?.raw ?? [source, wrapper.request].find(isRequest);
  if (!request) return undefined;
  return {
    identity: request,
    query: queryOf(request.url),
    headers: request.headers,
    path: hono ? hono.param() : wrapper.params,
    response: wrapper.env?.outgoing,
    header: (name) => request.headers.get(name) ?? undefined,
    get isConsumed() {
      return request.bodyUsed || request.body?.locked === true;
    },
    pump: (signal) => async (sink) => {
      if (request.body) await pumpWebStream(request.body, sink, [signal, request.signal]);
    },
    recover: () => recoverFrom(hono),
    abandon() {},
  };
}
