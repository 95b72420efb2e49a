// From the parts of a multipart body to pairs: what is stored, what is drained, and the limits.
import { tooLarge, unsupported } from "../../issues/faults";
import { quote } from "../../issues/quote";
import { Kind } from "../../model/shape";
import { fail } from "../../read/failure";
import { checkBodyBytes, leavesFor } from "../../read/gather";
import type { Run } from "../../read/run";
import type { PairValue } from "../../read/slots";
import { UploadCount } from "../../read/upload-count";
import { ByteBuffer } from "../bytes";
import { findCharset, namedCharset, unsupportedCharset, UTF8, type Charset } from "../charset";
import { parameterOf } from "../content-type";
import { decodeBlob, decodePart, wantsJsonText } from "../form-entries";
import type { MultipartJob } from "../incoming";
import { baseName } from "../file-name";
import { headerText } from "./header-text";
import { PartParser, type PartEvent, type PartHead } from "./part-parser";
import { Upload, Uploads } from "./uploads";

/** `bodyBytes` counts values. Boundaries and headers get this much room on top, which is more than any client needs. */
const FRAMING = 64 * 1024;
const FRAMING_PER_PART = 256;
/** A chunk from memory can be any size. Limits and backpressure act between slices of this one. */
const SLICE = 256 * 1024;

/** Text is decoded last, as the `_charset_` field may come after it. */
interface Part {
  readonly head: PartHead;
  readonly value: (charset: Charset) => PairValue;
}

/** Takes the bytes of one file part. */
interface Receiver {
  write(bytes: Uint8Array): Promise<void> | void;
  end(): Promise<void> | void;
}

export async function readMultipart(job: MultipartJob, run: Run, fallback: Charset): Promise<[string, PairValue][]> {
  const uploads = new Uploads(job.tempDir);
  job.stored = uploads;
  const reader = new MultipartReader(run, uploads, namedCharset(parameterOf(job.contentType, "charset")), fallback);
  let parser: PartParser | undefined;
  await job.pump(async (chunk) => {
    for (let at = 0; at < chunk.length; at += SLICE) {
      await reader.read((parser ??= new PartParser(job.contentType)), chunk.subarray(at, at + SLICE));
    }
  });
  parser?.end();
  return reader.pairs();
}

class MultipartReader {
  private readonly parts: Part[] = [];
  private readonly count: UploadCount;
  private receiver: Receiver | undefined;
  private partCount = 0;
  private allBytes = 0;
  private textBytes = 0;

  constructor(
    private readonly run: Run,
    private readonly uploads: Uploads,
    private named: Charset | undefined,
    private readonly fallback: Charset,
  ) {
    this.count = new UploadCount(run.limits);
  }

  private get charset(): Charset {
    return this.named ?? this.fallback;
  }

  async read(parser: PartParser, chunk: Uint8Array): Promise<void> {
    for (const event of parser.write(chunk)) {
      const wait = this.take(event);
      if (wait) await wait;
    }
    this.allBytes += chunk.length;
    checkBodyBytes(this.allBytes - this.count.uploadBytes - FRAMING - FRAMING_PER_PART * this.partCount, this.run);
  }

  pairs(): [string, PairValue][] {
    return this.parts.map(({ head, value }) => [this.keyOf(head), refusalOf(head) ?? value(this.charset)]);
  }

  private keyOf({ name = "" }: PartHead): string {
    return headerText(name, this.charset);
  }

  private take(event: PartEvent): Promise<void> | void {
    if (event.kind === "data") return this.receiver!.write(event.bytes);
    if (event.kind === "file end") return this.receiver!.end();
    this.partCount++;
    this.run.countParam();
    if (event.kind === "file") this.receiver = this.receiverFor(event.head);
    else this.addText(event.head, event.bytes);
  }

  private add(head: PartHead, value: Part["value"]): void {
    if (head.name !== undefined) this.parts.push({ head, value });
  }

  private addText(head: PartHead, bytes: string): void {
    checkBodyBytes((this.textBytes += bytes.length), this.run);
    if (head.name === "_charset_") this.named ??= namedCharset(bytes || undefined);
    this.add(head, (fallback) => {
      const charset = head.charset === undefined ? fallback : findCharset(head.charset);
      if (!charset || head.isUndecodable) return fail(unsupportedCharset(head.charset ?? ""));
      return charset === UTF8 && !/[\u0080-\u00ff]/.test(bytes)
        ? bytes
        : decodePart(Buffer.from(bytes, "latin1"), charset);
    });
  }

  private receiverFor(head: PartHead): Receiver {
    const leaves = leavesFor(this.keyOf(head), this.run);
    const files = leaves.filter(({ kind }) => kind === Kind.File);
    // busboy takes any application/octet-stream part for a file, though a part with no file name may well be text.
    const isText = wantsJsonText(leaves) || (head.filename === undefined && leaves.length > 0 && files.length === 0);
    if (isText) return this.textReceiver(head);
    return this.fileReceiver(
      head,
      files.length > 0 ? Math.max(...files.map(({ rules }) => rules.maxSize ?? Infinity)) : undefined,
    );
  }

  private textReceiver(head: PartHead): Receiver {
    const buffer = new ByteBuffer();
    return {
      write: (bytes) => {
        checkBodyBytes((this.textBytes += bytes.length), this.run);
        buffer.append(Buffer.from(bytes));
      },
      end: () => {
        if (buffer.length > 0 || head.filename)
          this.add(head, (charset) => decodeBlob(buffer.bytes, head.filename ? UTF8 : charset));
      },
    };
  }

  /** With no `maxSize`, no field wants the file, and it is drained. So is the rest of one that has grown past it. */
  private fileReceiver(head: PartHead, maxSize: number | undefined): Receiver {
    let upload = maxSize === undefined ? undefined : new Upload(this.uploads);
    let size = 0;
    // A part with no file name and no bytes is a file input that nobody touched.
    if (head.filename !== undefined) this.count.addFile();
    return {
      write: (bytes) => {
        if (head.filename === undefined && size === 0) this.count.addFile();
        this.count.addBytes(bytes.length);
        size += bytes.length;
        if (!upload || size <= maxSize!) return upload?.write(bytes);
        const oversized = upload;
        upload = undefined;
        return oversized.discard();
      },
      end: async () => {
        if (head.filename === undefined && size === 0) return;
        const name = baseName(headerText(head.filename ?? "", this.charset));
        const file = await upload?.toFile(name, head.type);
        // A drained file still has a key, which may be unknown to a strict class, or belong to a field that is no file.
        this.add(
          head,
          () => file ?? (maxSize === undefined ? new File([], "drained") : fail(tooLarge("maxSize", maxSize))),
        );
      },
    };
  }
}

function refusalOf({ transferEncoding }: PartHead): PairValue | undefined {
  if (/^(?:7bit|8bit|binary)$/.test(transferEncoding.trim())) return undefined;
  return fail(unsupported(`has the transfer encoding ${quote(transferEncoding)}; send the bytes as they are`));
}
