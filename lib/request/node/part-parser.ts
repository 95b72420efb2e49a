// busboy, driven so that none of its habits reach the rest: it cuts values at its limits, turns invalid bytes into U+FFFD,
// skips a part that it cannot name, and can fall silent for good. We hand it one part at a time, so each of its events
// comes during a write; we take a text part's bytes from the body itself; and we never wait for it to finish.
import type { Readable } from "node:stream";
import busboy from "busboy";
import { malformed, refuse } from "../../issues/faults";
import { ByteBuffer } from "../bytes";
import { parameterOf } from "../content-type";
import { CUT_SHORT } from "../incoming";
import { PartSplitter } from "./part-splitter";

/** What a part's headers say. Names hold one byte in each character. */
export interface PartHead {
  readonly name: string | undefined;
  readonly filename?: string;
  readonly type: string;
  readonly transferEncoding: string;
  charset?: string;
  /** Whether its charset is one that busboy has no decoder for. */
  readonly isUndecodable?: boolean;
}

/** A text part has one byte in each character too, which takes far less memory to keep than a Buffer. */
export type PartEvent =
  | { readonly kind: "text"; readonly head: PartHead; readonly bytes: string }
  | { readonly kind: "file"; readonly head: PartHead }
  | { readonly kind: "data"; readonly bytes: Uint8Array }
  | { readonly kind: "file end" };

const CONTENT_TYPE = /\r\ncontent-type:(.*(?:\r\n[ \t].*)*)/i;
const BROKEN_HEAD = malformed(
  "has a multipart body with a part whose headers are broken, or lack a form-data Content-Disposition",
);

export class PartParser {
  private readonly splitter: PartSplitter;
  private readonly parser: busboy.Busboy;
  private stage: "preamble" | "parts" | "epilogue" = "preamble";
  /** The current part so far, headers and all, unless it is a file. */
  private raw = new ByteBuffer();
  private head: PartHead | undefined;
  private file: Readable | undefined;
  private isBroken = false;

  constructor(contentType: string) {
    const boundary = parameterOf(contentType, "boundary");
    if (!boundary || !/^[ -~]+$/.test(boundary))
      refuse(malformed("has a multipart content type that names no valid boundary"));
    this.splitter = new PartSplitter(boundary);
    this.parser = busboy({
      headers: { "content-type": `multipart/form-data; boundary="${boundary.replace(/["\\]/g, "\\$&")}"` },
      // A file stream that never fills keeps every write synchronous. We empty it after each.
      fileHwm: Number.MAX_SAFE_INTEGER,
      limits: { fieldSize: 1 },
    });
    this.parser.on("error", () => (this.isBroken = true));
    this.parser.on("field", (name: string | undefined, value: string | undefined, { mimeType, encoding }) => {
      this.head = { name, type: mimeType, transferEncoding: encoding, isUndecodable: value === undefined };
    });
    this.parser.on("file", (name: string | undefined, stream, { filename, mimeType, encoding }) => {
      this.head = { name, filename, type: mimeType, transferEncoding: encoding };
      this.file = stream.on("error", () => {});
    });
  }

  *write(chunk: Uint8Array): Iterable<PartEvent> {
    for (const [piece, endsPart] of this.splitter.split(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length))) {
      if (this.stage === "epilogue") return;
      const wasInFile = this.file !== undefined;
      if (this.stage === "parts" && !wasInFile) this.raw.append(piece);
      if (this.isClosed()) {
        this.stage = "epilogue";
        return;
      }
      this.parser.write(piece);
      if (this.isBroken) refuse(BROKEN_HEAD);
      if (this.file && !wasInFile) yield { kind: "file", head: this.head! };
      // One `read` gives all that is buffered on Node 20, but only the first chunk on Node 26, Bun and Deno.
      for (let bytes; (bytes = this.file?.read() as Buffer | null | undefined);) yield { kind: "data", bytes };
      if (!endsPart) continue;
      if (this.stage === "parts") yield this.file ? { kind: "file end" } : this.textPart();
      this.stage = "parts";
      this.raw = new ByteBuffer();
      this.head = this.file = undefined;
    }
  }

  end(): void {
    if (this.stage !== "epilogue")
      refuse(this.stage === "parts" ? CUT_SHORT : malformed("has a multipart body that never holds its boundary"));
  }

  /** The last delimiter is followed by two hyphens. */
  private isClosed(): boolean {
    const HYPHEN = 0x2d;
    const { bytes } = this.raw;
    return bytes[0] === HYPHEN && bytes[1] === HYPHEN;
  }

  private textPart(): PartEvent {
    const { bytes } = this.raw;
    const part = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length - this.splitter.delimiter.length);
    const headEnd = part.indexOf("\r\n\r\n");
    if (!this.head || headEnd < 0) refuse(BROKEN_HEAD);
    const headers = part.toString("latin1", 0, headEnd);
    this.head.charset = /charset/i.test(headers) ? parameterOf(CONTENT_TYPE.exec(headers)?.[1], "charset") : undefined;
    return { kind: "text", head: this.head, bytes: part.toString("latin1", headEnd + 4) };
  }
}
