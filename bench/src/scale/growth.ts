// Time and memory for ten times the input.
import assert from "node:assert/strict";
import { GCProfiler, getHeapStatistics } from "node:v8";
import * as p from "../../../dist/index.mjs";
import { fromWire } from "../inputs.js";
import { median } from "../race.js";
import { mebibytes, MULTIPART, part, post, report } from "./report.js";

const MAX_RATIO = 12;
/** A hash table grows less evenly than that, so a record is held to a bare loop that sets the same keys. */
const MAX_OVER_LOOP = 1.5;
const SIZES = 6;
const ROUNDS = 7;
const branch = (name: string): p.ConverterLike =>
  p.mapping({ next: p.optional(p.array(p.lazy(() => Node))), [name]: p.int() });
const Node: p.Converter<unknown> = p.union(branch("a"), branch("b"));
const Class = p.mapping({
  ids: p.optional(p.array(p.int())),
  rows: p.optional(p.array(p.mapping({ sku: String, at: Date }))),
  text: p.optional(String),
  stock: p.optional(p.record(p.int())),
  trees: p.optional(p.array(Node)),
  n: p.optional(Number),
  big: p.optional(BigInt),
});

type Make = (size: number) => string;
type Read = (text: string) => p.Validated<unknown> | Promise<p.Validated<unknown>>;

const each = (count: number, make: (i: number) => string, separator = "&"): string =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
/** Numbers of one width, so that ten times as many are ten times the text. */
const wide = (i: number): number => 100_000 + i;
const query = (text: string): p.Validated<unknown> => Class.tryFromQuery(text);
const json = (text: string): p.Validated<unknown> => Class.tryFromJSON(text);
const parts = (text: string): Promise<p.Validated<unknown>> => Class.tryFromRequest(post(text, MULTIPART));
// V8 keeps one copy of each property name. Were a key used again, only its first read would pay for that.
const KEY_LENGTH = 6;
let keys = 36 ** (KEY_LENGTH - 1);
const newKey = (): string => `k${(keys++).toString(36).slice(1)}`;
const pairRecord: Make = (n) => each(n, () => `stock[${newKey()}]=1`);
const jsonRecord: Make = (n) => `{"stock":{${each(n, () => `"${newKey()}":1`, ",")}}}`;
const bareKeys: Make = (n) => each(n, newKey, "");

/** The least that any reader of a record must do. */
function setKeys(text: string): p.Validated<unknown> {
  const record: Record<string, number> = {};
  for (let at = 0; at < text.length; at += KEY_LENGTH) record[text.slice(at, at + KEY_LENGTH)] = 1;
  return p.valid(record);
}

const chain = (depth: number): string => `${'{"b":1,"next":['.repeat(depth)}{"b":1}${"]}".repeat(depth)}`;

type Case = [name: string, largest: number, make: Make, read: Read, isValid: boolean];

const CASES: Case[] = [
  ["many pairs", 100_000, (n) => each(n, (i) => `ids[]=${wide(i)}`), query, true],
  ["many repeats", 100_000, (n) => each(n, (i) => `ids=${wide(i)}`), query, true],
  ["a long key", 8e6, (n) => `stock[${"k".repeat(n)}]=1&t${"_".repeat(n / 100)}ext=a`, query, true],
  ["a long escaped value", 8e5, (n) => `text=${"%C3%A9+%".repeat(n)}`, query, true],
  ["descending indices", 100_000, (n) => each(n, (i) => `ids[${wide(n - i)}]=1`), query, true],
  ["far-apart indices", 100_000, (n) => each(n, (i) => `ids[${wide(i) * 2 ** 30}]=1`), query, true],
  [
    "far-apart indices, shuffled",
    100_000,
    (n) => each(n, (i) => `ids[${wide((i * 7919) % n) * 2 ** 30}]=1`),
    query,
    true,
  ],
  [
    "deep recursive unions, as pairs",
    500,
    (n) => each(n, (i) => each(31, (depth) => `trees[${i}]${"[next][0]".repeat(depth)}[b]=1`)),
    query,
    true,
  ],
  ["deep recursive unions, as JSON", 2000, (n) => `{"trees":[${each(n, () => chain(30), ",")}]}`, json, true],
  ["recursive unions, deeper and deeper", 30, (n) => deeper(n), json, true],
  ["long digit strings", 4e6, (n) => `n=0.${"1".repeat(n)}&big=${"1".repeat(n)}`, query, false],
  ["long digit strings in JSON", 4e6, (n) => `{"big":${"1".repeat(n)}}`, json, false],
  ["many parts", 100_000, (n) => `${each(n, (i) => part('name="ids[]"', `${wide(i)}`), "")}--B--`, parts, true],
];

/** Instances are made ahead, so that only the writing is timed. A text stands for its instance. */
const instances = new Map<string, InstanceType<typeof Class>>();

function writing(name: string, largest: number, makeJson: Make, method: "toJSONBody" | "toQuery" | "toJSON"): Case {
  const make: Make = (size) => {
    const text = makeJson(size);
    if (!instances.has(text)) instances.set(text, Class.fromJSON(text));
    return text;
  };
  return [`\`${method}\` of ${name}`, largest, make, (text) => p.valid(instances.get(text)![method]()), true];
}

const deeper: Make = (n) => `{"trees":[${each(200, () => chain(n), ",")}]}`;
const longList: Make = (n) => `{"rows":[${each(n, () => `{"sku":"${newKey()}","at":"2024-03-05"}`, ",")}]}`;
const WRITING = (["toJSONBody", "toQuery", "toJSON"] as const).flatMap((method) => [
  writing("many rows", 10_000, longList, method),
  writing("many recursive unions", 500, (n) => `{"trees":[${each(n, () => chain(10), ",")}]}`, method),
  // As pairs, the keys alone grow with the square of the depth.
  ...(method === "toQuery" ? [] : [writing("ever deeper unions", 30, deeper, method)]),
]);

/** Milliseconds and bytes allocated on the heap, for the read of one of these texts. All results are kept. */
async function cost(read: Read, texts: readonly string[], isValid: boolean): Promise<[number, number]> {
  // A full collection would also throw away optimised code, and compiling that again would flatter the ratio.
  globalThis.gc!({ type: "minor" });
  const profiler = new GCProfiler();
  const results = [];
  profiler.start();
  const [heap, start] = [getHeapStatistics().used_heap_size, performance.now()];
  for (const text of texts) results.push(await read(text));
  const [time, grown] = [performance.now() - start, getHeapStatistics().used_heap_size - heap];
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  assert.ok(results.every(({ ok }) => ok === isValid));
  return [time / texts.length, freed.reduce((sum, bytes) => sum + bytes, grown) / texts.length];
}

interface Growth {
  readonly time: number;
  readonly memory: number;
  /** Of the larger input. */
  readonly milliseconds: number;
  readonly length: number;
}

/** One input of a size against ten of a tenth of it. */
async function growthAt(size: number, [, , make, read, isValid]: Case): Promise<Growth> {
  const rounds: Growth[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const smalls = Array.from({ length: 10 }, () => fromWire(make(size / 10)));
    const large = fromWire(make(size));
    const [smallTime, smallBytes] = await cost(read, smalls, isValid);
    const [milliseconds, bytes] = await cost(read, [large], isValid);
    // Below a few hundred KiB, the count is the profiler's own. No read is credited with less than its input.
    const memory = Math.max(bytes, large.length) / Math.max(smallBytes, smalls[0]!.length);
    rounds.push({ time: milliseconds / smallTime, memory, milliseconds, length: large.length });
  }
  const middle = (figure: keyof Growth): number => median(rounds.map((growth) => growth[figure]));
  return {
    time: middle("time"),
    memory: middle("memory"),
    milliseconds: middle("milliseconds"),
    length: middle("length"),
  };
}

const geometricMean = (values: number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);
const describe = (ratios: number[]): string =>
  `${geometricMean(ratios).toFixed(1)}× (${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)})`;

export async function measureRecords(): Promise<void> {
  const rows: Parameters<typeof report>[1] = [];
  for (const [format, size, make, read] of [
    ["pairs", 100_000, pairRecord, query],
    ["JSON", 100_000, jsonRecord, json],
    ["JSON", 750_000, jsonRecord, json],
  ] as const) {
    const own = await growthAt(size, ["", size, make, read, true]);
    const loop = await growthAt(size, ["", size, bareKeys, setKeys, true]);
    const ratio = own.milliseconds / loop.milliseconds;
    rows.push([
      `${size.toLocaleString("en")} keys, as ${format}`,
      `${own.milliseconds.toFixed(0)} ms`,
      `${ratio.toFixed(2)}×`,
      ratio <= MAX_OVER_LOOP,
    ]);
  }
  report(["a record", "its time", "over a loop that only sets the keys"], rows);
}

export async function measureGrowth(direction: "reading" | "writing"): Promise<void> {
  const rows: Parameters<typeof report>[1] = [];
  for (const test of direction === "reading" ? CASES : WRITING) {
    instances.clear();
    const [name, largest] = test;
    const growths: Growth[] = [];
    // A hash table doubles, so for ten times the keys it is 8 or 16 times as large, by where the sizes happen to fall.
    // Sizes that are spread evenly over one doubling meet both.
    for (let step = SIZES - 1; step >= 0; step--)
      growths.push(await growthAt(10 * Math.round(largest / 10 / 2 ** (step / SIZES)), test));
    const ratios = [growths.map(({ time }) => time), growths.map(({ memory }) => memory)];
    const { length, milliseconds } = growths.at(-1)!;
    const holds = ratios.every((figures) => geometricMean(figures) <= MAX_RATIO);
    rows.push([name, mebibytes(length), `${milliseconds.toFixed(0)} ms`, ...ratios.map(describe), holds]);
  }
  report(["input", "largest size", "its time", "time for 10×", "allocation for 10×"], rows);
}
