import * as p from "../../dist/index.mjs";

const KINDS: [p.ConverterLike, unknown][] = [
  [String, "some text"],
  [p.int32({ min: 0 }), 7],
  [p.optional(p.float64()), 1.5],
  [Boolean, true],
  [Date, new Date(0)],
  [p.oneOf("a", "b"), "b"],
  [p.array(p.int()), [1, 2]],
  [p.int64(), 5n],
  [p.record(String), { k: "v" }],
  [p.email(), "a@example.com"],
  [p.nullable(p.string({ max: 9 })), null],
  [p.union(p.int(), p.oneOf("all")), "all"],
  [p.array(p.mapping({ n: p.refine(p.int(), (n) => n > 0, "must be positive") })), [{ n: 1 }]],
];

/** Reads and writes twenty other classes, so that the library's shared code has seen what it sees in an application. */
export function runOtherClasses(): void {
  const work = Array.from({ length: 20 }, (_, n) => {
    const kinds = Array.from(
      { length: 3 + (n % 6) },
      (_, i) => [`field${n}x${i}`, KINDS[(n + 3 * i) % KINDS.length]!] as const,
    );
    const Class = p.mapping(Object.fromEntries(kinds.map(([name, [converter]]) => [name, converter])));
    const params = Class.fromValues(Object.fromEntries(kinds.map(([name, [, value]]) => [name, value])));
    return { Class, query: Buffer.from(params.toQuery()).toString(), json: params.toJSONBody() };
  });
  for (let round = 0; round < 2000; round++) {
    for (const { Class, query, json } of work) {
      Class.fromQuery(query).toQuery();
      Class.fromJSON(json);
      if (round % 10 === 0) Class.tryFromQuery(query.replaceAll("=", "=%21"));
    }
  }
}
