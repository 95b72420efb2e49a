// The event of h3 1, as Nuxt 3 and 4 give it.
import { isBytes } from "../../../model/brands";
import { fetchIncoming, isRequest } from "../../adapters/fetch";
import { decodedParams } from "../../adapters/h3";
import { usualFormatOf } from "../../wire/content-type";
import { CUT_SHORT, queryOf, type Incoming, type KeptBody } from "../../wire/incoming";
import { refuse } from "../../../issues/faults";
import { adaptMock } from "./mock";
import { isNodeRequest, NodeIncoming } from "./node-request";

const RAW_BODY = Symbol.for("h3RawBody");
const PARSED_BODY = Symbol.for("h3ParsedBody");

interface H3Event {
  readonly __is_event__?: boolean;
  readonly path: string;
  readonly context: { readonly params?: Record<string, string> };
  readonly node?: { readonly req: Record<string | symbol, unknown>; readonly res: unknown };
  readonly web?: { readonly request?: unknown };
  /** The body of a request that came by no socket, such as Nuxt's own `$fetch`. */
  readonly _requestBody?: unknown;
}

export function adaptH3Event(source: object): Incoming | undefined {
  const event = source as H3Event;
  if (event.__is_event__ !== true || !event.node) return undefined;
  const { req, res } = event.node;
  const base = baseOf(event, req, res);
  if (!base) return undefined;
  const kept = async (): Promise<KeptBody> => {
    const bytes = await Promise.resolve(req[RAW_BODY]).catch(() => refuse(CUT_SHORT));
    // `readBody` gives any type that it does not know as text.
    const isParsed =
      ["json", "urlencoded"].includes(usualFormatOf(base.header("content-type"))!) &&
      typeof req[PARSED_BODY] === "object";
    return {
      fix: "read it with readRawBody",
      bytes: isBytes(bytes) ? bytes : undefined,
      isDecoded: false,
      parsed: isParsed ? req[PARSED_BODY] : undefined,
    };
  };
  return {
    identity: req,
    query: queryOf(event.path),
    headers: base.headers,
    path: decodedParams(event.context.params),
    response: res,
    header: (name) => base.header(name),
    body: (signal) => (req[RAW_BODY] ? kept() : base.body(signal)),
    abandon: () => base.abandon?.(),
  };
}

function baseOf(event: H3Event, req: Record<string, unknown>, res: unknown): Incoming | undefined {
  if (isRequest(event.web?.request)) return fetchIncoming(event.web.request, undefined);
  const body = event._requestBody ?? (req.__unenv__ ? req.body : undefined);
  if (body === undefined && isNodeRequest(req)) return new NodeIncoming(req, { res });
  const init = {
    method: "POST",
    headers: req.headers as Record<string, string>,
    body: body as string,
    duplex: "half" as const,
  };
  return body === undefined || body?.constructor === Object
    ? adaptMock({ ...req, on: () => {}, body })
    : fetchIncoming(new Request("http://localhost", init), undefined);
}
