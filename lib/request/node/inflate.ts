import { PassThrough, type Transform } from "node:stream";
import type * as Zlib from "node:zlib";
import { malformed, refuse } from "../../issues/faults";
import type { Pump } from "../wire/bytes";
import { pumpStream } from "./pump-stream";

const OPTIONS = { chunkSize: 64 * 1024 };

type Inflater = Transform & { readonly bytesWritten?: number };

type InflaterMaker = (firstByte: number, mayBePlain: boolean) => Inflater;
type Inflaters = ReadonlyMap<string, InflaterMaker | undefined>;

let inflaters: Inflaters | undefined;

function loadInflaters(): Inflaters {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never need it, and it is slow to load
  const zlib = require("node:zlib") as typeof Zlib;
  const { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } = zlib;
  /** Node has it from 22.15 on. */
  const { createZstdDecompress } = zlib as { createZstdDecompress?: (options: object) => Inflater };
  return new Map<string, InflaterMaker | undefined>([
    ["gzip", (firstByte, mayBePlain) => (mayBePlain && firstByte !== 0x1f ? new PassThrough() : createGunzip(OPTIONS))],
    ["br", () => createBrotliDecompress(OPTIONS)],
    ["zstd", createZstdDecompress && (() => createZstdDecompress(OPTIONS))],
    // .NET and others send deflate without the zlib header, whose first byte names method 8 and a window of at most 32 KiB.
    ["deflate", (firstByte) => ((firstByte & 0x8f) === 0x08 ? createInflate(OPTIONS) : createInflateRaw(OPTIONS))],
  ]);
}

export function inflate(source: Pump, coding: string, mayBePlain: boolean): Pump | undefined {
  const create = (inflaters ??= loadInflaters()).get(coding);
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
        output = pumpStream((inflater = create(chunk[0]!, mayBePlain)), sink, broken);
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
      if ((inflater?.bytesWritten ?? received) < received) refuse(broken);
    } finally {
      inflater?.destroy();
    }
  };
}
