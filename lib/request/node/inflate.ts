import type { Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from "node:zlib";
import { malformed, refuse } from "../../issues/faults";
import type { Pump } from "../bytes";
import { pumpStream } from "./pump-stream";

const OPTIONS = { chunkSize: 64 * 1024 };

const INFLATERS = new Map<string, (firstByte: number) => Transform & { bytesWritten: number }>([
  ["gzip", () => createGunzip(OPTIONS)],
  ["br", () => createBrotliDecompress(OPTIONS)],
  // .NET and others send deflate without the zlib header, whose first byte names method 8 and a window of at most 32 KiB.
  ["deflate", (firstByte) => ((firstByte & 0x8f) === 0x08 ? createInflate(OPTIONS) : createInflateRaw(OPTIONS))],
]);

export function inflate(source: Pump, coding: string): Pump | undefined {
  const create = INFLATERS.get(coding);
  if (!create) return undefined;
  const broken = malformed(`has a body that is not valid ${coding}`);
  return async (sink) => {
    let inflater: ReturnType<typeof create> | undefined;
    let output: Promise<void> | undefined;
    let onOutputEnd: (() => void) | undefined;
    let isOutputOver = false;
    let received = 0;

    const write = async (chunk: Uint8Array): Promise<void> => {
      if (chunk.length === 0) return;
      received += chunk.length;
      if (!inflater) {
        output = pumpStream((inflater = create(chunk[0]!)), sink, broken);
        const markOver = (): void => {
          isOutputOver = true;
          onOutputEnd?.();
        };
        output.then(markOver, markOver);
      }
      // A write is never called back once the output has stopped, so that ends the wait too.
      if (!isOutputOver) await new Promise<void>((resolve) => inflater!.write(chunk, (onOutputEnd = () => resolve())));
      if (isOutputOver) await output;
    };

    try {
      await source(write);
      inflater?.end();
      await output;
      // zlib stops quietly at the end of its stream. Whatever follows would be lost.
      if (inflater && inflater.bytesWritten < received) refuse(broken);
    } finally {
      inflater?.destroy();
    }
  };
}
