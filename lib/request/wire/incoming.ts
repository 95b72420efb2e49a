// What we need of a request. Each framework, runtime and upload parser has a small adapter to this.
import { malformed } from "../../issues/faults";
import type { ReadContext } from "../../read/state/context";
import type { HeaderValues } from "../../read/state/options";
import type { Pump } from "./bytes";
import type { Charset } from "./charset";

/** A body that nothing has read yet. */
export interface StreamBody {
  readonly pump: Pump;
  /** Set where a hook of the application's has had the stream, and so may have undone its content encoding. */
  readonly decoding?: "done" | "unknown";
}

export type FormPart = readonly [key: string, value: string | File];

/** What is left of a body that something else has read: any of these, or nothing. */
export interface KeptBody {
  readonly bytes?: Uint8Array;
  /** Whether `bytes` are past the content encoding. Where that is not known, they are looked at. */
  readonly isDecoded?: boolean;
  readonly text?: string;
  /** What the application sees as the body, with any edit that it has made. */
  readonly parsed?: unknown;
  /** The files, and any text that is not in `parsed`. */
  readonly parts?: readonly FormPart[];
  /** How this framework is made to keep the bytes, for the error where they are needed. */
  readonly fix: string;
}

export type HeaderName = `content-${"type" | "length" | "encoding" | "disposition"}`;

export interface Incoming {
  /** The object that is the same for every wrapper around this request. */
  readonly identity: object;
  /** That of the URL as the application sees it: still escaped, and without its `?`. */
  readonly query: string;
  readonly headers: HeaderValues;
  /** Decoded. */
  readonly path: object | undefined;
  /** The response, where the framework exposes it. */
  readonly response?: unknown;
  header(name: HeaderName): string | undefined;
  body(signal: AbortSignal | undefined): StreamBody | Promise<KeptBody>;
  /** Lets go of a body that will not be read to its end, in a way that lets the response reach the client. */
  abandon?(): Promise<void> | void;
}

/** The files of one request that are on disk. */
export interface StoredFiles {
  remove(): Promise<void>;
  /** Has them removed after the response, or, if that is not known, once nothing refers to them or to the request. */
  removeAfter(response: unknown, request: object): void;
}

/** One read of one request's body. */
export interface BodyJob {
  readonly incoming: Incoming;
  readonly context: ReadContext;
  /** The charset of a body that names none. */
  readonly charset: Charset;
  readonly tempDir: string | undefined;
  /** Each store adds itself before a file may reach the disk. */
  readonly stores: StoredFiles[];
}

export const CUT_SHORT = /* @__PURE__ */ malformed("has a body that was cut short");

/** The program's error, never the client's: we read a body whole or not at all. */
export function cannotRead(problem: string, fix: string): never {
  throw new Error(`The request body ${problem}; ${fix}`);
}

export function queryOf(url: string): string {
  const start = url.indexOf("?");
  if (start < 0) return "";
  const end = url.indexOf("#");
  return url.slice(start + 1, end < 0 ? undefined : end);
}
