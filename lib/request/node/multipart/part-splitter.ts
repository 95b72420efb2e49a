// Cuts a multipart body into the heads and contents of its parts, wherever its chunks happen to end.
import { malformed, refuse } from "../../../issues/faults";
import { Char } from "../../../text/chars";
import { parameterOf } from "../../wire/content-type";
import { CUT_SHORT } from "../../wire/incoming";
import { parseHead, type PartHead } from "./part-head";

export interface PartListener {
  begin(head: PartHead): void;
  /** The content is the bytes of `data` between the two positions. */
  content(data: Buffer, start: number, end: number): void;
  end(): void;
}

const HEAD_END = Buffer.from("\r\n\r\n");
const MAX_HEAD = 16 * 1024;
const LINE_END = "\r\n".length;
const BROKEN_HEAD = malformed(
  "has a multipart body with a part whose headers are broken, or lack a form-data Content-Disposition",
);
const BARE_LINE_FEEDS = malformed("has a multipart body whose line ends are LF alone; send CRLF");

export class PartSplitter {
  private readonly delimiter: Buffer;
  private stage: "preamble" | "head" | "content" | "epilogue" = "preamble";
  /** The last bytes so far, where they may be the start of what is being looked for. The first delimiter needs no line end. */
  private tail: Buffer | undefined = Buffer.from("\r\n");
  private head = "";
  /** A part's content is searched from the line end before it, of which this much is still to be passed over. */
  private lead = 0;
  private lastData: Buffer | undefined;

  constructor(
    contentType: string | undefined,
    private readonly listener: PartListener,
  ) {
    const boundary = parameterOf(contentType, "boundary");
    if (!boundary || !/^[ -~]+$/.test(boundary))
      refuse(malformed("has a multipart content type that names no valid boundary"));
    this.delimiter = Buffer.from(`\r\n--${boundary}`, "latin1");
  }

  write(chunk: Uint8Array): void {
    const data = this.tail
      ? Buffer.concat([this.tail, chunk])
      : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    this.tail = undefined;
    this.lastData = data;
    for (let at = 0; this.stage !== "epilogue";) {
      const needle = this.stage === "head" ? HEAD_END : this.delimiter;
      const found = data.indexOf(needle, at);
      const end = found < 0 ? startOfPartial(data, at, needle) : found;
      this.take(data, at, end);
      if (found < 0) return void (end < data.length && (this.tail = data.subarray(end)));
      at = found + this.passNeedle();
    }
  }

  end(): void {
    if (this.stage === "epilogue") return;
    const { lastData, delimiter } = this;
    const closer = lastData?.indexOf(`${delimiter.toString("latin1", 1)}--`, 0, "latin1") ?? -1;
    if (closer > 0 && lastData![closer - 1] !== Char.Return) refuse(BARE_LINE_FEEDS);
    refuse(this.stage === "preamble" ? malformed("has a multipart body that never holds its boundary") : CUT_SHORT);
  }

  private take(data: Buffer, start: number, end: number): void {
    if (this.stage === "content") {
      const passed = Math.min(this.lead, end - start);
      this.lead -= passed;
      if (start + passed < end) this.listener.content(data, start + passed, end);
    } else if (this.stage === "head") {
      const isStart = this.head.length < LINE_END;
      this.head += data.toString("latin1", start, Math.min(end, start + MAX_HEAD + 1));
      // The last delimiter is followed by two hyphens.
      if (isStart && this.head.startsWith("--")) this.stage = "epilogue";
      else if (isStart && this.head.startsWith("\n")) refuse(BARE_LINE_FEEDS);
      else if (this.head.length > MAX_HEAD) refuse(BROKEN_HEAD);
    }
  }

  /** Moves to the next stage, and says how many bytes of what was found belong to the one that has ended. */
  private passNeedle(): number {
    if (this.stage === "epilogue") return 0;
    if (this.stage === "head") {
      // RFC 2046 allows white space after a boundary.
      const text = this.head.charCodeAt(0) === Char.Return ? this.head : this.head.replace(/^[ \t]+/, "");
      const head = text.startsWith("\r\n") ? parseHead(text) : undefined;
      this.listener.begin(head ?? refuse(/[^\r]\n/.test(text) ? BARE_LINE_FEEDS : BROKEN_HEAD));
      this.stage = "content";
      return (this.lead = LINE_END);
    }
    // A delimiter right after a head has taken the blank line that ends the head.
    if (this.lead > 0) refuse(BROKEN_HEAD);
    if (this.stage === "content") this.listener.end();
    this.stage = "head";
    this.head = "";
    return this.delimiter.length;
  }
}

/** Where the end of some data begins to be a needle, or else the end. Both needles start with a carriage return. */
function startOfPartial(data: Buffer, from: number, needle: Buffer): number {
  for (let at = Math.max(from, data.length - needle.length + 1); at < data.length; at++)
    if (data[at] === Char.Return && data.subarray(at).equals(needle.subarray(0, data.length - at))) return at;
  return data.length;
}
