// From a request's body to what it sent for each field.
import { readMultipart } from "#platform";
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

/** Where a request keeps the bytes of a JSON or urlencoded body, so that a second class can read them. */
const BYTES = /* @__PURE__ */ Symbol("body");

interface Remembering {
  /** `null` once a multipart body has been taken, which cannot be read again. */
  [BYTES]?: Promise<Uint8Array> | null;
}

export interface BodyOptions {
  readonly charset: Charset;
  readonly signal: AbortSignal | undefined;
  readonly tempDir: string | undefined;
}

export class BodyReader {
  /** The multipart read, if there was one. It knows the files that are on disk. */
  job: MultipartJob | undefined = undefined;
  private readonly contentType: string | undefined;
  private readonly format: BodyFormat | undefined;

  constructor(
    private readonly incoming: Incoming,
    private readonly run: Run,
    private readonly options: BodyOptions,
  ) {
    this.contentType = incoming.header("content-type");
    this.format = formatOf(this.contentType);
  }

  async read(): Promise<Gathered> {
    const { incoming, format } = this;
    const request = incoming.identity as Remembering;
    if (request[BYTES]) return this.parse(await request[BYTES]);
    if (request[BYTES] === null) return this.readAgain({ kind: "gone" });
    if (incoming.isConsumed) return this.readAgain(await incoming.recover());
    const encoding = incoming.header("content-encoding");
    const source = incoming.pump(this.options.signal);
    const pump = encoding === undefined ? source : decoded(source, codingsOf(encoding));
    if (format === "multipart") {
      request[BYTES] = null;
      return this.readParts(pump);
    }
    if (format && encoding === undefined) checkBodyBytes(Number(incoming.header("content-length") ?? 0), this.run);
    return this.parse(await (request[BYTES] = this.collect(pump)));
  }

  private async collect(pump: Pump): Promise<Uint8Array> {
    const buffer = new ByteBuffer();
    await pump((chunk) => {
      if (!this.format && chunk.length > 0) refuse(unsupportedType(this.contentType));
      checkBodyBytes(buffer.length + chunk.length, this.run);
      buffer.append(chunk);
    });
    return buffer.bytes;
  }

  private parse(sent: Uint8Array, label = parameterOf(this.contentType, "charset")): Gathered {
    if (sent.length === 0) return undefined;
    checkBodyBytes(sent.length, this.run);
    if (this.format === "urlencoded")
      return gatherUrlencodedBytes(sent, Channel.Body, this.run, this.options.charset, label);
    const marked = stripBom(sent);
    const charset = marked?.charset ?? namedCharset(label) ?? this.options.charset;
    return gatherJson(decodeWhole(marked?.bytes ?? sent, charset), this.run);
  }

  private async readParts(pump: Pump): Promise<Gathered> {
    const { run, options } = this;
    const contentType = this.contentType!;
    this.job = { pump, contentType, tempDir: options.tempDir, stored: undefined };
    return gatherPairs(await readMultipart(this.job, run, options.charset), Channel.Body, run);
  }

  /** Reads what is left of a body that something else read first. */
  private async readAgain(body: ReadBody): Promise<Gathered> {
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
      if (format === "multipart") return this.readParts(pump);
      return this.parse(await this.collect(pump), body.wasText && format === "json" ? "utf-8" : undefined);
    }
    if (!format) refuse(unsupportedType(this.contentType));
    if (format === "json") return gatherParsed(body.value, Rules.Json, Channel.Body);
    const slots = asSlots(gatherParsed(body.value, Rules.Form, Channel.Body), run);
    return gatherPairs(await readEntries(body.entries, run), Channel.Body, run, slots);
  }
}
