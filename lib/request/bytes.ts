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
