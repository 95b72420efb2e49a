// How long a request that is past a default limit takes to be refused.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import * as p from "../../../dist/index.mjs";
import { median } from "../race.js";
import { MIB, MULTIPART, part, post, report } from "./report.js";

const MAX_MS = 100;
const Tree: p.Converter<unknown> = p.lazy(() => p.record(Tree));
const Class = p.mapping({
  ids: p.optional(p.array(p.nullable(p.int()))),
  tree: p.optional(Tree),
  doc: p.optional(p.array(p.file())),
});
const FORM = "application/x-www-form-urlencoded";
const JSON_TYPE = "application/json";

const head = (disposition: string): Buffer => Buffer.from(`\r\n${part(disposition, "").slice(0, -2)}`);
const MEBIBYTE = Buffer.alloc(MIB, "x");
const filler = (mebibytes: number): Buffer[] => Array<Buffer>(mebibytes).fill(MEBIBYTE);
const file = (name: string, mebibytes: number): Buffer[] => [
  head(`name="${name}"; filename="a"`),
  ...filler(mebibytes),
];
const many = (disposition: string, count: number): Buffer[] => [Buffer.from(part(disposition, "x").repeat(count))];
const whole = (body: string | Buffer): Chunks => [[], [Buffer.from(body)]];

/** The chunks that are within the limit, and those that pass it. A body that is parsed as a whole has only the latter. */
type Chunks = [within: Buffer[], past: Buffer[]];

const CASES: [limit: string, input: string, chunks: () => Chunks, type: string, headers?: object][] = [
  ["bodyBytes", "32 MiB of JSON", () => [[], filler(32)], JSON_TYPE],
  [
    "bodyBytes",
    "a gzip bomb of 256 MiB",
    () => whole(gzipSync(Buffer.alloc(256 * MIB, " "))),
    JSON_TYPE,
    { "content-encoding": "gzip" },
  ],
  ["bodyBytes", "a text part of 32 MiB", () => [[], [head('name="x"'), ...filler(32)]], MULTIPART],
  ["params", "a million pairs", () => whole("ids[]=1&".repeat(1e6)), FORM],
  ["params", "a million repeats", () => whole("ids=1&".repeat(1e6)), FORM],
  ["params", "a gap of a billion", () => whole("ids[1000000000]=1"), FORM],
  ["params", "200,000 parts", () => [many('name="x"', 1e5), many('name="x"', 1e5)], MULTIPART],
  ["depth", "a key a million deep", () => whole(`tree${"[a]".repeat(1e6)}=1`), FORM],
  ["depth", "JSON 100,000 deep", () => whole(`{"tree":${'{"a":'.repeat(1e5)}{}${"}".repeat(1e5)}}`), JSON_TYPE],
  [
    "files",
    "10,000 files",
    () => [many('name="doc"; filename="a"', 1000), many('name="doc"; filename="a"', 9000)],
    MULTIPART,
  ],
  ["fileBytes", "a file of 200 MiB", () => [file("doc", 100), filler(100)], MULTIPART],
  [
    "uploadBytes",
    "undeclared files of 1.1 GiB",
    () => [Array.from({ length: 16 }, () => file("x", 64)).flat(), file("x", 100)],
    MULTIPART,
  ],
];

/** Milliseconds from the first chunk that is past the limit, and from the start of the call. */
async function timeRefusal(
  limit: string,
  [within, past]: Chunks,
  type: string,
  headers?: object,
): Promise<[number, number]> {
  const chunks = [...within, ...past];
  let sent = 0;
  let passed = 0;
  const pull = (controller: ReadableStreamDefaultController): void => {
    if (sent === within.length) passed = performance.now();
    if (sent < chunks.length) controller.enqueue(chunks[sent++]);
    else controller.close();
  };
  const start = performance.now();
  const result = await Class.tryFromRequest(post(new ReadableStream({ pull }, { highWaterMark: 0 }), type, headers));
  const end = performance.now();
  assert.equal(!result.ok && passed > 0 && result.issues[0]!.limit, limit);
  return [end - passed, end - start];
}

export async function measureRefusals(): Promise<void> {
  const rows: Parameters<typeof report>[1] = [];
  for (const [limit, name, make, type, headers] of CASES) {
    const chunks = make();
    const samples: [number, number][] = [];
    for (let round = 0; round < 5; round++) samples.push(await timeRefusal(limit, chunks, type, headers));
    const [refusal, call] = [0, 1].map((column) => median(samples.map((sample) => sample[column]!))) as [
      number,
      number,
    ];
    rows.push([`\`${limit}\``, name, `${refusal.toFixed(1)} ms`, `${call.toFixed(0)} ms`, refusal < MAX_MS]);
  }
  report(["limit", "input", "refused in", "the whole call"], rows);
}
