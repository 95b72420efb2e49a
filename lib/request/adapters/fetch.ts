// A Fetch Request, alone or inside the objects of SvelteKit, Remix and the like.
import { advice } from "../../issues/definition-error";
import { pumpWebStream } from "../wire/bytes";
import { CUT_SHORT, queryOf, type Incoming, type KeptBody } from "../wire/incoming";

export function isRequest(value: unknown): value is Request {
  return typeof value === "object" && value !== null && "bodyUsed" in value && "url" in value;
}

const NOTHING_KEPT: KeptBody = {
  fix: /* @__PURE__ */ advice("read it with fromRequest or rawBody first, or give the other reader a clone()"),
};

const EMPTY: KeptBody = { fix: "", bytes: /* @__PURE__ */ new Uint8Array(0) };

/** `recover` gives what the framework has kept of a body that was read. */
export function fetchIncoming(
  request: Request,
  path: object | undefined,
  recover = () => Promise.resolve(NOTHING_KEPT),
): Incoming {
  return {
    identity: request,
    query: queryOf(request.url),
    headers: request.headers,
    path,
    header: (name) => request.headers.get(name) ?? undefined,
    body(signal) {
      const isRead = request.bodyUsed || request.body?.locked;
      if (isRead && request.headers.get("content-length") === "0") return Promise.resolve(EMPTY);
      if (isRead) return recover();
      return {
        pump: async (sink) =>
          void (request.body && (await pumpWebStream(request.body, sink, CUT_SHORT, [signal, request.signal]))),
      };
    },
  };
}

export function adaptFetch(source: object): Incoming | undefined {
  const { request, params } = source as { readonly request?: unknown; readonly params?: object };
  const own = [source, request].find(isRequest);
  return own && fetchIncoming(own, params);
}
