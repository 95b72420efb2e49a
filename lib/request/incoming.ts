import { malformed } from "../issues/faults";
import type { SourceOptions } from "../read/options";
import type { Pump } from "./bytes";

/** What has become of a body that something else read first. */
export type ReadBody =
  | { readonly kind: "bytes"; readonly bytes: Uint8Array; readonly isInflated: boolean; readonly wasText?: boolean }
  | { readonly kind: "parsed"; readonly value: unknown; readonly entries: Iterable<readonly [string, string | File]> }
  | { readonly kind: "gone" };

export type HeaderName = "content-type" | "content-length" | "content-encoding";

/** A request, whichever framework or runtime it came from. */
export interface Incoming {
  /** The object that is the same for every wrapper around this request. */
  readonly identity: object;
  /** Still escaped, and without its `?`. */
  readonly query: string;
  readonly headers: SourceOptions["headers"];
  readonly path: object | undefined;
  /** The response, where the framework exposes it. */
  readonly response: unknown;
  header(name: HeaderName): string | undefined;
  /** Whether something has read the body already. */
  readonly isConsumed: boolean;
  pump(signal: AbortSignal | undefined): Pump;
  recover(): Promise<ReadBody>;
  /** Lets go of a body that will not be read to its end, in a way that lets the response reach the client. */
  abandon(): Promise<void> | void;
}

/** The files of one request that are on disk. */
export interface StoredFiles {
  remove(): Promise<void>;
  removeAfter(response: unknown): void;
}

/** What reading a multipart body takes, beside the run. */
export interface MultipartJob {
  readonly pump: Pump;
  readonly contentType: string;
  readonly tempDir: string | undefined;
  /** Set as soon as a file may reach the disk. */
  stored: StoredFiles | undefined;
}

export const CUT_SHORT = /* @__PURE__ */ malformed("has a body that was cut short");

export function queryOf(url: string): string {
  const start = url.indexOf("?");
  if (start < 0) return "";
  const end = url.indexOf("#");
  return url.slice(start + 1, end < 0 ? undefined : end);
}
