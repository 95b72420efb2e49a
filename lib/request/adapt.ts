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
    (adaptServerRequest(request) ?? adaptHono(request) ?? adaptH3(request) ?? adaptFetch(request));
  if (incoming) return incoming;
  throw new TypeError(
    "Expected a Node or Fetch request, the request, context or event of Express, Fastify, Koa, Hono or h3, or an API Gateway event",
  );
}
