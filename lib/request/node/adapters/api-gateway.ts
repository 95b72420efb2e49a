// The event of an AWS Lambda behind API Gateway (payload 1.0 or 2.0), a function URL or a load balancer.
import { decodedParams } from "../../adapters/h3";
import type { Incoming, KeptBody } from "../../wire/incoming";
import { queryText } from "./mock";

type Texts<Value = string> = Readonly<Record<string, Value | undefined>> | null;

interface GatewayEvent {
  readonly httpMethod?: string;
  readonly requestContext?: { readonly elb?: object };
  readonly headers?: Texts;
  readonly multiValueHeaders?: Texts<readonly string[]>;
  readonly queryStringParameters?: Texts;
  readonly multiValueQueryStringParameters?: Texts<readonly string[]>;
  readonly rawQueryString?: string;
  readonly pathParameters?: Texts;
  readonly cookies?: readonly string[];
  readonly body?: unknown;
  readonly rawBody?: string;
  readonly isBase64Encoded?: boolean;
}

/** A load balancer leaves the query escaped. */
function queryOfEvent(event: GatewayEvent): string {
  const query: NonNullable<Texts<string | readonly string[]>> =
    event.multiValueQueryStringParameters ?? event.queryStringParameters ?? {};
  if (!event.requestContext?.elb) return queryText(query);
  return Object.entries(query)
    .flatMap(([key, values]) => [values].flat().map((value) => `${key}=${value}`))
    .join("&");
}

function bodyOfEvent({ body, rawBody, isBase64Encoded }: GatewayEvent): KeptBody {
  const fix = "list its type among the API's binary media types, and let no middleware parse it first";
  // Middleware such as middy's parses `body` in place.
  const parsed = typeof body === "string" ? undefined : (body ?? undefined);
  const text = parsed === undefined ? ((body as string | null | undefined) ?? "") : rawBody;
  return isBase64Encoded && text !== undefined
    ? { fix, parsed, bytes: Buffer.from(text, "base64"), isDecoded: false }
    : { fix, parsed, text };
}

export function adaptApiGateway(source: object): Incoming | undefined {
  const event = source as GatewayEvent;
  const isVersion2 = typeof event.rawQueryString === "string";
  if (!isVersion2 && typeof event.httpMethod !== "string") return undefined;
  const sent = Object.entries({
    ...event.headers,
    ...event.multiValueHeaders,
    ...(event.cookies && { cookie: event.cookies }),
  });
  const headers = Object.fromEntries(sent.map(([name, lines]) => [name.toLowerCase(), [lines ?? []].flat()]));
  return {
    identity: event,
    query: event.rawQueryString ?? queryOfEvent(event),
    headers,
    // Payload 1.0 leaves path params escaped.
    path: isVersion2 ? (event.pathParameters ?? undefined) : decodedParams(event.pathParameters),
    header: (name) => headers[name]?.join(", "),
    body: () => Promise.resolve(bodyOfEvent(event)),
  };
}
