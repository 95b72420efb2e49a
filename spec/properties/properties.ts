// The properties that `npm test` checks briefly and `npm run fuzz` at length. Each says how many inputs one run reads.
import assert from "node:assert/strict";
import fc from "fast-check";
import qs from "qs";
import * as p from "http-params-serializable";
import { awkwardText, classes, edit, edits, requestClasses, scalarClasses } from "./arbitraries";
import { changeJson, changePairs, changes, spoil, VALUES } from "./changes";
import { jsonText, longJsonText } from "./json-text";
import { assertAsPlain, assertSame, FAST_WAYS, settle } from "./oracle";
import { shortcutProperties } from "./shortcut-properties";

function assertValidated(result, Class) {
  assert.ok(result.ok ? result.value instanceof Class : result.issues.length > 0 && result.issues.length <= 100);
  if (result.ok) JSON.stringify(result.value);
  else for (const { message } of result.issues) assert.doesNotMatch(message, /\n|undefined$/);
  p.formFor(Class, p.formState(result));
  assert.deepEqual(Object.keys(Object.prototype), []);
}

function assertScannedAsParsed(Class, json, options = {}) {
  assertAsPlain(() => Class.tryFromJSON(json, options), json);
}

function parseOrSkip(json) {
  try {
    return JSON.parse(json);
  } catch {
    return {};
  }
}

const anyScalar = p.optional(p.nullable(p.union(String, Number, Boolean)));
const treeFields = {
  text: anyScalar,
  n: anyScalar,
  userName: anyScalar,
  größe: anyScalar,
  big: p.optional(p.union(BigInt, String, Number)),
  next: p.optional(p.lazy(() => Tree)),
  rows: p.optional(p.array(p.lazy(() => Tree))),
  meta: p.optional(p.record(anyScalar)),
  either: p.optional(
    p.union(
      p.array(anyScalar),
      p.lazy(() => Tree),
    ),
  ),
};
const Tree = p.mapping(treeFields);
const TREES = [
  Tree,
  p.omit(p.mapping({ ...treeFields, next: p.optional(p.mapping({ n: anyScalar }, { strict: true })) }), [
    "big",
    "rows",
    "either",
  ]),
  p.mapping(
    { ...treeFields, n: p.field(anyScalar, { from: "query" }), text: p.field(anyScalar, { paramKey: null }) },
    { paramKey: "next" },
  ),
  p.mapping({ all: p.field(Tree, { flatten: true }), dotted: p.field(anyScalar, { key: "next.n" }) }),
];

const post = (body, type) =>
  new Request("http://localhost/", { method: "POST", body, headers: type ? { "content-type": type } : {} });

const callOptions = fc.record(
  {
    strict: fc.boolean(),
    timeZone: fc.constant("Asia/Tokyo"),
    limits: fc.constantFrom({}, { depth: 1 }, { params: 3 }),
    path: fc.constantFrom({ slug: "1" }, { slug: "1", id: "2", a: "x" }, { "a.id": "3", pageNo: "4" }),
    headers: fc.constant({ "x-token": "t", cookie: "theSession=5" }),
  },
  { requiredKeys: [], noNullPrototype: true },
);

const Echo = p.mapping({ v: p.optional(p.record(p.array(String))) });
const encodedText = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        ..."a1+%é😀;/ ",
        "%2",
        "%25",
        "%2b",
        "%26",
        "%3D",
        "%zz",
        "%c3%A9",
        "%F0%9F%98%80",
        "%EF%BB%BF",
        "%00",
      ),
      fc.nat(255).map((byte) => `%${byte.toString(16)}`),
    ),
    { maxLength: 8 },
  )
  .map((parts) => parts.join(""));

/** The URL Standard's decoding, step by step, but with no replacement of invalid bytes. */
function standardDecode(text) {
  const bytes = Buffer.from(text.replaceAll("+", " "))
    .toString("latin1")
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Buffer.from(bytes, "latin1"));
  } catch {
    return undefined;
  }
}

const Order = p.mapping({
  note: String,
  n: p.int(),
  ok: Boolean,
  at: Date,
  tags: p.array(String),
  rows: p.array(p.mapping({ sku: String, qty: Number })),
});
const nonBlank = awkwardText.filter((text) => text.trim() !== "");
const orders = fc.record({
  note: awkwardText,
  n: fc.maxSafeInteger(),
  ok: fc.boolean(),
  at: fc.date({ noInvalidDate: true }),
  tags: fc.array(nonBlank, { minLength: 1, maxLength: 30 }),
  rows: fc.array(fc.record({ sku: awkwardText, qty: fc.integer().map((n) => n / 8) }), { minLength: 1 }),
});
const qsOptions = fc.record({
  arrayFormat: fc.constantFrom("indices", "brackets", "repeat"),
  allowDots: fc.boolean(),
  encodeValuesOnly: fc.boolean(),
  format: fc.constantFrom("RFC1738", "RFC3986"),
});
const plain = (value) => JSON.stringify(value, ["note", "n", "ok", "at", "tags", "rows", "sku", "qty"]);

const Rows = p.mapping({ rows: p.array(p.mapping({ a: p.int(), b: p.int() })) });
const rowPairs = fc
  .tuple(
    fc.uniqueArray(
      fc.oneof(
        fc.nat(40),
        fc.nat(40).map((n) => n * 2 ** 32),
        fc.maxSafeNat(),
      ),
      { minLength: 1, maxLength: 80, size: "max" },
    ),
    fc.constantFrom(0, 1, -1),
  )
  .chain(([sent, direction]) => {
    const indices = sent.toSorted((a, b) => direction * (a - b));
    const pairs = indices.flatMap((index) => [`rows[${index}][a]=${index}`, `rows[${index}][b]=-${index}`]);
    return fc.record({ indices: fc.constant(indices), pairs: fc.shuffledSubarray(pairs, { minLength: pairs.length }) });
  });

export const properties = {
  ...shortcutProperties,

  "what is written reads back equal": {
    inputs: 12,
    property: fc.property(classes, ({ Class, instances, spelling }) => {
      for (const params of instances) {
        for (const query of [params.toQuery(spelling), params.toQuery({ encodeBrackets: true })])
          assertSame(Class.fromQuery(query), params, query);
        assertSame(Class.fromFormData(params.toFormData(spelling)), params, "FormData");
        assertSame(Class.fromJSON(params.toJSONBody(spelling)), params, params.toJSONBody(spelling));
      }
    }),
  },

  "decoding agrees with the URL Standard, invalid bytes aside": {
    inputs: 1,
    property: fc.property(encodedText, encodedText, fc.constantFrom(1, 1, 1, 40), (name, piece, times) => {
      const text = piece.repeat(times);
      const [key, value] = [standardDecode(`k${name}`), standardDecode(text)];
      // A closing bracket would end the key.
      fc.pre(!/%5d/i.test(name));
      const query = `v[k${name}][]=${text}`;
      const result = Echo.tryFromQuery(query);
      if (key === undefined || value === undefined) return assert.equal(result.issues[0].code, "malformed");
      assertSame(result.unwrap().v, { [key]: [value] }, query);
      // Node's own parser garbles raw non-ASCII text beside a stray percent sign.
      if (/^[ -~]*$/.test(query)) assert.equal(new URLSearchParams(query).get(`v[${key}][]`), value);
    }),
  },

  "what qs, URLSearchParams and FormData write reads back right": {
    inputs: 3,
    property: fc.asyncProperty(orders, qsOptions, async ({ rows, ...rest }, options) => {
      const query = `${qs.stringify(rest, options)}&${qs.stringify({ rows }, { ...options, arrayFormat: "indices" })}`;
      const search = new URLSearchParams(query);
      const form = new FormData();
      for (const [key, value] of search) form.append(key, value);
      const expected = plain({ ...rest, rows });
      assert.equal(plain(Order.fromQuery(query)), expected);
      assert.equal(plain(await Order.fromRequest(post(search))), expected);
      assert.equal(
        plain(await Order.fromRequest(post(form))),
        expected.replace(/\\\\|\\n/g, (escape) => (escape === "\\n" ? "\\r\\n" : escape)),
      );
    }),
  },

  "rows come out in the order of their indices, however their pairs arrive": {
    inputs: 2,
    property: fc.property(rowPairs, ({ indices, pairs }) => {
      const expected = indices.toSorted((a, b) => a - b).map((index) => [index, -index || 0]);
      const inOrder = indices.map((index) => `rows[${index}][a]=${index}&rows[${index}][b]=-${index}`);
      for (const query of [pairs.join("&"), inOrder.join("&")])
        assertSame(
          Rows.fromQuery(query).rows.map(({ a, b }) => [a, b]),
          expected,
          query,
        );
    }),
  },

  "on mutated input, the try readers return a Validated": {
    inputs: 3 * 8 * 3,
    property: fc.property(
      classes,
      fc.array(edits, { minLength: 8, maxLength: 8 }),
      ({ Class, instances, spelling }, changes) => {
        for (const params of instances) {
          const [query, json] = [params.toQuery(spelling), params.toJSONBody(spelling)];
          for (const change of changes) {
            const mutated = edit(query, change);
            assertValidated(Class.tryFromQuery(mutated), Class);
            assertValidated(Class.tryFromJSON(edit(json, change), { path: qs.parse(mutated, { depth: 0 }) }), Class);
            assertValidated(Class.tryFromObject(qs.parse(mutated)), Class);
          }
        }
      },
    ),
  },

  "the fast paths read as the plain path does": {
    inputs: 3 * 4 * 5,
    property: fc.property(
      fc.oneof(classes, requestClasses),
      fc.array(fc.tuple(changes, fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, edits), callOptions), {
        minLength: 4,
        maxLength: 4,
      }),
      ({ Class, instances, spelling }, variations) => {
        for (const params of instances) {
          for (const [change, typos, options] of variations) {
            const query = edit(changePairs(params.toQuery(spelling), change), typos);
            const json = edit(changeJson(params.toJSONBody(spelling), change), typos);
            assertAsPlain(() => Class.tryFromQuery(query, options), query);
            assertAsPlain(
              () => Class.tryFromQuery(query.replaceAll("[", "%5B").replaceAll("]", "%5D"), options),
              query,
            );
            assertScannedAsParsed(Class, json, options);
            assertAsPlain(() => Class.tryFromObject(parseOrSkip(json), options), json);
            assertAsPlain(() => Class.tryFromObject(qs.parse(query), options), query);
          }
        }
      },
    ),
  },

  "the fast paths read each scalar as the plain path does": {
    inputs: 7 * VALUES.length,
    property: fc.property(scalarClasses, callOptions, fc.boolean(), (Class, options, isLoopingFirst) => {
      // A class keeps the way of matching keys that it was first read with.
      const ways = isLoopingFirst ? FAST_WAYS.toReversed() : FAST_WAYS;
      for (const value of VALUES) {
        const text = encodeURIComponent(String(value));
        for (const query of [`value=${text}`, `vague=${text}`, `value[k]=${text}`, `value[k]=${text}&value[k]=1`])
          assertAsPlain(() => Class.tryFromQuery(query, options), query, ways);
        for (const sent of [value, [value]]) assertScannedAsParsed(Class, JSON.stringify({ value: sent }), options);
        assertAsPlain(() => Class.tryFromJSON("{}", { ...options, path: { value } }), text);
      }
    }),
  },

  "the fast paths write as the plain path does": {
    inputs: 3 * 2 * 2,
    property: fc.property(fc.oneof(classes, requestClasses), changes, ({ Class, instances, spelling }, change) => {
      for (const params of instances) {
        for (const written of [params, spoil(Object.assign(new Class(), params), change)]) {
          assertAsPlain(() => written.toJSONBody(spelling), "toJSONBody");
          assertAsPlain(() => JSON.stringify(written), "toJSON");
        }
      }
    }),
  },

  "fromRequest reads back what toRequest writes": {
    inputs: 3 * 2,
    property: fc.asyncProperty(requestClasses, async ({ Class, instances }) => {
      for (const params of instances) {
        for (const method of ["GET", "PUT"]) {
          const request = p.toRequest(params, `${method} /things/{slug}/edit`);
          const [, slug] = /^\/things\/([^/]+)\/edit$/.exec(new URL(request.url).pathname);
          const wire = `${request.url} ${JSON.stringify([...request.headers])}`;
          assertSame(await Class.fromRequest(request, { path: { slug: decodeURIComponent(slug) } }), params, wire);
        }
      }
    }),
  },

  "a form shows the same from a state that has been through JSON": {
    inputs: 3,
    property: fc.property(classes, ({ Class, instances }) => {
      for (const params of instances) {
        const state = JSON.parse(JSON.stringify(p.formState(params)));
        for (const name of Object.keys(params)) {
          const [direct, carried] = [params, state].map((shown) => settle(() => p.formFor(Class, shown).field(name)));
          assert.deepEqual(carried, direct, `${name} ${JSON.stringify(state)}`);
        }
      }
    }),
  },

  "scanned JSON reads as parsed JSON does": {
    inputs: 2 * TREES.length,
    property: fc.property(jsonText, (json) => {
      for (const Class of TREES) for (const strict of [undefined, true]) assertScannedAsParsed(Class, json, { strict });
    }),
  },

  "long scanned JSON reads as parsed JSON does": {
    inputs: 2,
    property: fc.property(longJsonText, (json) => assertScannedAsParsed(Tree, json)),
  },

  "on mutated bodies, tryFromRequest returns a Validated": {
    inputs: 3 * 3,
    property: fc.asyncProperty(classes, edits, async ({ Class, instances }, change) => {
      for (const params of instances) {
        const parts = [...params.toFormData()].map(
          ([name, value], i) =>
            `--B\r\nContent-Disposition: form-data; name="${encodeURI(name)}"${i % 4 === 3 ? '; filename="f"' : ""}\r\n\r\n${value}\r\n`,
        );
        const body = Buffer.from(edit(`${parts.join("").replace(/%5[BD]/g, decodeURIComponent)}--B--`, change));
        assertValidated(await Class.tryFromRequest(post(body, "multipart/form-data; boundary=B")), Class);
        assertValidated(
          await Class.tryFromRequest(
            post(
              Buffer.from(edit(params.toQuery(), change), "latin1"),
              "application/x-www-form-urlencoded; charset=shift_jis",
            ),
          ),
          Class,
        );
        assertValidated(
          await Class.tryFromRequest(
            post(Buffer.from(edit(params.toJSONBody(), change), "latin1"), "application/json"),
          ),
          Class,
        );
      }
    }),
  },

  "on arbitrary input, the try readers return a Validated": {
    inputs: 4,
    property: fc.property(
      classes,
      fc.string({ unit: "binary" }),
      fc.anything({
        key: fc.constantFrom("a", "id", "a[0]", "a.id", "theTag", "0", "__proto__"),
        withBigInt: true,
        withDate: true,
        withMap: true,
        withNullPrototype: true,
        withSparseArray: true,
      }),
      ({ Class }, text, value) => {
        assertValidated(Class.tryFromQuery(text), Class);
        assertValidated(Class.tryFromJSON(text), Class);
        assertValidated(Class.tryFromObject({ a: value, id: value, theUser: value }), Class);
        assertValidated(Class.tryFromObject(value), Class);
      },
    ),
  },
};
