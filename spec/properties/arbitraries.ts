// Random params classes, with values that belong to them.
import { inspect } from "node:util";
import fc from "fast-check";
import * as p from "http-params-serializable";

const AWKWARD = [..."ab01 +&=%[].:,_-\"'<>\\#?;\n\té€😀\0\ufeff", "%20", "null", "true"];
export const awkwardText = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 6 }).map((parts) => parts.join(""));

const anyDate = fc.date({ noInvalidDate: true });
const modernDate = fc.date({ noInvalidDate: true, min: new Date("1901-01-01"), max: new Date("2100-01-01") });
const textTree = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 2 },
    awkwardText,
    fc.array(tie("tree"), { minLength: 1, maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "b c", "1"), tie("tree"), { minKeys: 1, noNullPrototype: true }),
  ),
})).tree;
const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true });
const set = { read: (items) => new Set(items), write: (items) => [...items] };

/** A kind is a converter and its values. */
const kind = (converter, values) => ({ converter, values });
const isEmpty = (value) => value === "" || value?.length === 0 || value?.size === 0;

const SCALARS = [
  kind(String, awkwardText),
  kind(
    p.string({ min: 1, max: 50 }),
    awkwardText.filter((text) => text !== ""),
  ),
  kind(Number, anyNumber),
  kind(p.float64(), anyNumber),
  kind(p.float32(), fc.float({ noNaN: true, noDefaultInfinity: true })),
  kind(p.int(), fc.maxSafeInteger()),
  kind(p.uint8({ min: 1 }), fc.integer({ min: 1, max: 255 })),
  kind(p.int64(), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
  kind(BigInt, fc.bigInt()),
  kind(Boolean, fc.boolean()),
  kind(Date, anyDate),
  kind(p.epochMillis(), anyDate),
  kind(
    p.epochSeconds(),
    fc.integer().map((seconds) => new Date(seconds * 1000)),
  ),
  kind(
    URL,
    fc.constantFrom("https://example.com/?a=b&c[]=%20#d", "http://[::1]:8/").map((href) => new URL(href)),
  ),
  kind(p.uuid(), fc.uuid()),
  kind(p.email(), fc.constantFrom("a+b@example.com", "o'k&=@example.org")),
  kind(p.oneOf("a b", 2, true), fc.constantFrom("a b", 2, true)),
  kind(p.enumOf({ Low: 0, High: "hi" }), fc.constantFrom(0, "hi")),
  kind(p.union(p.int(), p.oneOf("all")), fc.oneof(fc.integer(), fc.constant("all"))),
  kind(
    p.refine(p.int(), (n) => n !== 1, "must not be 1"),
    fc.integer({ min: 2 }),
  ),
  kind(p.string({ min: 2, max: 3, pattern: /^a/ }), fc.constantFrom("ab", "a😀😀")),
  kind(p.string({ case: "lower", trim: true, min: 1 }), fc.constantFrom("a b", "é")),
  kind(p.string({ multiline: true, max: 4 }), fc.constantFrom("a\nb", "\n\n")),
  kind(p.email({ case: "lower" }), fc.constant("ada@example.com")),
  kind(p.uuid({ version: 4 }), fc.uuid({ version: 4 })),
  kind(
    p.number({ min: -5, max: 5 }),
    fc.integer({ min: -40, max: 40 }).map((n) => n / 8),
  ),
  kind(p.decimal(), fc.constantFrom("0", "-1.50", "123456789012345678901234567890.000000000000000001")),
  kind(
    p.decimal({ scale: 2, min: 0, max: "999.99" }),
    fc.nat(99_999).map((cents) => (cents / 100).toFixed(2)),
  ),
  kind(
    p.dateOnly({ min: "1900-01-01" }),
    modernDate.map((at) => at.toISOString().slice(0, 10)),
  ),
  kind(p.timeOnly({ max: "23:00" }), fc.constantFrom("00:00", "09:30:15", "23:00:00")),
  kind(p.date({ timeZone: "Australia/Lord_Howe", min: "1900-01-01" }), modernDate),
  kind(p.transform(p.string({ min: 1 }), { read: (text) => text.toUpperCase() }), fc.constantFrom("A", "É 1")),
  kind(
    p.json(p.jsonValue()),
    fc
      .jsonValue({ maxDepth: 2 })
      .filter((value) => value !== null && !/__proto__|-0/.test(inspect(value, { depth: 9 }))),
  ),
  kind(p.jsonValue(), textTree),
  kind(p.union(String, p.array(String, { min: 2 })), fc.constantFrom("a", ["a", "b"])),
];

const NAMES = [
  "a",
  "id",
  "userName",
  "snake_case",
  "HTMLBody",
  "_private",
  "x2",
  "größe",
  "ΟΔΟΣ",
  "constructor",
  "valueOf",
];
const KEYS = ["k.dot", "K[b]", "k:c", "k e&y=", "k%"];
// Pairs cannot carry the keys that are left out, and the writers throw at them.
const recordKey = fc
  .oneof(awkwardText, fc.constantFrom("a", "b", "7", "valueOf"))
  .filter((key) => !/^$|\][[.:]|\\\\|%22|%0A/.test(key) && !key.endsWith("\\"));

export const spellings = fc.record(
  {
    keyCase: fc.constantFrom("camel", "snake", "kebab", "pascal"),
    notation: fc.constantFrom("brackets", "dots", "colons"),
    arrays: fc.constantFrom("brackets", "repeat", "indices"),
  },
  { requiredKeys: [], noNullPrototype: true },
);

// The documented exceptions: a blank cannot say both "empty" and "no value".
const orNull = ({ converter, values }) =>
  kind(p.nullable(converter), fc.option(values.filter((value) => !isEmpty(value))));
const orUndefined = ({ converter, values }) =>
  kind(
    p.optional(converter),
    fc.option(
      values.filter((value) => value !== ""),
      { nil: undefined },
    ),
  );
const orAbsent = ({ converter, values }) =>
  kind(p.optional(converter, { clearable: false }), fc.option(values, { nil: undefined }));
const listOf = (values) => fc.array(values, { maxLength: 3 });

function objectKind(fields, options) {
  const specs = fields.map(({ name, key, of, initial, aliased, from, flatten }) => {
    const sample =
      initial === undefined || flatten ? undefined : () => fc.sample(of.values, { seed: initial, numRuns: 1 })[0];
    const hasDefault = sample?.() !== undefined;
    // Left out, a field with a default would read back as that default.
    const values = hasDefault ? of.values.filter((value) => value !== undefined) : of.values;
    const place = flatten ? { flatten } : { key, aliases: aliased ? [`${name}Old`] : undefined };
    return { name, values, spec: p.field(of.converter, { ...place, from, default: hasDefault ? sample : undefined }) };
  });
  const Class = p.mapping(Object.fromEntries(specs.map(({ name, spec }) => [name, spec])), options);
  const values = fc
    .tuple(...specs.map((spec) => spec.values))
    .map((row) => Object.assign(new Class(), Object.fromEntries(specs.map(({ name }, i) => [name, row[i]]))));
  return kind(Class, values);
}

const kinds = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    { weight: 6, arbitrary: fc.constantFrom(...SCALARS) },
    tie("object"),
    tie("item").map(({ converter, values }) => kind(p.array(converter), listOf(values))),
    tie("object").map(({ converter, values }) => kind(p.array(converter, { unindexed: true, max: 3 }), listOf(values))),
    fc.constant(kind(p.array(p.int(), { separator: "," }), listOf(fc.integer()))),
    fc.constant(kind(p.transform(p.array(String), set), listOf(awkwardText).map(set.read))),
    tie("item").map(({ converter, values }) =>
      kind(p.record(converter), fc.dictionary(recordKey, values, { maxKeys: 3, noNullPrototype: true })),
    ),
    fc
      .tuple(tie("item"), tie("item"))
      .map(([a, b]) => kind(p.tuple(a.converter, b.converter), fc.tuple(a.values, b.values))),
    tie("value").map(({ converter, values }) => kind(p.json(converter), values)),
    tie("object").map(({ converter, values }) =>
      kind(
        p.lazy(() => converter),
        values,
      ),
    ),
    tie("object").map(({ converter, values }) => kind(p.union(p.int(), converter), fc.oneof(fc.integer(), values))),
    fc
      .tuple(tie("object"), tie("object"))
      .map(([a, b]) =>
        kind(p.discriminated("theTag", { one: a.converter, two: b.converter }), fc.oneof(a.values, b.values)),
      ),
  ),
  item: fc.oneof({ weight: 3, arbitrary: tie("value") }, tie("value").map(orNull)),
  fields: fc.uniqueArray(
    fc.record({
      name: fc.constantFrom(...NAMES),
      key: fc.option(fc.constantFrom(...KEYS), { nil: undefined, freq: 2 }),
      of: fc.oneof({ weight: 3, arbitrary: tie("item") }, tie("item").map(orUndefined), tie("item").map(orAbsent)),
      aliased: fc.constantFrom(false, false, false, true),
      initial: fc.oneof(fc.constant(undefined), fc.constant(undefined), fc.nat()),
    }),
    { maxLength: 4, comparator: (a, b) => a.name === b.name || (a.key !== undefined && a.key === b.key) },
  ),
  object: fc.tuple(tie("fields"), spellings).map(([fields, options]) => objectKind(fields, options)),
}));

const Paging = objectKind([
  { name: "pageNo", of: kind(p.int({ min: 1 }), fc.integer({ min: 1 })), initial: 1 },
  { name: "sortBy", of: orUndefined(SCALARS[1]) },
]);
const Created = objectKind([{ name: "createdAt", of: kind(Date, anyDate) }]);
const Removed = objectKind([{ name: "why", of: SCALARS[1] }]);
/** Fields that have no key of their own. */
const flattened = fc.subarray(
  [
    { name: "paging", flatten: true, of: Paging },
    {
      name: "event",
      flatten: true,
      of: kind(
        p.discriminated("eventType", { created: Created.converter, removed: Removed.converter }),
        fc.oneof(Created.values, Removed.values),
      ),
    },
    {
      name: "rest",
      flatten: true,
      of: kind(
        p.record(p.int()),
        fc.dictionary(fc.constantFrom("r", "r.s", "r[t]"), fc.integer(), { noNullPrototype: true }),
      ),
    },
  ],
  { maxLength: 2 },
);

function classesOf(fields) {
  return fc
    .tuple(
      fields,
      fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, flattened),
      spellings,
      fc.constantFrom(undefined, "theUser"),
      fc.boolean(),
    )
    .map(([own, keyless, spelling, paramKey, strict]) => {
      // Behind a prefix, a key of the record has to be one segment.
      const all = [...own, ...keyless.filter(({ name }) => name !== "rest" || !paramKey)];
      return objectKind(all, { ...spelling, paramKey, strict });
    })
    .chain(({ converter, values }) =>
      fc.record({
        Class: fc.constant(converter),
        instances: fc.array(values, { minLength: 3, maxLength: 3 }),
        spelling: spellings,
      }),
    );
}

/** A class, a few of its instances, and a spelling to write them in. */
export const classes = classesOf(kinds.fields);

/** A class of one scalar, in each setting that has a fast path of its own. */
export const scalarClasses = fc
  .tuple(
    fc.constantFrom(...SCALARS),
    fc.constantFrom(
      (converter) => converter,
      p.optional,
      p.nullable,
      p.array,
      p.record,
      (converter) => p.field(converter, { from: "path" }),
    ),
  )
  .map(([{ converter }, wrap]) => p.mapping({ value: wrap(converter) }));

const headerText = fc.constantFrom("a", "Bearer x=1;y", 'é "q"', "%20+");
const pathText = awkwardText.filter((text) => !/^\.{0,2}$/.test(text));
const Point = objectKind([{ name: "x", of: SCALARS[0] }]);
const pinnedTo = (from, name, ...choices) => fc.constantFrom(...choices).map((of) => ({ name, from, of }));
const pinned = fc.tuple(
  pinnedTo(
    "path",
    "slug",
    kind(String, pathText),
    kind(Date, anyDate),
    kind(p.array(p.int()), fc.array(fc.integer(), { minLength: 1, maxLength: 3 })),
    Point,
  ),
  pinnedTo(
    "header",
    "xToken",
    orUndefined(kind(String, headerText)),
    kind(p.array(String), listOf(headerText)),
    kind(p.json(String), awkwardText),
    Point,
  ),
  pinnedTo(
    "cookie",
    "theSession",
    SCALARS[0],
    orNull(kind(p.int(), fc.integer())),
    kind(
      p.array(String),
      listOf(awkwardText.filter((text) => text.trim() !== "")).filter(
        (items) => items.length !== 1 || !items[0].includes(","),
      ),
    ),
    Point,
  ),
  pinnedTo("query", "dryRun", kind(Boolean, fc.boolean()), kind(p.array(String), listOf(awkwardText)), Point),
);

/** The same, with a field from each source beside the others. Its path parameter is `slug`. */
export const requestClasses = classesOf(fc.tuple(kinds.fields, pinned).map((groups) => groups.flat()));

/** Edits to a text or a body: each is a position, a length to remove, and something to put there. */
export const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.constantFrom(
      "",
      ...AWKWARD,
      "[]",
      "[0]",
      "[-1]",
      "[99999999999]",
      "%FF",
      "%C3",
      "%5B",
      "__proto__",
      "{",
      "}",
      "{}",
      "[[]]",
      "1e999",
      "9".repeat(30),
      "\r\n",
      "--",
      "\ud800",
    ),
  ),
  { maxLength: 4 },
);

export function edit(text, changes) {
  return changes.reduce((result, [position, length, insert]) => {
    const at = position % (result.length + 1);
    return result.slice(0, at) + insert + result.slice(at + length);
  }, text);
}
