// What a browser or an edge worker has in place of Node's streams, zlib, busboy and disk.
import { malformed, refuse, Refusal, tooLarge } from "../issues/faults";
import type { Run } from "../read/run";
import type { PairValue } from "../read/slots";
import { ByteBuffer, type Pump } from "./bytes";
import { pumpWebStream } from "./fetch-request";
import { readEntries } from "./form-entries";
import { CUT_SHORT, type Incoming, type MultipartJob } from "./incoming";

export function describeNodeRequest(_request: object): Incoming | undefined {
  return undefined;
}

export function inflate(source: Pump, coding: string): Pump | undefined {
  if (coding !== "gzip" && coding !== "deflate") return undefined;
  return async (sink) => {
    const { readable, writable } = new DecompressionStream(coding);
    const writer = writable.getWriter();
    const broken = (): never => refuse(malformed(`has a body that is not valid ${coding}`));
    let isEmpty = true;
    const writing = source((chunk) => {
      isEmpty &&= chunk.length === 0;
      return writer.write(chunk).catch(broken);
    }).then(() => writer.close().catch(() => isEmpty || broken()));
    const reading = pumpWebStream(readable as ReadableStream<Uint8Array>, sink, []).catch((thrown: unknown) => {
      if (thrown instanceof Refusal && thrown.fault === CUT_SHORT) return isEmpty || broken();
      throw thrown;
    });
    await Promise.all([writing, reading]);
  };
}

/** With no disk to stream to, the body is held in memory and parsed by the runtime. */
export async function readMultipart({ pump, contentType }: MultipartJob, run: Run): Promise<[string, PairValue][]> {
  const { bodyBytes, uploadBytes } = run.limits;
  const buffer = new ByteBuffer();
  await pump((chunk) => {
    if (buffer.length + chunk.length > bodyBytes + uploadBytes) refuse(tooLarge("uploadBytes", uploadBytes));
    buffer.append(chunk);
  });
  if (buffer.length === 0) return [];
  const response = new Response(buffer.bytes, { headers: { "content-type": contentType } });
  return readEntries(
    await response.formData().catch(() => refuse(malformed("has a multipart body that is broken"))),
    run,
  );
}

export function storeFile(_file: File, _path: string): Promise<void> {
  return Promise.reject(new Error("saveFile needs a file system, which this runtime does not have"));
}
