import * as p from "http-params-serializable";

const { array, field, int, mapping, nullable, optional, record } = p;
const make = (fields, values, options) => Object.assign(new (mapping(fields, options))(), values);
const Bag = mapping({ n: optional(int()) });

describe("toQuery", () => {
  test.each([
    ["id=42", { id: p.int32() }, { id: 42 }],
    ["foo[]=42.0&foo[]=43.5", { foo: array(p.float32()) }, { foo: [42, 43.5] }],
    ["nested[foo]=true", { nested: { foo: Boolean } }, { nested: { foo: true } }],
    [
      "nested[0][foo][]=1&nested[0][foo][]=2",
      { nested: array(mapping({ foo: array(p.int32()) })) },
      { nested: [{ foo: [1, 2] }] },
    ],
    [
      "the___Time=1544958806",
      { time: field(p.epochSeconds(), { key: "the___Time" }) },
      { time: new Date("2018-12-16T11:13:26Z") },
    ],
    ["q=a+b%26c%3D%2B%25%5B%27%F0%9F%98%80", { q: String }, { q: "a b&c=+%['😀" }],
    ["a%26b=1&r[x%3Dy.z]=2", { a: field(int(), { key: "a&b" }), r: record(int()) }, { a: 1, r: { "x=y.z": 2 } }],
    ["b=", { a: optional(int()), b: nullable(int()) }, { b: null }],
    [
      "tags=&more=",
      {
        tags: array(String),
        more: field(array(String), { default: ["x"] }),
        none: field(array(String), { default: [] }),
      },
      { tags: [], more: [], none: [] },
    ],
    [
      "a[]=&b[]=&r[]=",
      { a: Bag, b: field(Bag, { default: { n: 1 } }), c: field(Bag, { default: {} }), r: record(int()) },
      { a: {}, b: {}, c: {}, r: {} },
    ],
    [
      "a=1%2C2&t[0]=1&t[1]=x",
      { a: array(int(), { separator: "," }), t: p.tuple(int(), String) },
      { a: [1, 2], t: [1, "x"] },
    ],
    ["j=%7B%22n%22%3A1%7D", { j: p.json(Bag) }, { j: { n: 1 } }],
    ["ids%5B%5D=1&ids%5B%5D=2", { ids: field(array(int()), { key: "ids[]" }) }, { ids: [1, 2] }],
  ])("%s reads, and writes back unchanged", (query, fields, values) => {
    const params = mapping(fields).fromQuery(query);
    expect(params).toEqual(values);
    expect(params.toQuery()).toBe(query);
  });

  const fields = { homeAddress: { zipCode: String, doorIds: array(int()) }, rows: array(mapping({ n: int() })) };
  const values = { homeAddress: { zipCode: "z", doorIds: [1, 2] }, rows: [{ n: 3 }] };
  test.each([
    [
      { keyCase: "snake", notation: "dots", arrays: "repeat" },
      "home_address.zip_code=z&home_address.door_ids=1&home_address.door_ids=2&rows[0].n=3",
    ],
    [
      { keyCase: "kebab", notation: "colons", arrays: "indices" },
      "home-address:zip-code=z&home-address:door-ids[0]=1&home-address:door-ids[1]=2&rows[0]:n=3",
    ],
    [{ keyCase: "pascal" }, "HomeAddress[ZipCode]=z&HomeAddress[DoorIds][]=1&HomeAddress[DoorIds][]=2&Rows[0][N]=3"],
  ])("%j, on the class or on the call", (options, query) => {
    expect(make(fields, values, options).toQuery()).toBe(query);
    expect(
      make(fields, values, { keyCase: "camel", notation: "brackets" }).toQuery({ notation: "brackets", ...options }),
    ).toBe(query);
  });

  test("encodeBrackets gives what URLSearchParams would", () => {
    const params = make(fields, values);
    expect(params.toQuery({ encodeBrackets: true })).toBe(new URLSearchParams(params.toQuery()).toString());
  });

  test("a nested class keeps its own spelling", () => {
    expect(
      make(
        { outerKey: mapping({ innerKey: int() }, { keyCase: "kebab" }) },
        { outerKey: { innerKey: 1 } },
        { keyCase: "snake", notation: "dots" },
      ).toQuery(),
    ).toBe("outer_key.inner-key=1");
  });

  test("repeat keeps its brackets where a blank would be lost", () => {
    expect(make({ a: array(String) }, { a: ["x", ""] }).toQuery({ arrays: "repeat" })).toBe("a[]=x&a[]=");
  });
});

describe("the three writers", () => {
  const pin = (from) => field(int(), { from });
  const params = make(
    {
      a: int(),
      path: pin("path"),
      query: pin("query"),
      body: pin("body"),
      header: pin("header"),
      cookie: pin("cookie"),
      top: field(p.int64(), { paramKey: null }),
    },
    { a: 1, path: 2, query: 3, body: 4, header: 5, cookie: 6, top: 7n },
    { paramKey: "user" },
  );

  test("leave out fields pinned to another source", () => {
    expect(params.toQuery()).toBe("user[a]=1&user[query]=3&top=7");
    expect([...params.toFormData()].join(" ")).toBe("user[a],1 user[body],4 top,7");
    expect(params.toJSONBody()).toBe('{"user":{"a":1,"body":4},"top":"7"}');
  });

  test("leave out a class that holds nothing but headers", () => {
    expect(make({ a: int(), auth: { token: pin("header") } }, { a: 1, auth: { token: 2 } }).toQuery()).toBe("a=1");
  });

  test("toFormData writes files", async () => {
    const Class = mapping({ docs: array(p.file()) });
    const [doc] = Class.fromFormData(Class.fromValues({ docs: [new File(["x"], "a.txt")] }).toFormData()).docs;
    expect([doc.name, await doc.text()]).toEqual(["a.txt", "x"]);
  });

  const ALL = ["toQuery", "toFormData", "toJSONBody"];
  const PAIRS = ["toQuery", "toFormData"];
  const loop = { v: {} };
  loop.v.v = loop.v;
  const Loop = mapping({ v: optional(p.lazy(() => Loop)) });
  test.each([
    ["a file", p.file(), new File(["x"], "a"), ["toQuery", "toJSONBody"]],
    ["an item that holds its separator", array(String, { separator: "," }), ["a,b"], PAIRS],
    ["NaN", Number, NaN, ALL],
    ["a fraction for an int", int(), 1.5, ALL],
    ["an invalid date", Date, new Date(NaN), ALL],
    ["null for a string", String, null, ALL],
    ["a hole in a list", array(int()), [1, undefined], ALL],
    ["half a surrogate pair", String, "\ud800", PAIRS],
    ["a record key with brackets", record(int()), { "a][b": 1 }, PAIRS],
    ["an empty record key", record(int()), { "": 1 }, PAIRS],
    ["a record key that multipart would unescape", record(int()), { "%22": 1 }, ["toFormData"]],
    ["the key __proto__", record(int()), JSON.parse('{"__proto__":1}'), ALL],
    ["text that an earlier member would claim", p.union(int(), String), "42", PAIRS],
    ["an object that an earlier member would claim", p.union(Bag, record(String)), { x: "y" }, ALL],
    ["a value of no member", p.union(int(), Boolean), "x", ALL],
    ["an object that holds itself", Loop, loop.v, ALL],
  ])("%s throws, naming the field", (_name, v, value, writers) => {
    const written = make({ v }, { v: value });
    for (const writer of ALL) {
      if (writers.includes(writer)) expect(() => written[writer]()).toThrow(/^Cannot write Mapping\.v: /);
      else expect(() => written[writer]()).not.toThrow();
    }
    expect(() => JSON.stringify(written)).not.toThrow();
  });

  test("a key that another field would claim throws", () => {
    const clash = make(
      { hub: { mode: String }, mode: field(String, { key: "hub.mode" }) },
      { hub: { mode: "a" }, mode: "b" },
    );
    expect(clash.toQuery()).toBe("hub[mode]=a&hub.mode=b");
    expect(() => clash.toQuery({ notation: "dots" })).toThrow(/Mapping\.hub: another field answers/);
  });

  test("what a custom converter throws comes through as it is", () => {
    const v = { name: "Slug", fromParam: String, toParam: decodeURIComponent };
    for (const writer of ALL) expect(() => make({ v }, { v: "%" })[writer]()).toThrow("URI malformed");
  });

  test("a promise from custom code is a definition error", () => {
    const v = p.transform(String, { read: String, write: async (text) => text });
    for (const writer of ALL) expect(() => make({ v }, { v: "a" })[writer]()).toThrow(p.ParamDefinitionError);
  });
});

test("toJSON shows fields by property name, and no header, cookie or sensitive one", () => {
  const params = make(
    {
      userId: field(p.int64(), { from: "path", key: "id" }),
      at: Date,
      doc: p.file(),
      none: optional(int()),
      h: field(int(), { from: "header" }),
      s: field(int(), { sensitive: true }),
    },
    { userId: 1n, at: new Date(0), doc: new File(["abc"], "a.txt", { type: "text/plain" }), h: 1, s: 1 },
    { keyCase: "snake", paramKey: "user" },
  );
  expect(params.toJSON()).toStrictEqual({
    userId: "1",
    at: "1970-01-01T00:00:00.000Z",
    doc: { name: "a.txt", size: 3, type: "text/plain" },
  });
});
