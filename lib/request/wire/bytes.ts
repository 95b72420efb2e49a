import { refuse, type Fault } from "../../issues/faults";

/** Takes a chunk. It returns a promise to make the source wait, and throws to stop it. */
export type Sink = (chunk: Uint8Array) => void | Promise<void>;

/** Feeds a body to a sink. It settles whatever the client does. */
export type Pump = (sink: Sink) => Promise<void>;

export function pumpOf(bytes: Uint8Array): Pump {
  return async (sink) => sink(bytes);
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Joins chunks as they come, so that a body sent a byte at a time costs no more than its bytes. */
export class ByteBuffer {
  private store: Uint8Array = NOTHING;
  length = 0;

  append(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (this.length === 0) this.store = chunk;
    else {
      if (length > this.store.length) {
        const grown = new Uint8Array(Math.max(length, 2 * this.length));
        grown.set(this.bytes);
        this.store = grown;
      }
      this.store.set(chunk, this.length);
    }
    this.length = length;
  }

  /** A view, which may share its memory with the first chunk. */
  get bytes(): Uint8Array {
    return this.length === this.store.length ? this.store : this.store.subarray(0, this.length);
  }
}

export function utf8Length(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Feeds a web stream to a sink. `stops` are signals that end the wait for a chunk. One that fails, or is stopped, is `broken`. */
export async function pumpWebStream(
  stream: ReadableStream<Uint8Array>,
  sink: Sink,
  broken: Fault,
  stops: readonly (AbortSignal | undefined)[] = [],
): Promise<void> {
  const reader = stream.getReader();
  // Cancelling would close the connection, and with it the way for a response. Releasing also fails a pending read.
  const release = (): void => reader.releaseLock();
  for (const stop of stops) {
    if (stop?.aborted) release();
    stop?.addEventListener("abort", release);
  }
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => refuse(broken));
      if (done) return;
      await sink(value);
    }
  } finally {
    for (const stop of stops) stop?.removeEventListener("abort", release);
    release();
  }
}
