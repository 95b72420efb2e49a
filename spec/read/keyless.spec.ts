// Fields that have no key of their own, more than one key, or rows with no index.
import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { fails, outcome, post, useFormats } from "../support/formats";
import { JSON_TYPE } from "../support/server";

const table = useFormats();
const { array, field, int, mapping, optional, record } = p;
const flat = (converter, options) => field(converter, { flatten: true, ...options });

describe("a flattened union", () => {
  const [Paid, Failed] = [mapping({ amount: int() }), mapping({ why: String })];
  const fields = { id: int(), event: flat(p.discriminated("type", { paid: Paid, failed: Failed })) };
  table([
    [fields, "amount=5&type=paid&id=1", '{"amount":5,"type":"paid","id":1}', { id: 1, event: { amount: 5 } }],
    [fields, "id=1&type=failed", '{"id":1,"type":"failed"}', fails("missing why")],
    [fields, "id=1", '{"id":1}', fails("missing type")],
    [fields, "id=1&type=lost", '{"id":1,"type":"lost"}', fails("type_cast type")],
    [
      mapping(fields, { strict: true }),
      "id=1&type=paid&amount=5",
      '{"id":1,"type":"paid","amount":5}',
      { id: 1, event: { amount: 5 } },
    ],
    [
      mapping(fields, { strict: true }),
      "id=1&type=paid&amount=5&why=x",
      '{"id":1,"type":"paid","amount":5,"why":"x"}',
      fails("unknown_key why"),
    ],
    [{ by: flat(p.union(Paid, Failed)) }, "why=x", '{"why":"x"}', { by: { why: "x" } }],
    [
      { rows: array(mapping(fields)) },
      "rows[0][id]=1&rows[0][type]=paid",
      '{"rows":[{"id":1,"type":"paid"}]}',
      fails("missing rows[0][amount]"),
    ],
  ]);

  test("is written at its level, and keeps its tag", () => {
    const params = mapping(fields).fromQuery("id=1&type=paid&amount=5");
    expect([params.toQuery(), params.toJSONBody()]).toEqual([
      "id=1&type=paid&amount=5",
      '{"id":1,"type":"paid","amount":5}',
    ]);
    expect(params.givenParams()).toEqual({ id: 1, event: { type: "paid", amount: 5 } });
    expect(params.event).toBeInstanceOf(Paid);
  });
});

describe("a flattened record", () => {
  const fields = { pageSize: optional(int()), filter: flat(record(int())) };
  table([
    [fields, "page_size=1&a=2&b.c=3", '{"page_size":1,"a":2,"b.c":3}', { pageSize: 1, filter: { a: 2, "b.c": 3 } }],
    [fields, "", "{}", { filter: {} }],
    [fields, "a=x", '{"a":"x"}', fails("type_cast a")],
    [fields, "__proto__=1", '{"__proto__":1}', fails("constraint __proto__")],
    [
      { by: flat(record(mapping({ gte: int() }))) },
      "price[gte]=5",
      '{"price":{"gte":5}}',
      { by: { price: { gte: 5 } } },
    ],
  ]);

  test("takes no key that is pinned to another source", () => {
    const Class = mapping({ id: field(int(), { from: "path" }), rest: flat(record(String)) });
    expect(Class.fromQuery("id=8&a=b", { path: { id: "7", org: "x" } })).toEqual({ id: 7, rest: { a: "b" } });
  });

  test("takes files under any name", async () => {
    const form = new FormData();
    form.append("title", "t");
    for (const name of ["front", "back.side"]) form.append(name, new File([name], "scan"));
    const { files } = await mapping({ title: String, files: flat(record(File)) }).fromRequest(post(form));
    expect(Object.entries(files).map(([name, { size }]) => [name, size])).toEqual([
      ["front", 5],
      ["back.side", 9],
    ]);
  });

  test("is not written with a key that another field would take", () => {
    const params = mapping(fields).fromValues({ filter: { page_size: 1 } });
    for (const write of ["toQuery", "toJSONBody"]) expect(() => params[write]()).toThrow(/Mapping\.filter/);
  });
});

describe("aliases", () => {
  const fields = { limit: field(int(), { aliases: ["per_page", "n"] }) };
  table([
    [fields, "per_page=5", '{"n":5}', { limit: 5 }],
    [fields, "limit=1&per_page=5", '{"limit":1,"per_page":5}', { limit: 1 }],
    [fields, "n=3&per_page=5&n=4", '{"per_page":5,"n":3}', { limit: 5 }],
    [fields, "per_page=x", '{"per_page":"x"}', fails("type_cast limit")],
    [mapping(fields, { strict: true }), "limit=1&n=2", '{"n":2,"limit":1}', fails("duplicate limit")],
    [{ tags: field(array(String), { aliases: ["tag"] }) }, "tag=a&tags=b&tag=c", null, { tags: ["b"] }],
  ]);

  outsideBrowser.test("are never written, and may not clash", () => {
    expect(mapping(fields).fromQuery("n=1").toQuery()).toBe("limit=1");
    expect(() => mapping({ ...fields, n: int() }).fromQuery("")).toThrow(/both answer to the key "n"/);
  });
});

describe("rows with no index, as Rack reads them", () => {
  const text = optional(String);
  const Row = mapping({ a: text, b: text, tags: optional(array(String)), at: optional(mapping({ x: text, y: text })) });
  const rows = { r: array(Row, { unindexed: true }) };
  const nested = {
    r: array(mapping({ a: text, s: array(mapping({ n: text }), { unindexed: true }) }), { unindexed: true }),
  };
  table([
    [
      rows,
      "r[][a]=1&r[][b]=2&r[][a]=3&r[][b]=4",
      null,
      {
        r: [
          { a: "1", b: "2" },
          { a: "3", b: "4" },
        ],
      },
    ],
    [
      rows,
      "r[][a]=1&r[][b]=2&r[][b]=3&r[][a]=4",
      null,
      {
        r: [
          { a: "1", b: "2" },
          { a: "4", b: "3" },
        ],
      },
    ],
    [
      rows,
      "r[][a]=1&r[][tags][]=x&r[][tags][]=y&r[][a]=2&r[][tags][]=z",
      null,
      {
        r: [
          { a: "1", tags: ["x", "y"] },
          { a: "2", tags: ["z"] },
        ],
      },
    ],
    [rows, "r[][tags][]=x&r[][a]=1&r[][tags][]=y&r[][a]=2", null, { r: [{ a: "1", tags: ["x", "y"] }, { a: "2" }] }],
    [rows, "r[][at][x]=1&r[][at][y]=2&r[][at][x]=3", null, { r: [{ at: { x: "1", y: "2" } }, { at: { x: "3" } }] }],
    [rows, "r[][other]=1&r[][a]=1&r[][other]=2&r[][b]=2", null, { r: [{ a: "1" }, { b: "2" }] }],
    [rows, "r[1][a]=2&r[0][a]=1", '{"r":[{"a":"1"},{"a":"2"}]}', { r: [{ a: "1" }, { a: "2" }] }],
    [
      nested,
      "r[][a]=1&r[][s][][n]=1&r[][s][][n]=2&r[][a]=2&r[][s][][n]=3",
      null,
      {
        r: [
          { a: "1", s: [{ n: "1" }, { n: "2" }] },
          { a: "2", s: [{ n: "3" }] },
        ],
      },
    ],
    [{ r: array(mapping({ n: int() }), { unindexed: true }) }, "r[][n]=1&r[][n]=x", null, fails("type_cast r[1][n]")],
  ]);
});

describe("a class's own source", () => {
  const Login = mapping({ id: field(int(), { from: "path" }), password: String }, { from: "body", name: "Login" });

  test("keeps the query from filling it, and toQuery from leaking it", async () => {
    const path = { id: "1" };
    expect(outcome(Login.tryFromQuery("password=x", { path }))).toEqual(fails("missing password"));
    const params = await Login.fromRequest(post('{"password":"x"}', JSON_TYPE), { path });
    expect([params.toQuery(), params.toJSONBody()]).toEqual(["", '{"password":"x"}']);
  });

  test("holds in a derived class", () => {
    for (const Class of [p.partial(Login), p.combine(p.omit(Login, ["id"]), mapping({ next: optional(String) }))])
      expect(Class.tryFromQuery("password=x&next=y").value?.password).toBeUndefined();
  });
});
