// From the parts of a multipart body to entries: what is text, what is stored, what is drained, and the limits.
import { unsupported } from "../../../issues/faults";
import { quote } from "../../../issues/quote";
import { Kind } from "../../../model/model";
import { checkBodyBytes } from "../../../read/sources/payload";
import { UploadCount } from "../../../read/sources/upload-count";
import type { Entry, PairValue } from "../../../read/state/entry";
import { fail } from "../../../read/state/findings";
import type { Pump } from "../../wire/bytes";
import { findCharset, namedCharset, unsupportedCharset, UTF8, type Charset } from "../../wire/charset";
import { parameterOf } from "../../wire/content-type";
import type { BodyJob } from "../../wire/incoming";
import { decodeBlob, decodePart, partEntry, shapesOfPart, wantsJsonText } from "../../wire/parts";
import { FileReceiver } from "../files/file-receiver";
import { Uploads } from "../files/uploads";
import { headerText } from "../header-text";
import type { PartHead } from "./part-head";
import { PartSplitter, type PartListener } from "./part-splitter";

/** `bodyBytes` counts values. Boundaries and headers get this much room on top, which is more than any client needs. */
const FRAMING = 64 * 1024;
const FRAMING_PER_PART = 256;
/** A chunk from memory can be any size. Limits and backpressure act between slices of this one. */
const SLICE = 256 * 1024;

/** Text is decoded last, as the `_charset_` field may come after it. Until then it has one byte in each character. */
interface Part {
  readonly head: PartHead;
  readonly file: FileReceiver | undefined;
  bytes: string;
}

export async function readMultipart(pump: Pump, job: BodyJob): Promise<Entry[]> {
  const reader = new MultipartReader(job);
  const readSlices = async (chunk: Uint8Array): Promise<void> => {
    for (let at = 0; at < chunk.length; at += SLICE) await reader.read(chunk.subarray(at, at + SLICE));
  };
  await pump((chunk) => (chunk.length > SLICE ? readSlices(chunk) : reader.read(chunk)));
  return reader.entries();
}

class MultipartReader implements PartListener {
  private readonly parts: Part[] = [];
  private readonly uploads: Uploads;
  private readonly count: UploadCount;
  private splitter: PartSplitter | undefined;
  private named: Charset | undefined;
  /** What the disk has yet to do of the last chunk. */
  private waits: Promise<void>[] = [];
  private allBytes = 0;
  private textBytes = 0;

  constructor(private readonly job: BodyJob) {
    this.uploads = new Uploads(job);
    this.count = new UploadCount(job.context.limits);
    this.named = namedCharset(parameterOf(job.incoming.header("content-type"), "charset"));
  }

  private get charset(): Charset {
    return this.named ?? this.job.charset;
  }

  read(chunk: Uint8Array): Promise<void> | undefined {
    if (chunk.length === 0) return undefined;
    (this.splitter ??= new PartSplitter(this.job.incoming.header("content-type"), this)).write(chunk);
    this.allBytes += chunk.length;
    checkBodyBytes(
      this.allBytes - this.count.uploadBytes - FRAMING - FRAMING_PER_PART * this.parts.length,
      this.job.context,
    );
    return this.waits.length === 0 ? undefined : Promise.all(this.waits.splice(0)).then(() => {});
  }

  begin(head: PartHead): void {
    this.job.context.countParams(1);
    this.parts.push({ head, file: this.receiverFor(head), bytes: "" });
  }

  content(data: Buffer, start: number, end: number): void {
    const part = this.parts.at(-1)!;
    if (part.file) return this.waitFor(part.file.write(data.subarray(start, end)));
    checkBodyBytes((this.textBytes += end - start), this.job.context);
    part.bytes += data.toString("latin1", start, end);
  }

  end(): void {
    const { head, file, bytes } = this.parts.at(-1)!;
    if (file) this.waitFor(file.end());
    else if (head.name === "_charset_") this.named ??= namedCharset(bytes || undefined);
  }

  entries(): Entry[] {
    this.splitter?.end();
    const entries: Entry[] = [];
    for (const part of this.parts) {
      const { name, type, transferEncoding } = part.head;
      const value = name === undefined ? undefined : part.file ? part.file.value : this.textOf(part);
      if (value !== undefined)
        entries.push(
          partEntry(headerText(name!, this.charset), refusalOf(transferEncoding) ?? value, type, this.job.context),
        );
    }
    return entries;
  }

  private waitFor(work: Promise<void> | undefined): void {
    // A refusal later in the chunk would leave it unheard.
    work?.catch(() => {});
    if (work) this.waits.push(work);
  }

  /** A part that is text has none. With no file name, a part is a file only by its type, and where one may be wanted. */
  private receiverFor({ name = "", filename, type }: PartHead): FileReceiver | undefined {
    if (filename === undefined && type === "text/plain") return undefined;
    const shapes = shapesOfPart(headerText(name, this.charset), this.job.context);
    const leaves = shapes.filter(({ isLeaf }) => isLeaf);
    const files = leaves.filter(({ kind }) => kind === Kind.File);
    const isTextType = type.startsWith("text/") || type.endsWith("json");
    const isFile =
      filename !== undefined ||
      (shapes.length === 0 ? !isTextType : files.length > 0 && (!isTextType || files.length === leaves.length));
    if (!isFile || wantsJsonText(shapes, type)) return undefined;
    return new FileReceiver(this.uploads, this.count, filename && headerText(filename, this.charset), type, files);
  }

  private textOf({ head, bytes }: Part): PairValue | undefined {
    const isBlob = head.filename !== undefined || head.type === "application/octet-stream";
    // A part with no file name and no bytes is a file input that nobody touched.
    if (isBlob)
      return bytes === "" && !head.filename
        ? undefined
        : decodeBlob(Buffer.from(bytes, "latin1"), head.filename ? UTF8 : this.charset);
    const charset = head.charset === undefined ? this.charset : findCharset(head.charset);
    if (!charset || head.isUndecodable) return fail(unsupportedCharset(head.charset ?? ""));
    return charset === UTF8 && !/[\u0080-\u00ff]/.test(bytes)
      ? bytes
      : decodePart(Buffer.from(bytes, "latin1"), charset);
  }
}

function refusalOf(transferEncoding: string): PairValue | undefined {
  if (transferEncoding === "7bit" || /^(?:7bit|8bit|binary)$/.test(transferEncoding.trim())) return undefined;
  return fail(unsupported(`has the transfer encoding ${quote(transferEncoding)}; send the bytes as they are`));
}
