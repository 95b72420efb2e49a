import { IS_FOR_NODE, IS_FOR_SERVERS } from "../edition/edition";
import { adaptFetch } from "./adapters/fetch";
import { adaptH3 } from "./adapters/h3";
import { adaptHono } from "./adapters/hono";
import { adaptServerRequest } from "./platform/platform";
import type { Incoming } from "./wire/incoming";

/** A Node or Fetch request; the request, context or event of Express, Fastify, Koa, Hono or h3; or an API Gateway event. */
export type RequestLike =
  | { readonly headers: object }
  | { readonly req: object }
  | { readonly raw: object }
  | { readonly request: object }
  | { readonly requestContext: object };

export function adapt(request: RequestLike): Incoming {
  const incoming =
    typeof request === "object" &&
    request !== null &&
    (adaptServerRequest(request) ??
      adaptHono(request) ??
      (IS_FOR_SERVERS ? adaptH3(request) : undefined) ??
      adaptFetch(request));
  if (incoming) return incoming;
  throw new TypeError(
    IS_FOR_NODE
      ? "Expected a Node or Fetch request, the request, context or event of Express, Fastify, Koa, Hono or h3, or an API Gateway event"
      : "Expected a Fetch request",
  );
}
