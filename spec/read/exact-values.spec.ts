// A value is never erased, rounded or shared by a rule that has nothing to do with it.
import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { fails, formDataOf, outcome, post, useFormats } from "../support/formats";
import { FORM, JSON_TYPE } from "../support/server";

const table = useFormats();
const { array, field, int, mapping, nullable, optional, partial, record } = p;

describe("no other source erases a pinned field", () => {
  const Scope = mapping({ org: field(int(), { from: "path" }) });
  const options = { path: { org: "7" } };

  test.each([
    ["optional", optional(Scope)],
    ["nullable", nullable(Scope)],
    ["with a default", field(Scope, { default: { org: 1 } })],
  ])("by clearing its class, %s", async (_name, scope) => {
    for (const strict of [false, true]) {
      const Class = mapping({ scope }, { strict });
      const results = [
        Class.fromQuery("scope=", options),
        Class.fromQuery("scope", options),
        Class.fromJSON('{"scope":null}', options),
        Class.fromObject({ scope: "" }, options),
        Class.fromValues({ scope: null }, options),
        Class.fromFormData(formDataOf("scope="), options),
        await Class.fromRequest(post('{"scope":null}', JSON_TYPE, strict ? "/" : "/?scope="), options),
      ];
      expect(results).toEqual(results.map(() => ({ scope: { org: 7 } })));
    }
  });

  test("at any depth, and from any source, while the fields beside it are cleared", async () => {
    const inner = mapping({
      role: field(String, { from: "query" }),
      token: field(String, { from: "header" }),
      note: optional(String),
    });
    const Class = mapping({ a: optional(mapping({ b: optional(inner) })) });
    const request = post('{"a":null}', { ...JSON_TYPE, token: "t" }, "/?a[b][role]=r&a[b][note]=n");
    expect(await Class.fromRequest(request)).toEqual({ a: { b: { role: "r", token: "t" } } });
  });
});

describe("a JSON number", () => {
  const digits = { name: "Digits", fromParam: String, toParam: String };
  const read = (fields, text) => outcome(mapping(fields).tryFromJSON(text));

  test.each([
    "1.123456789012345678",
    "123456789.123456789",
    "9007199254740993",
    "1e400",
    "1.0000000000000000001e-5",
    "0.1",
  ])("reaches a custom scalar with every digit: %s", (literal) => {
    expect(read({ a: array(digits), n: Number }, `{"a":[${literal}],"n":0.1234567890123456789}`)).toEqual({
      a: [literal],
      n: 0.12345678901234568,
    });
    expect(mapping({ j: p.json(digits) }).fromQuery(`j=${literal}`).j).toBe(literal);
  });

  test("is not judged by another key's digits", () => {
    expect(read({ x: Number }, '{"x":1e16,"other":10000000000000001}')).toEqual({ x: 1e16 });
    expect(read({ x: Number, y: Number }, '{"x":10000000000000000,"y":10000000000000001}')).toEqual(
      fails("type_cast y"),
    );
  });
});

describe("a transform may give null or undefined", () => {
  const orNull = p.transform(String, { read: (text) => text || null, write: (text) => text ?? "" });
  table([
    [{ bio: orNull }, "bio=", '{"bio":""}', { bio: null }],
    [{ a: array(orNull) }, "a[]=&a[]=x", '{"a":["","x"]}', { a: [null, "x"] }],
    [{ bio: p.union(int(), orNull) }, "bio=", '{"bio":""}', { bio: null }],
    [
      { a: p.transform(array(int()), { read: (items) => items[0], write: (item) => [item] }) },
      "a=",
      '{"a":[]}',
      { a: undefined },
    ],
  ]);

  test("and it is written back", () => {
    const params = mapping({ bio: orNull }).fromValues({ bio: null });
    expect([params.bio, params.toQuery(), params.toJSONBody()]).toEqual([null, "bio=", '{"bio":""}']);
  });
});

describe("a tag that its class does not declare", () => {
  const Account = mapping({ id: int() });
  const pay = p.discriminated("kind", { card: Account, bank: Account });
  const Order = mapping({ pay, past: optional(array(pay)) });

  test.each([
    Order.fromQuery("pay[kind]=bank&pay[id]=1&past[0][kind]=bank&past[0][id]=2"),
    Order.fromJSON('{"pay":{"kind":"bank","id":1},"past":[{"id":2,"kind":"bank"}]}'),
    Order.fromValues({ pay: { kind: "bank", id: 1 }, past: [{ kind: "bank", id: 2 }] }),
  ])("is given, shown and written, even where one class serves two (%#)", (params) => {
    const expected = { pay: { kind: "bank", id: 1 }, past: [{ kind: "bank", id: 2 }] };
    expect([params.givenParams(), params.toJSON(), JSON.parse(params.toJSONBody())]).toEqual([
      expected,
      expected,
      expected,
    ]);
    expect([params.pay.toJSON(), params.pay.givenParams()]).toEqual([expected.pay, expected.pay]);
  });
});

test("a partial class writes what was cleared", () => {
  const Patch = partial(
    mapping({
      title: String,
      subtitle: optional(String),
      year: optional(int()),
      cover: optional(mapping({ w: int() })),
    }),
  );
  const patch = Patch.fromJSON('{"subtitle":null,"cover":null}');
  const cleared = { subtitle: null, cover: null };
  expect([patch.toJSONBody(), patch.toQuery(), patch.toJSON()]).toEqual([
    '{"subtitle":null,"cover":null}',
    "subtitle=&cover=",
    cleared,
  ]);
  expect([
    Patch.fromQuery(patch.toQuery()).givenParams(),
    Patch.fromFormData(patch.toFormData()).givenParams(),
  ]).toEqual([cleared, cleared]);
});

describe("a union's value reads back, or the writer throws", () => {
  const written = (v, value) => Object.assign(new (mapping({ v }))(), { v: value });

  test("a blank goes to the first member that takes it", () => {
    const params = written(p.union(p.string({ min: 3 }), p.oneOf("")), "");
    expect([params.toQuery(), params.constructor.fromQuery("v=").v]).toEqual(["v=", ""]);
  });

  test("however deep the union stands", () => {
    const Tree = p.lazy(() => p.union(int(), String, array(Tree)));
    expect(() => written(Tree, [[1, ["42"]]]).toQuery()).toThrow(/its String would read back as Int/);
    expect(() => written(p.union(int(), array(int()), record(int())), []).toQuery()).not.toThrow();
  });

  test("which takes one read, not one for each level", () => {
    const fromParam = jest.fn(Number);
    const Tree = p.lazy(() => p.union(array(Tree), mapping({ n: { name: "N", fromParam, toParam: String } })));
    const params = mapping({ v: Tree }).fromJSON(`{"v":${"[".repeat(60)}{"n":1}${"]".repeat(60)}}`);
    for (const writer of ["toJSONBody", "toQuery"]) {
      fromParam.mockClear();
      params[writer]();
      expect(fromParam).toHaveBeenCalledTimes(1);
    }
  });
});

test("each instance has its own copy of a default, at any depth", () => {
  const asIs = (make) => p.transform(record(array(int())), { read: make, write: () => ({}) });
  const Class = mapping({
    map: field(
      asIs((entries) => new Map(Object.entries(entries))),
      { default: new Map([["a", [1]]]) },
    ),
    set: field(
      asIs(() => new Set()),
      { default: new Set([{ n: 1 }]) },
    ),
  });
  const first = Class.fromQuery("");
  first.map.get("a").push(2);
  first.map.set("b", []);
  [...first.set][0].n = 2;
  expect(Class.fromQuery("")).toEqual({ map: new Map([["a", [1]]]), set: new Set([{ n: 1 }]) });
});

test("an instance is made only once all of its fields are valid", async () => {
  let made = 0;
  class Counted extends mapping({ id: field(int(), { default: () => ++made }), a: int(), b: int() }) {
    set a(value) {
      throw new RangeError(`set to ${value}`);
    }
  }
  Counted.tryFromQuery("");
  const before = made;
  const results = [
    Counted.tryFromQuery("a=1&b=x"),
    Counted.tryFromJSON('{"a":1}'),
    await Counted.tryFromRequest(post("a=1", FORM)),
  ];
  expect([results.map(({ ok }) => ok), made]).toEqual([[false, false, false], before]);
  expect(() => Counted.tryFromQuery("a=1&b=2")).toThrow("set to 1");
});

test.each([
  [p.email(), "legacy", "expected an address such as name@example.com"],
  [p.oneOf("a"), "b", 'expected one of "a"'],
  [p.uint8(), 300, "expected 0 to 255"],
  [int(), "1", "expected a value that already has this type"],
])("fromValues gives a converter's own reason (%#)", (v, value, reason) => {
  expect(mapping({ v }).tryFromValues({ v: value }).issues[0].reason).toBe(reason);
});

outsideBrowser.describe("what a body may build is bounded", () => {
  const Wide = mapping(Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`f${i}`, optional(int())])));
  const rows = (count) => `{"rows":[${Array(count).fill("{}")}]}`;

  test.each([Wide, optional(Wide), p.union(int(), Wide)])("for rows of a wide class (%#)", (row) => {
    const Class = mapping({ rows: array(row) });
    expect(Class.tryFromJSON(rows(1000)).ok).toBe(true);
    expect(Class.tryFromJSON(rows(20_000)).issues).toMatchObject([{ code: "too_large", limit: "bodyBytes" }]);
  });
});
