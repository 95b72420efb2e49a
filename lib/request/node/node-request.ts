// A Node request, alone or inside the objects of Express, Fastify or Koa.
import type { IncomingMessage } from "node:http";
import { clearTimeout, setTimeout } from "node:timers";
import { isBytes } from "../../model/brands";
import type { Pump } from "../bytes";
import { KEPT_BODY, RESPONSE, type Handoff } from "../handoff";
import { CUT_SHORT, queryOf, type HeaderName, type Incoming, type ReadBody } from "../incoming";
import { escapeRawBytes } from "../urlencoded";
import { rawBytesIn } from "./header-text";
import { multerEntries, type MulterRequest } from "./multer";
import { pumpStream } from "./pump-stream";

/** What frameworks and their middleware add to a request. */
interface Extras extends MulterRequest {
  readonly originalUrl?: string;
  readonly params?: object;
  readonly body?: unknown;
  readonly rawBody?: unknown;
  readonly res?: unknown;
}

interface Wrapper extends Extras {
  readonly raw?: unknown;
  readonly req?: unknown;
  readonly request?: Extras;
  readonly ctx?: Extras;
}

type Stream = IncomingMessage & Extras & Handoff;

/** A client that does not keep its connection gets this long to finish sending, or to pause, before we answer. */
const LINGER_MS = 5000;
const LINGER_IDLE_MS = 50;

function isStream(value: unknown): value is Stream {
  const stream = value as Partial<Stream> | undefined;
  return typeof stream?.on === "function" && typeof stream.headers === "object";
}

export function describeNodeRequest(request: object): Incoming | undefined {
  const wrapper = request as Wrapper;
  const stream = isStream(request) ? request : isStream(wrapper.raw) ? wrapper.raw : wrapper.req;
  return isStream(stream) ? new NodeIncoming(stream, wrapper) : undefined;
}

class NodeIncoming implements Incoming {
  readonly query: string;
  readonly headers: IncomingMessage["headers"];
  readonly path: object | undefined;

  constructor(
    readonly identity: Stream,
    private readonly wrapper: Wrapper,
  ) {
    const query = queryOf(wrapper.originalUrl ?? identity.url ?? "");
    // HTTP/2 lets unescaped bytes through, and Node makes a character of each.
    const bytes = query !== "" && rawBytesIn(query);
    this.query = bytes ? escapeRawBytes(bytes) : query;
    this.headers = identity.headers;
    this.path = wrapper.params ?? wrapper.ctx?.params;
  }

  get response(): unknown {
    return this.identity[RESPONSE] ?? this.wrapper.res;
  }

  get isConsumed(): boolean {
    return this.identity.readableDidRead || this.identity.readableEnded;
  }

  header(name: HeaderName | "connection"): string | undefined {
    return this.headers[name];
  }

  pump(signal: AbortSignal | undefined): Pump {
    return (sink) => pumpStream(this.identity, sink, CUT_SHORT, signal);
  }

  async recover(): Promise<ReadBody> {
    const stream = this.identity;
    const kept = stream[KEPT_BODY];
    if (kept) return { kind: "bytes", ...kept };
    // On a Koa context, `body` is the response's.
    const holder = this.wrapper.request ?? this.wrapper;
    const body = holder.body === undefined ? stream.body : holder.body;
    const raw = [holder.rawBody, stream.rawBody, body].find((value) => isBytes(value) || typeof value === "string");
    if (typeof raw === "string") return { kind: "bytes", bytes: Buffer.from(raw), isInflated: true, wasText: true };
    if (raw) return { kind: "bytes", bytes: raw, isInflated: true };
    if (!stream.readableDidRead && !(Number(this.headers["content-length"]) > 0)) {
      return { kind: "bytes", bytes: new Uint8Array(0), isInflated: true };
    }
    return body === undefined
      ? { kind: "gone" }
      : { kind: "parsed", value: body, entries: await multerEntries(holder) };
  }

  /**
   * Drains the body. Where the connection closes after the response, Node would close it on unread bytes, which resets it
   * before the client has read the response; so there we wait a little for the client to finish.
   */
  abandon(): Promise<void> | void {
    const stream = this.identity;
    stream.resume();
    const isKeptAlive = stream.httpVersion !== "1.0" && !/close/i.test(this.header("connection") ?? "");
    if (isKeptAlive || stream.complete || stream.destroyed) return;
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(idle);
        clearTimeout(overall);
        stream.off("data", postpone);
        resolve();
      };
      const postpone = (): unknown => idle.refresh();
      const idle = setTimeout(done, LINGER_IDLE_MS);
      const overall = setTimeout(done, LINGER_MS);
      stream.on("data", postpone).once("end", done);
    });
  }
}
