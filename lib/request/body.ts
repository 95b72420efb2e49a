// From a request's body to what it sent for each field.
import { readMultipart } from "./platform";
import { refuse } from "../issues/faults";
import { Channel } from "../model/channels";
import { asSlots, checkBodyBytes, gatherJson, gatherPairs, gatherParsed, type Gathered } from "../read/gather";
import type { Run } from "../read/run";
import { Rules } from "../read/slots";
import { ByteBuffer, pumpOf, type Pump } from "./bytes";
import { decodeWhole, namedCharset, stripBom, type Charset } from "./charset";
import { codingsOf, decoded } from "./content-encoding";
import { formatOf, parameterOf, unsupportedType, type BodyFormat } from "./content-type";
import { readEntries } from "./form-entries";
import type { Incoming, MultipartJob, ReadBody } from "./incoming";
import { gatherUrlencodedBytes } from "./urlencoded";

/** Where a request keeps a JSON or urlencoded body, so that a second class can read it. */
const KEPT = /* @__PURE__ */ Symbol("body");

interface Remembering {
  /** `null` once a multipart body has been taken, which cannot be read again. */
  [KEPT]?: { readonly buffer: ByteBuffer; readonly filled: Promise<void> } | null;
}

/** Await `receive`, then call `gather`. One async method would cost the usual request two more promises. */
export class BodyReader {
  /** The multipart read, if there was one. It knows the files that are on disk. */
  job: MultipartJob | undefined = undefined;
  private readonly contentType: string | undefined;
  private readonly format: BodyFormat | undefined;
  private label: string | undefined;
  private buffer = new ByteBuffer();
  private gathered: Gathered = undefined;

  constructor(
    private readonly incoming: Incoming,
    private readonly run: Run,
    /** The charset of a body that names none. */
    private readonly fallback: Charset,
    private readonly options: { readonly signal?: AbortSignal; readonly tempDir?: string },
  ) {
    this.contentType = incoming.header("content-type");
    this.format = formatOf(this.contentType);
    this.label = parameterOf(this.contentType, "charset");
  }

  receive(): Promise<void> {
    const { incoming, format, buffer } = this;
    const request = incoming.identity as Remembering;
    const kept = request[KEPT];
    if (kept === null) return this.receiveAgain({ kind: "gone" });
    if (kept) {
      this.buffer = kept.buffer;
      return kept.filled;
    }
    if (incoming.isConsumed) return incoming.recover().then((body) => this.receiveAgain(body));
    const encoding = incoming.header("content-encoding");
    const source = incoming.pump(this.options.signal);
    const pump = encoding === undefined ? source : decoded(source, codingsOf(encoding));
    if (format === "multipart") {
      request[KEPT] = null;
      return this.receiveParts(pump);
    }
    if (format && encoding === undefined) checkBodyBytes(Number(incoming.header("content-length") ?? 0), this.run);
    return (request[KEPT] = { buffer, filled: this.fill(pump) }).filled;
  }

  gather(): Gathered {
    const { run, fallback, label } = this;
    const { bytes } = this.buffer;
    if (bytes.length === 0) return this.gathered;
    checkBodyBytes(bytes.length, run);
    if (this.format === "urlencoded") return gatherUrlencodedBytes(bytes, Channel.Body, run, fallback, label);
    const marked = stripBom(bytes);
    return gatherJson(decodeWhole(marked?.bytes ?? bytes, marked?.charset ?? namedCharset(label) ?? fallback), run);
  }

  private fill(pump: Pump): Promise<void> {
    return pump((chunk) => {
      if (!this.format && chunk.length > 0) refuse(unsupportedType(this.contentType));
      checkBodyBytes(this.buffer.length + chunk.length, this.run);
      this.buffer.append(chunk);
    });
  }

  private async receiveParts(pump: Pump): Promise<void> {
    this.job = { pump, contentType: this.contentType!, tempDir: this.options.tempDir, stored: undefined };
    this.gathered = gatherPairs(await readMultipart(this.job, this.run, this.fallback), Channel.Body, this.run);
  }

  /** Takes what is left of a body that something else read first. */
  private async receiveAgain(body: ReadBody): Promise<void> {
    const { format, run } = this;
    if (body.kind === "gone") {
      throw new Error(
        "The request body is gone: something read it before fromRequest and kept neither its bytes nor its value. " +
          "A multipart body can be read by one class only.",
      );
    }
    if (body.kind === "bytes") {
      const pump = decoded(
        pumpOf(body.bytes),
        body.isInflated ? [] : codingsOf(this.incoming.header("content-encoding")),
      );
      if (body.wasText && format === "json") this.label = "utf-8";
      return format === "multipart" ? this.receiveParts(pump) : this.fill(pump);
    }
    if (!format) refuse(unsupportedType(this.contentType));
    this.gathered = gatherParsed(body.value, format === "json" ? Rules.Json : Rules.Form, Channel.Body);
    if (format !== "multipart") return;
    const slots = asSlots(this.gathered, run);
    this.gathered = gatherPairs(await readEntries(body.entries, run), Channel.Body, run, slots);
  }
}
