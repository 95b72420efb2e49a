// A body's bytes, from its stream or from what another reader has kept of it.
import { IS_FOR_NODE } from "../../edition/edition";
import { advice } from "../../issues/definition-error";
import { invalidBytes, refuse, type Fault } from "../../issues/faults";
import type { Limits } from "../../model/limits";
import { checkBodyBytes } from "../../read/sources/payload";
import { ByteBuffer, pumpOf, utf8Length, type Pump } from "../wire/bytes";
import { parameterOf } from "../wire/content-type";
import { cannotRead, type Incoming, type KeptBody, type StreamBody } from "../wire/incoming";
import { codingsOf, decoded } from "./content-encoding";

/** Where a request keeps a body that we have read, so that another class, or `rawBody`, can have it too. */
const REMEMBERED = /* @__PURE__ */ Symbol("body");

interface Remembering {
  /** `null` once it has been streamed to files, after which it cannot be read again. */
  [REMEMBERED]?: Promise<Uint8Array> | null;
}

const STREAMED: KeptBody = {
  fix: /* @__PURE__ */ advice("a body with files can be read by one class only, unless rawBody is called first"),
};

export function openBody(incoming: Incoming, signal: AbortSignal | undefined): StreamBody | Promise<KeptBody> {
  const remembered = (incoming.identity as Remembering)[REMEMBERED];
  if (remembered === undefined) return incoming.body(signal);
  return Promise.resolve(remembered).then((bytes) => (bytes ? { fix: "", bytes, isDecoded: true } : STREAMED));
}

/** The stream past its content encoding, for a reader that keeps none of it. */
export function takeStream(incoming: Incoming, { pump, decoding }: StreamBody): Pump {
  (incoming.identity as Remembering)[REMEMBERED] = null;
  const encoding = decoding === "done" ? undefined : incoming.header("content-encoding");
  return encoding === undefined ? pump : decoded(pump, codingsOf(encoding), decoding === "unknown");
}

/** Reads a stream to its end. `refusal` is the fault of there being any bytes at all. */
export function bufferStream(
  incoming: Incoming,
  body: StreamBody,
  limits: Limits,
  refusal?: Fault,
): Promise<Uint8Array> {
  if (!refusal && incoming.header("content-encoding") === undefined)
    checkBodyBytes(Number(incoming.header("content-length") ?? 0), { limits });
  return ((incoming.identity as Remembering)[REMEMBERED] = buffered(takeStream(incoming, body), limits, refusal));
}

export async function buffered(pump: Pump, limits: Limits, refusal?: Fault): Promise<Uint8Array> {
  const buffer = new ByteBuffer();
  await pump((chunk) => {
    if (refusal && chunk.length > 0) refuse(refusal);
    checkBodyBytes(buffer.length + chunk.length, { limits });
    buffer.append(chunk);
  });
  return buffer.bytes;
}

const GZIP_FIRST_BYTE = 0x1f;

/** Kept bytes past their content encoding. Some parsers keep them as they came, and others inflated. */
export function keptBytes(incoming: Incoming, { bytes, isDecoded }: KeptBody): Pump | undefined {
  const codings = codingsOf(incoming.header("content-encoding"));
  const isAsSent = (): boolean =>
    codings.at(-1) === "gzip"
      ? bytes![0] === GZIP_FIRST_BYTE
      : bytes!.length === Number(incoming.header("content-length"));
  return bytes && decoded(pumpOf(bytes), (isDecoded ?? (IS_FOR_NODE && !isAsSent())) ? [] : codings);
}

/** The bytes that kept text was made from, where it can be shown that they were valid UTF-8. */
export function bytesOfText(incoming: Incoming, text: string): Uint8Array | undefined {
  const bytes = new TextEncoder().encode(text);
  const length = incoming.header("content-length");
  const isUtf8 =
    /^utf-?8$/i.test(parameterOf(incoming.header("content-type"), "charset") ?? "utf8") || bytes.length === text.length;
  const isMeasured = length !== undefined && codingsOf(incoming.header("content-encoding")).length === 0;
  return isUtf8 && (isMeasured ? bytes.length === Number(length) : !text.includes("\ufffd")) ? bytes : undefined;
}

/** Text in which a parser has replaced invalid bytes is refused, as those bytes would have been. */
export function checkKeptText(incoming: Incoming, text: string, context: { readonly limits: Limits }): string {
  checkBodyBytes(utf8Length(text), context);
  return text.includes("\ufffd") && !bytesOfText(incoming, text) ? refuse(invalidBytes("utf-8")) : text;
}

/** The very bytes that were sent, past their content encoding. They are never made up from a parsed value. */
export function exactBytes(incoming: Incoming, kept: KeptBody): Pump {
  const { text, parsed, fix } = kept;
  const pump = keptBytes(incoming, kept);
  if (pump) return pump;
  if (text === undefined)
    return parsed === undefined ? isGone(kept) : cannotRead("was parsed, and its bytes were not kept", fix);
  return pumpOf(bytesOfText(incoming, text) ?? cannotRead("was kept as text, which has changed its bytes", fix));
}

export function isGone({ fix }: KeptBody): never {
  cannotRead("is gone: something has read it, and kept neither its bytes nor its value", fix);
}
