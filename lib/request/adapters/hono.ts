// Hono's context, or its request.
import { advice } from "../../issues/definition-error";
import type { Incoming, KeptBody } from "../wire/incoming";
import { fetchIncoming, isRequest } from "./fetch";

interface HonoRequest {
  readonly raw: Request;
  /** Each form in which the body has been asked for. All but the first are made from the first. */
  readonly bodyCache?: Readonly<Record<string, unknown>>;
  param(): object;
}

interface HonoContext {
  readonly req?: HonoRequest;
  /** Hono's adapter for Node puts the response here. */
  readonly env?: { readonly outgoing?: unknown };
}

async function keptBy({ bodyCache = {} }: HonoRequest): Promise<KeptBody> {
  const fix = advice("have the middleware call c.req.arrayBuffer() before it reads the body in any other way");
  const [form, cached] = Object.entries(bodyCache)[0] ?? [];
  const body: unknown = await cached;
  if (form === "text" || form === "json")
    return form === "text" ? { fix, text: body as string } : { fix, parsed: body };
  if (form === "formData") return { fix, parsed: {}, parts: [...(body as FormData)] };
  return form
    ? { fix, bytes: new Uint8Array(await new Response(body as Blob).arrayBuffer()), isDecoded: false }
    : { fix };
}

export function adaptHono(source: object): Incoming | undefined {
  const { req = source as HonoRequest, env } = source as HonoContext;
  if (typeof req?.param !== "function" || !isRequest(req.raw)) return undefined;
  return { ...fetchIncoming(req.raw, req.param(), () => keptBy(req)), response: env?.outgoing };
}
