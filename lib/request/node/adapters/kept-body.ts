// Where the middleware of Express, Fastify, Koa and Next leaves a body that it has read.
import { isBytes, isDictionary } from "../../../model/brands";
import { usualFormatOf } from "../../wire/content-type";
import type { Incoming, KeptBody } from "../../wire/incoming";
import { parsedMultipart } from "./upload-parsers";

export interface BodyHolder {
  readonly body?: unknown;
  readonly rawBody?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
  /** Express 4 alone has this method, and its parsers set `_body` once they have parsed. */
  readonly param?: unknown;
  readonly _body?: unknown;
}

const FIX =
  "take that parser off this route (in Next, set bodyParser: false), or have it keep the bytes in a Buffer as rawBody";

/** `holders` are the objects that middleware may have written to, the application's own first. */
export async function keptBodyOf(
  holders: readonly BodyHolder[],
  incoming: Pick<Incoming, "header">,
): Promise<KeptBody> {
  const format = usualFormatOf(incoming.header("content-type"));
  const holder = holders.find(({ body }) => body !== undefined);
  const body = isUnparsedDefault(holder) ? undefined : holder?.body;
  const isRaw = (value: unknown): boolean => isBytes(value) || typeof value === "string";
  // A JSON body may itself be a string, which its parser has then taken out of its quotes.
  const isParsedText =
    typeof body === "string" &&
    format === "json" &&
    Buffer.byteLength(JSON.stringify(body)) === Number(incoming.header("content-length"));
  const raws = [...holders.map(({ rawBody }) => rawBody), isParsedText ? undefined : body];
  const parsed = isRaw(body) && !isParsedText ? undefined : body;
  return {
    fix: FIX,
    bytes: raws.find(isBytes),
    text: raws.find((raw) => typeof raw === "string"),
    ...(format === "multipart"
      ? await parsedMultipart(parsed, [...new Set(holders.flatMap(({ file, files }) => [file, files]))])
      : { parsed }),
  };
}

/** Express 4's parsers set `body` to `{}` for a type that they leave alone. */
function isUnparsedDefault(holder: BodyHolder | undefined): boolean {
  if (typeof holder?.param !== "function" || holder._body || !isDictionary(holder.body)) return false;
  return Object.keys(holder.body).length === 0 && Object.getPrototypeOf(holder.body) !== null;
}
