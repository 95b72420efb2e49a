// A request that a test has made, as node-mocks-http does: it has a Node request's properties, but no stream.
import { isDictionary } from "../../../model/brands";
import { queryOf, type Incoming } from "../../wire/incoming";
import { keptBodyOf, type BodyHolder } from "./kept-body";

interface MockRequest extends BodyHolder {
  readonly on?: unknown;
  readonly url?: string;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly params?: object;
  readonly query?: object;
  readonly cookies?: Readonly<Record<string, string>>;
}

/** Writes a parsed query as text again. */
export function queryText(value: unknown, key = ""): string {
  if (value === undefined) return "";
  if (!Array.isArray(value) && !isDictionary(value))
    return `${encodeURIComponent(key)}=${encodeURIComponent(value instanceof Date ? value.toISOString() : String((value as string | null) ?? ""))}`;
  const keyOf = (name: string, part: unknown): string =>
    key === "" ? name : Array.isArray(value) && typeof part !== "object" ? key : `${key}[${name}]`;
  return Object.entries(value as object)
    .map(([name, part]) => queryText(part, keyOf(name, part)))
    .join("&");
}

export function adaptMock(source: object): Incoming | undefined {
  const mock = source as MockRequest;
  const { headers, body, cookies = {} } = mock;
  if (typeof mock.on !== "function" || typeof headers !== "object") return undefined;
  // A test often gives an object as the body, and no content type.
  const isObject = isDictionary(body) || Array.isArray(body);
  const header: Incoming["header"] = (name) =>
    headers[name] ?? (name === "content-type" && isObject ? "application/json" : undefined);
  const hasBody = isDictionary(body)
    ? Object.keys(body).length + Object.keys(mock.files ?? {}).length > 0
    : body !== undefined;
  const cookie = Object.entries(cookies).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return {
    identity: mock,
    query: queryOf(mock.url ?? "") || queryText(mock.query),
    headers: { cookie, ...headers },
    path: mock.params,
    header,
    body: async () => (hasBody ? keptBodyOf([mock], { header }) : { fix: "", bytes: new Uint8Array(0) }),
  };
}
