// What a browser or an edge worker has in place of Node's streams, zlib and disk.
import { malformed, refuse, Refusal, tooLarge } from "../../issues/faults";
import { UploadCount } from "../../read/sources/upload-count";
import type { Entry, PairValue } from "../../read/state/entry";
import { ByteBuffer, pumpWebStream, type Pump } from "../wire/bytes";
import { baseName } from "../wire/file-name";
import type { BodyJob } from "../wire/incoming";
import { entriesOfParts } from "../wire/parts";

export const adaptServerRequest = (_request: object): undefined => undefined;

export function inflate(source: Pump, coding: string): Pump | undefined {
  if (coding !== "gzip" && coding !== "deflate") return undefined;
  return async (sink) => {
    const { readable, writable } = new DecompressionStream(coding);
    const writer = writable.getWriter();
    const broken = malformed(`has a body that is not valid ${coding}`);
    let isEmpty = true;
    const writing = source((chunk) => {
      isEmpty &&= chunk.length === 0;
      return writer.write(chunk).catch(() => refuse(broken));
    }).then(() => writer.close().catch(() => isEmpty || refuse(broken)));
    const reading = pumpWebStream(readable as ReadableStream<Uint8Array>, sink, broken).catch((thrown: unknown) => {
      if (!(isEmpty && thrown instanceof Refusal)) throw thrown;
    });
    await Promise.all([writing, reading]);
  };
}

/** With no disk to stream to, the body is held in memory and parsed by the runtime. */
export async function readMultipart(pump: Pump, { incoming, context }: BodyJob): Promise<Entry[]> {
  const { bodyBytes, uploadBytes } = context.limits;
  const buffer = new ByteBuffer();
  await pump((chunk) => {
    if (buffer.length + chunk.length > bodyBytes + uploadBytes) refuse(tooLarge("uploadBytes", uploadBytes));
    buffer.append(chunk);
  });
  if (buffer.length === 0) return [];
  const contentType = incoming.header("content-type")?.replace(/^[^;]*/, "multipart/form-data") ?? "";
  const form = new Response(buffer.bytes, { headers: { "content-type": contentType } }).formData();
  return entriesOfParts(await form.catch(() => refuse(malformed("has a multipart body that is broken"))), context);
}

export async function receiveFile(
  pump: Pump,
  { context }: BodyJob,
  name: string | undefined,
  type: string,
): Promise<PairValue> {
  const count = new UploadCount(context.limits).addFile();
  const chunks: Uint8Array[] = [];
  await pump((chunk) => {
    count.addBytes(chunk.length);
    chunks.push(chunk);
  });
  return new File(chunks, baseName(name ?? ""), { type });
}

export function storeFile(_file: File, _path: string): Promise<void> {
  return Promise.reject(new Error("saveFile needs a file system, which this runtime does not have"));
}
