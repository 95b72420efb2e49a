// The bodies within the default limits that make us build the most. Were one to exhaust the heap, this process would end.
import { getHeapStatistics } from "node:v8";
import * as p from "../../../dist/index.mjs";
import { fromWire } from "../inputs.js";
import { mebibytes, MIB, report } from "./report.js";

const { array, int, mapping, optional } = p;
const wide = (count: number, spec: p.ConverterLike | p.MappedField<unknown> = optional(int())): p.ConverterLike =>
  mapping(Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}`, spec])));
const branch = (name: string): p.ConverterLike =>
  mapping({ n: optional(array(p.lazy(() => Node))), [name]: optional(int()) });
const Node: p.Converter<unknown> = p.union(mapping({ n: array(p.lazy(() => Node)), a: int() }), branch("b"));
const Deep: p.Converter<unknown> = p.lazy(() => array(Deep));

/** A body of 8 MiB, whose `v` holds as many items as fit. */
function filled(item: (i: number) => string, [open, close] = "[]" as Iterable<string>): string {
  const items: string[] = [];
  for (let length = 10; (length += item(items.length).length + 1) <= 8 * MIB;) items.push(item(items.length));
  return fromWire(`{"v":${open}${items.join()}${close}}`);
}

const all = (item: string) => () => filled(() => item);
const keyed = (value: string) => () => filled((i) => `"k${i.toString(36)}":${value}`, "{}");
const pairs = (pair: (i: number) => string) => () =>
  fromWire(Array.from({ length: 100_000 }, (_, i) => pair(i)).join("&"));

const CASES: [name: string, converter: p.ConverterLike, body: () => string][] = [
  ["empty rows of 1 field", array(wide(1)), all("{}")],
  ["empty rows of 40 fields", array(wide(40)), all("{}")],
  ["empty rows of 400 fields", array(wide(400)), all("{}")],
  ["empty nullable rows of 40 fields", array(p.nullable(wide(40))), all("{}")],
  ["empty rows of 40 lists with defaults", array(wide(40, p.field(array(int()), { default: [] }))), all("{}")],
  ["real rows, 3 of 40 fields sent", array(wide(40)), all('{"f0":1000,"f17":20000,"f39":300}')],
  ["rows of 400 fields, as pairs", array(wide(400)), pairs((i) => `v[${i}][]=`)],
  ["empty lists", array(array(int())), all("[]")],
  ["lists 60 deep", Deep, all("[".repeat(60) + "]".repeat(60))],
  ["lists of one number", array(array(int())), all("[1]")],
  ["dates", array(p.epochMillis()), all("1")],
  ["URLs", array(URL), all('"http:a"')],
  ["empty records", array(p.record(int())), all("{}")],
  ["records of one numeric key", array(p.record(int())), all('{"999":"1"}')],
  [
    "rows of one numeric key, flattened",
    array(mapping({ rest: p.field(p.record(int()), { flatten: true }) })),
    all('{"999":1}'),
  ],
  ["a record of empty rows of 40 fields", p.record(wide(40)), keyed("{}")],
  ["a record of empty lists", p.record(array(int())), keyed("[]")],
  ["unions of wide classes", array(p.union(mapping({ a: int() }), wide(40))), all("{}")],
  ["unions of scalars", array(p.union(Boolean, Date, int(), String)), all('"x"')],
  ["recursive unions, flat", array(Node), all("{}")],
  ["recursive unions, 30 deep", array(Node), all('{"n":['.repeat(30) + "]}".repeat(30))],
  ["discriminated rows of 40 fields", array(p.discriminated("t", { 1: wide(40) })), all('{"t":1}')],
  ["`jsonValue` of empty objects", p.jsonValue(), all("{}")],
  ["`jsonValue` of lists 60 deep", p.jsonValue(), all("[".repeat(60) + "]".repeat(60))],
  ["values with an async rule", array(p.refineAsync(int(), async () => true, "no")), all("1")],
];

export async function measureHeap(): Promise<void> {
  const rows: Parameters<typeof report>[1] = [];
  for (const [name, converter, make] of CASES) {
    const [Class, body] = [mapping({ v: converter }), make()];
    globalThis.gc!();
    const start = performance.now();
    const result = await (body.startsWith("{")
      ? Class.tryFromJSON(body, { async: true })
      : Class.tryFromQuery(body, { async: true }));
    const time = performance.now() - start;
    globalThis.gc!();
    const held = mebibytes(getHeapStatistics().used_heap_size);
    const isFair = result.ok || (result.error.code === "too_large" && !name.startsWith("real"));
    rows.push([name, result.ok ? "read" : `\`${result.error.code}\``, `${time.toFixed(0)} ms`, held, isFair]);
  }
  report(["a body at its limit", "result", "time", "heap after"], rows);
}
