// What one more field adds to a read, beside few other fields and beside many. Were it to push its neighbours off their
// fast path, it would cost more beside many. It prints nanoseconds as JSON.
import * as p from "../../dist/index.mjs";
import { fromWire } from "./inputs.js";
import { runOtherClasses } from "./other-classes.js";
import { interleave, kept, median } from "./race.js";

const { field, int } = p;
const Point = p.mapping({ x: int(), y: int() });
const point = { x: 1, y: 2 };
const at = new Date("2024-03-05T09:30:00Z");
const OPTIONS = { path: { extra: "7" }, headers: { host: "localhost", extra: "7", cookie: "a=b; extra=7" } };

/** A converter, a value, and perhaps the key that is sent in place of its own. */
const ADDED: Record<string, [p.ConverterLike | p.MappedField<unknown>, unknown, string?]> = {
  "`string({ min, max })`": [p.string({ min: 1, max: 80 }), "Grace"],
  "`string({ trim, case, pattern })`": [p.string({ trim: true, case: "lower", pattern: /^\w+$/ }), "grace"],
  "`char`": [p.char(), "A"],
  "`email`": [p.email(), "grace@example.com"],
  "`uuid`": [p.uuid(), "3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b"],
  "`url`": [URL, new URL("https://example.com/a")],
  "`int`": [int({ min: 1 }), 42],
  "`number`": [Number, 19.99],
  "`int64`": [p.int64(), 2n ** 60n],
  "`decimal`": [p.decimal({ scale: 2, min: 0 }), "12.50"],
  "`boolean`": [Boolean, true],
  "`oneOf`": [p.oneOf("a", "b"), "b"],
  "`date`": [Date, at],
  "`epochSeconds`": [p.epochSeconds(), at],
  "`dateOnly`": [p.dateOnly(), "1990-03-05"],
  "`timeOnly`": [p.timeOnly(), "09:30"],
  "a custom scalar": [{ name: "Code", fromParam: (text: string) => text, toParam: String }, "abc"],
  "`optional`, absent": [p.optional(int()), undefined],
  "`nullable`, null": [p.nullable(int()), null],
  "`refine`": [p.refine(int(), (n) => n > 0, "no"), 42],
  "`transform`": [p.transform(int(), { read: String, write: Number }), "42"],
  "`array` of 3": [p.array(int()), [1, 2, 3]],
  "`array` of 3, separated": [p.array(int(), { separator: "," }), [1, 2, 3]],
  "`tuple` of 2": [p.tuple(int(), int()), [1, 2]],
  "a class of 2": [Point, point],
  "`record` of 2": [p.record(int()), point],
  "`union`": [p.union(int(), p.oneOf("all")), "all"],
  "`discriminated`": [p.discriminated("kind", { point: Point }), { kind: "point", ...point }],
  "`json`": [p.json(Point), point],
  "`jsonValue` of 2": [p.jsonValue(), { a: "1", b: "2" }],
  "a flattened class of 2": [field(Point, { flatten: true }), point],
  "a flattened record of 2": [field(p.record(int()), { flatten: true }), point],
  "a flattened union": [
    field(p.discriminated("kind", { point: Point }), { flatten: true }),
    { kind: "point", ...point },
  ],
  "an alias": [field(int(), { aliases: ["older"] }), 42, "older"],
  "from the path": [field(int(), { from: "path" }), 7],
  "from a header": [field(int(), { from: "header" }), 7],
  "from a cookie": [field(int(), { from: "cookie" }), 7],
};

function readers(count: number, name?: string): (() => unknown)[] {
  const [converter, value, key = "extra"] = name ? ADDED[name]! : [];
  const names = Array.from({ length: count }, (_, i) => `field${i}`);
  const fields = Object.fromEntries(names.map((each, i) => [each, i % 2 ? int({ min: 0 }) : p.string({ max: 50 })]));
  const Class = p.mapping({ ...fields, ...(converter && { extra: converter }) });
  const params = Class.fromValues({
    ...Object.fromEntries(names.map((each, i) => [each, i % 2 ? i : "text"])),
    extra: value,
  } as never);
  const [query, json] = [params.toQuery(), params.toJSONBody()].map((text) => fromWire(text.replace("extra", key))) as [
    string,
    string,
  ];
  const options =
    name === "from the path"
      ? { path: OPTIONS.path }
      : name?.startsWith("from")
        ? { headers: OPTIONS.headers }
        : undefined;
  return [() => Class.fromQuery(query, options), () => Class.fromJSON(json, options)];
}

function time(read: () => unknown, calls: number): number {
  const start = performance.now();
  for (let i = 0; i < calls; i++) kept[0] = read();
  return ((performance.now() - start) * 1e6) / calls;
}

runOtherClasses();
const rows: Record<string, number[]> = { "(the other fields alone)": [] };
for (const name of Object.keys(ADDED)) {
  const bases = [readers(4), readers(24)];
  const widened = [readers(4, name), readers(24, name)];
  rows[name] = [];
  for (const format of [0, 1]) {
    for (const size of [0, 1]) {
      const pair = [bases[size]![format]!, widened[size]![format]!];
      for (const read of pair) time(read, 40_000);
      const { 0: without, 1: added } = await interleave(["0", "1"], 31, (i) => time(pair[Number(i)]!, 1000));
      rows[name].push(median(added!.map((cost, round) => cost - without![round]!)));
      rows["(the other fields alone)"]![2 * format + size] ??= median(without!);
    }
  }
}
console.log(JSON.stringify(rows));
