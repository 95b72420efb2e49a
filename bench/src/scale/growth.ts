// Time and memory for ten times the input.
import assert from "node:assert/strict";
import { GCProfiler, getHeapStatistics } from "node:v8";
import * as p from "../../../dist/index.mjs";
import { median } from "../race.js";
import { mebibytes, MULTIPART, part, post, report } from "./report.js";

const MAX_RATIO = 12;
const branch = (name: string): p.ConverterLike =>
  p.mapping({ next: p.optional(p.array(p.lazy(() => Node))), [name]: p.int() });
const Node: p.Converter<unknown> = p.union(branch("a"), branch("b"));
const Class = p.mapping({
  ids: p.optional(p.array(p.int())),
  text: p.optional(String),
  stock: p.optional(p.record(p.int())),
  trees: p.optional(p.array(Node)),
  n: p.optional(Number),
  big: p.optional(BigInt),
});

const each = (count: number, make: (i: number) => string, separator = "&"): string =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const query = (text: string): p.Validated<unknown> => Class.tryFromQuery(text);
const json = (text: string): p.Validated<unknown> => Class.tryFromJSON(text);
const parts = (text: string): Promise<p.Validated<unknown>> => Class.tryFromRequest(post(text, MULTIPART));
const bareJson = (text: string): p.Validated<unknown> => p.valid(JSON.parse(text));
const pairRecord = (n: number): string => each(n, (i) => `stock[k${i}]=1`);
const jsonRecord = (n: number): string => `{"stock":{${each(n, (i) => `"k${i}":1`, ",")}}}`;
const chain = (depth: number): string => `${'{"b":1,"next":['.repeat(depth)}{"b":1}${"]}".repeat(depth)}`;

/** The name, the larger size, the input of a size, its reader, and whether it is valid. */
const CASES: [
  string,
  number,
  (n: number) => string,
  (text: string) => p.Validated<unknown> | Promise<p.Validated<unknown>>,
  boolean,
][] = [
  ["many pairs", 100_000, (n) => each(n, (i) => `ids[]=${i}`), query, true],
  ["many repeats", 100_000, (n) => each(n, (i) => `ids=${i}`), query, true],
  ["a long key", 8e6, (n) => `stock[${"k".repeat(n)}]=1&t${"_".repeat(n / 100)}ext=a`, query, true],
  ["a long escaped value", 8e5, (n) => `text=${"%C3%A9+%".repeat(n)}`, query, true],
  ["descending indices", 100_000, (n) => each(n, (i) => `ids[${n - i}]=1`), query, true],
  ["far-apart indices", 100_000, (n) => each(n, (i) => `ids[${i * 2 ** 30}]=1`), query, true],
  ["far-apart indices, shuffled", 100_000, (n) => each(n, (i) => `ids[${((i * 7919) % n) * 2 ** 30}]=1`), query, true],
  ["a record of 10,000 keys", 10_000, pairRecord, query, true],
  ["a record of 100,000 keys", 100_000, pairRecord, query, true],
  ["a JSON record of 100,000 keys", 100_000, jsonRecord, json, true],
  ["for comparison: bare JSON.parse of that record", 100_000, jsonRecord, bareJson, true],
  [
    "deep recursive unions, as pairs",
    500,
    (n) => each(n, (i) => each(31, (depth) => `trees[${i}]${"[next][0]".repeat(depth)}[b]=1`)),
    query,
    true,
  ],
  ["deep recursive unions, as JSON", 2000, (n) => `{"trees":[${each(n, () => chain(30), ",")}]}`, json, true],
  ["recursive unions, deeper and deeper", 30, (n) => `{"trees":[${each(200, () => chain(n), ",")}]}`, json, true],
  ["long digit strings", 4e6, (n) => `n=0.${"1".repeat(n)}&big=${"1".repeat(n)}`, query, false],
  ["long digit strings in JSON", 4e6, (n) => `{"big":${"1".repeat(n)}}`, json, false],
  ["many parts", 100_000, (n) => `${each(n, (i) => part('name="ids[]"', `${i}`), "")}--B--`, parts, true],
];

/** Milliseconds and bytes allocated on the heap, for one of `times` reads whose results are all kept. */
async function cost(
  read: () => ReturnType<(typeof CASES)[number][3]>,
  times: number,
  isValid: boolean,
): Promise<[number, number]> {
  globalThis.gc!();
  const profiler = new GCProfiler();
  const results = [];
  profiler.start();
  const [heap, start] = [getHeapStatistics().used_heap_size, performance.now()];
  for (let i = 0; i < times; i++) results.push(await read());
  const [time, grown] = [performance.now() - start, getHeapStatistics().used_heap_size - heap];
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  assert.ok(results.every(({ ok }) => ok === isValid));
  return [time / times, freed.reduce((sum, bytes) => sum + bytes, grown) / times];
}

export async function measureGrowth(): Promise<void> {
  const rows: Parameters<typeof report>[1] = [];
  for (const [name, size, make, read, isValid] of CASES) {
    const [small, large] = [size / 10, size].map((n) => Buffer.from(make(n)).toString()) as [string, string];
    const samples: [number, number, number][] = [];
    for (let round = 0; round < 7; round++) {
      const [[smallTime, smallBytes], [time, bytes]] = [
        await cost(() => read(small), 10, isValid),
        await cost(() => read(large), 1, isValid),
      ];
      // Below a few hundred KiB, the count is the profiler's own. No read is credited with less than its input.
      samples.push([time / smallTime, Math.max(bytes, large.length) / Math.max(smallBytes, small.length), time]);
    }
    const [time, memory, milliseconds] = [0, 1, 2].map((column) =>
      median(samples.map((sample) => sample[column]!)),
    ) as [number, number, number];
    rows.push([
      name,
      mebibytes(large.length),
      `${milliseconds.toFixed(0)} ms`,
      `${time.toFixed(1)}×`,
      `${memory.toFixed(1)}×`,
      time <= MAX_RATIO && memory <= MAX_RATIO,
    ]);
  }
  report(["input", "larger size", "its time", "time for 10×", "allocation for 10×"], rows);
}
