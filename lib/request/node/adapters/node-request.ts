// A Node request, alone or inside the objects of Express, Fastify or Koa.
import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import {
  CUT_SHORT,
  queryOf,
  type HeaderName,
  type Incoming,
  type KeptBody,
  type StreamBody,
} from "../../wire/incoming";
import { escapeRawBytes } from "../../wire/urlencoded";
import { rawBytesIn } from "../header-text";
import { drain, otherReaderDone, pumpStream } from "../pump-stream";
import { HANDOFF, type HandedOver } from "./handoff";
import { keptBodyOf, type BodyHolder } from "./kept-body";

/** The request itself, Fastify's request, or Koa's context or request. */
interface Wrapper extends BodyHolder {
  readonly params?: object;
  readonly res?: unknown;
  readonly raw?: unknown;
  readonly req?: unknown;
  readonly request?: BodyHolder;
  readonly ctx?: Wrapper;
}

export type NodeRequest = IncomingMessage & BodyHolder & HandedOver;

function isReadable(value: unknown): value is Readable {
  const stream = value as Partial<Readable> | undefined;
  return typeof stream?.on === "function" && typeof stream.read === "function";
}

export function isNodeRequest(value: unknown): value is NodeRequest {
  return isReadable(value) && typeof (value as NodeRequest).headers === "object";
}

export function adaptNodeRequest(request: object): Incoming | undefined {
  const wrapper = request as Wrapper;
  const stream = isNodeRequest(request) ? request : isNodeRequest(wrapper.raw) ? wrapper.raw : wrapper.req;
  return isNodeRequest(stream) ? new NodeIncoming(stream, wrapper) : undefined;
}

export class NodeIncoming implements Incoming {
  readonly query: string;
  readonly headers: IncomingMessage["headers"];
  readonly path: object | undefined;

  constructor(
    readonly identity: NodeRequest,
    private readonly wrapper: Wrapper,
  ) {
    const query = queryOf(identity.url ?? "");
    // HTTP/2 lets unescaped bytes through, and Node makes a character of each.
    const bytes = query !== "" && rawBytesIn(query);
    this.query = bytes ? escapeRawBytes(bytes) : query;
    this.headers = identity.headers;
    this.path = wrapper.params ?? wrapper.ctx?.params;
  }

  get response(): unknown {
    return this.identity[HANDOFF]?.response ?? this.wrapper.res;
  }

  /** On a Koa context, `body` is the response's. */
  private get holder(): BodyHolder {
    return this.wrapper.request ?? this.wrapper;
  }

  /** A Fastify hook or parser may have put another stream in the request's place. */
  private get stream(): Readable {
    const other = this.identity[HANDOFF]?.payload ?? (this.wrapper.raw && this.wrapper.body);
    return isReadable(other) ? other : this.identity;
  }

  header(name: HeaderName): string | undefined {
    return this.headers[name];
  }

  body(signal: AbortSignal | undefined): StreamBody | Promise<KeptBody> {
    const { stream, identity } = this;
    if (stream.readableDidRead || stream.readableEnded) return this.kept(stream, signal);
    if (stream === identity) return { pump: (sink) => pumpStream(stream, sink, CUT_SHORT, signal) };
    // Fastify asks a hook that inflates to set `receivedEncodedLength`. Gzip shows in the bytes, which is surer.
    const isGzip = this.header("content-encoding") === "gzip";
    const decoding = isGzip ? "unknown" : "receivedEncodedLength" in stream || "flush" in stream ? "done" : undefined;
    return { pump: (sink) => pumpStream(stream, sink, CUT_SHORT, signal, identity), decoding };
  }

  protected async kept(stream: Readable, signal: AbortSignal | undefined): Promise<KeptBody> {
    await otherReaderDone(stream, this.identity, signal);
    const kept = await keptBodyOf([this.holder, this.identity], this);
    const bytes = this.identity[HANDOFF]?.bytes;
    if (bytes) return { ...kept, bytes, isDecoded: true };
    const hadNone = !stream.readableDidRead && !(Number(this.header("content-length")) > 0);
    return hadNone ? { ...kept, bytes: new Uint8Array(0) } : kept;
  }

  abandon(): Promise<void> | void {
    if (this.stream !== this.identity) this.stream.on("error", () => {}).resume();
    return drain(this.identity);
  }
}
