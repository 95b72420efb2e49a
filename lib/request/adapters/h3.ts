// The event of h3 2, which wraps a Fetch Request. That of h3 1 wraps a Node request, and has an adapter among Node's.
import { decodeEscapes } from "../../text/percent-decoding";
import { queryOf, type Incoming } from "../wire/incoming";
import { fetchIncoming, isRequest } from "./fetch";

interface H3Event {
  readonly req?: unknown;
  readonly url?: URL;
  readonly context?: { readonly params?: Readonly<Record<string, string>> };
  readonly runtime?: { readonly node?: { readonly res?: unknown } };
}

/** h3 leaves path params escaped. One that is no UTF-8 stays so, which loses nothing. */
export function decodedParams(params: Readonly<Record<string, string | undefined>> | null | undefined): object {
  return Object.fromEntries(
    Object.entries(params ?? {}).map(([name, text]) => [name, text && (decodeEscapes(text) ?? text)]),
  );
}

export function adaptH3(source: object): Incoming | undefined {
  const { req, url, context } = source as H3Event;
  if (!isRequest(req) || !context || !url) return undefined;
  const response = (source as H3Event).runtime?.node?.res;
  return { ...fetchIncoming(req, decodedParams(context.params)), query: queryOf(url.search), response };
}
