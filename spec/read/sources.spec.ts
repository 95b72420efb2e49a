import qs from "qs";
import { array, field, file, int, mapping, optional, record, string, transform } from "http-params-serializable";
import { fails, formDataOf, outcome, post } from "../support/formats";
import { FORM, JSON_TYPE } from "../support/server";

const from = (source, converter, options) => field(converter, { from: source, ...options });

describe("merging", () => {
  const Class = mapping({ n: int(), ok: Boolean, a: { x: int(), y: int() }, list: array(int()), r: record(int()) });
  const query = "/?n=2&ok=true&a[x]=1&a[y]=1&list=1&list=2&r[a]=1";
  test.each([
    [FORM, "n=3&ok=false&a[y]=2&list[1]=3&r[b]=2"],
    [JSON_TYPE, '{"n":3,"ok":false,"a":{"y":2},"list":[3],"r":{"b":2}}'],
  ])("a later source overwrites, objects merge and a list is replaced: %j", async (headers, body) => {
    expect(await Class.fromRequest(post(body, headers, query), { path: { n: "1" } })).toEqual({
      n: 3,
      ok: false,
      a: { x: 1, y: 2 },
      list: [3],
      r: { a: 1, b: 2 },
    });
  });

  test("the query overwrites the path, and null clears", async () => {
    const Two = mapping({ n: int(), m: int(), a: optional(mapping({ x: int() })) });
    expect(await Two.fromRequest(post('{"a":null}', JSON_TYPE, "/?n=2&a[x]=1"), { path: { n: "1", m: 5 } })).toEqual({
      n: 2,
      m: 5,
    });
  });
});

describe("pins", () => {
  const Pinned = mapping({
    id: from("path", int()),
    q: from("query", optional(String)),
    b: from("body", optional(String)),
  });
  const options = { path: { id: "7", q: "path" } };

  test("hold in every reader", async () => {
    const text = "id=8&q=q&b=b";
    const object = { id: 8, q: "q", b: "b" };
    expect(Pinned.fromQuery(text, options)).toEqual({ id: 7, q: "q" });
    expect(Pinned.fromJSON(JSON.stringify(object), options)).toEqual({ id: 7, b: "b" });
    expect(Pinned.fromFormData(formDataOf(text), options)).toEqual({ id: 7, b: "b" });
    expect(Pinned.fromObject(object, options)).toEqual({ id: 7, q: "q", b: "b" });
    expect(await Pinned.fromRequest(post("id=9&q=body&b=b", FORM, "/?id=8&q=q&b=query"), options)).toEqual({
      id: 7,
      q: "q",
      b: "b",
    });
    expect(outcome(Pinned.tryFromObject(object))).toEqual(fails("missing id"));
  });

  test("hold inside a nested class", async () => {
    const Nested = mapping({
      owner: { id: from("path", int()), role: from("query", optional(String)), name: String },
      auth: { token: from("header", String) },
    });
    const request = () =>
      post('{"owner":{"id":8,"role":"admin","name":"a"},"auth":{"token":"forged"}}', { ...JSON_TYPE, token: "t" });
    expect(await Nested.fromRequest(request(), { path: { id: "7" } })).toEqual({
      owner: { id: 7, name: "a" },
      auth: { token: "t" },
    });
    expect(outcome(await Nested.tryFromRequest(request(), { headers: {} }))).toEqual(
      fails("missing id", "missing token"),
    );
  });

  test("a wildcard is a list, or text with its slashes", () => {
    expect(mapping({ a: String, b: array(String) }).fromQuery("", { path: { a: ["x", "y"], b: ["x", "y"] } })).toEqual({
      a: "x/y",
      b: ["x", "y"],
    });
  });
});

describe("headers and cookies", () => {
  const Class = mapping({
    userAgent: from("header", String),
    key: from("header", int(), { key: "X-Api-Key" }),
    langs: from("header", optional(array(string({ trim: true }), { separator: "," })), { key: "accept-language" }),
    session: from("cookie", String),
    host: optional(String),
  });
  const headers = {
    "User-Agent": "ua",
    "x-api-key": "1",
    x_api_key: "2",
    "accept-language": "de, en",
    host: "h",
    cookie: 'session.sig=x; session="a+b%20c"; session=older; host=c',
  };
  const expected = { userAgent: "ua", key: 1, langs: ["de", "en"], session: "a+b c" };

  test("are read only for fields pinned to them", async () => {
    expect(Class.fromQuery("session=q&userAgent=q", { headers })).toEqual(expected);
    expect(Class.fromQuery("", { headers: new Headers(headers), strict: true })).toEqual(expected);
    expect(await Class.fromRequest(new Request("http://localhost/", { headers }))).toEqual(expected);
  });

  test("the cookies option replaces the header", () => {
    expect(Class.fromQuery("", { headers, cookies: { session: "100%25" } }).session).toBe("100%25");
    expect(outcome(Class.tryFromQuery("", { headers, cookies: "session=%FF" }))).toEqual(fails("malformed session"));
  });

  test("an issue names the header", () => {
    expect(outcome(Class.tryFromQuery(""))).toEqual(
      fails("missing user-agent", "missing X-Api-Key", "missing session"),
    );
  });
});

describe("flatten", () => {
  const Paging = mapping({ page: field(int(), { default: 1 }), size: field(int(), { default: 20 }) });

  test("shares a class at this level", () => {
    const List = mapping({ q: optional(String), paging: field(Paging, { flatten: true }) }, { strict: true });
    expect(List.fromQuery("page=2")).toEqual({ paging: { page: 2, size: 20 } });
    expect(List.fromJSON("{}").paging).toBeInstanceOf(Paging);
    expect(List.fromJSON('{"size":5}').toQuery()).toBe("page=1&size=5");
    expect(List.tryFromQuery("page=x").issues).toMatchObject([{ path: ["paging", "page"], key: "page" }]);
    expect(outcome(List.tryFromQuery("paging[page]=2"))).toEqual(fails("unknown_key paging[page]"));
  });

  test("gives sections, which may share a key", async () => {
    const section = (source, fields) => field(fields, { from: source, flatten: true });
    const Update = mapping({
      path: section("path", { id: int() }),
      query: section("query", { id: int() }),
      form: section("body", { id: int() }),
    });
    const params = await Update.fromRequest(post("id=3", FORM, "/?id=2"), { path: { id: "1" } });
    expect(params).toEqual({ path: { id: 1 }, query: { id: 2 }, form: { id: 3 } });
    expect([params.toQuery(), params.toJSONBody()]).toEqual(["id=2", '{"id":3}']);
    expect(Update.fromObject({ id: 4 }, { path: { id: "1" } })).toEqual({
      path: { id: 1 },
      query: { id: 4 },
      form: { id: 4 },
    });
    expect(Update.tryFromQuery("").issues.map(({ path }) => path.join("."))).toEqual([
      "path.id",
      "query.id",
      "form.id",
    ]);
  });
});

describe("fromObject", () => {
  const Class = mapping({ at: Date, link: URL, id: BigInt, doc: file(), ids: array(int()), a: { b: int() } });
  const typed = {
    at: new Date(0),
    link: new URL("https://example.com/"),
    id: 1n,
    doc: new File(["x"], "x.txt"),
    ids: [1],
    a: { b: 2 },
  };

  test("takes typed values and flat keys, and mutates nothing", () => {
    expect(Class.fromObject(Object.freeze(typed))).toEqual(typed);
    expect(
      Class.fromObject(Object.freeze({ ...typed, a: Object.freeze({}), "a[b]": "2", ids: undefined, "ids[]": "1" })),
    ).toEqual(typed);
  });

  test("refuses values of other types", () => {
    const result = Class.tryFromObject({
      at: new Date(NaN),
      link: new Date(),
      id: Symbol("x"),
      doc: 1,
      ids: new Set(),
      a: new Map(),
    });
    expect(outcome(result)).toEqual(
      fails("type_cast at", "type_cast link", "type_cast id", "type_cast doc", "type_cast ids[0]", "shape a"),
    );
  });

  test("reads the object that qs makes of a long list", () => {
    expect(mapping({ ids: array(int()) }).fromObject(qs.parse("ids[100]=2&ids[30]=1")).ids).toEqual([1, 2]);
  });

  test.each([null, [], "text", 1])("%j is no object", (value) => {
    expect(outcome(Class.tryFromObject(value))).toEqual(fails("shape"));
  });

  test("ends on an object that holds itself", () => {
    const Node = mapping({ next: optional(record(record(int()))) });
    const loop = {};
    loop.next = loop;
    expect(Node.tryFromObject(loop).ok).toBe(false);
  });
});

describe("fromValues", () => {
  const Class = mapping({
    id: from("path", int()),
    name: field(string({ min: 2 }), { key: "n" }),
    bio: optional(String),
    theme: field(String, { default: "light" }),
    rows: optional(array(mapping({ sku: String }))),
    tags: optional(transform(array(String), { read: (items) => new Set(items), write: (set) => [...set] })),
  });

  test("takes the declared fields by property name, and fills defaults", () => {
    const params = Class.fromValues({
      id: 1,
      name: "Ada",
      bio: null,
      passwordHash: "x",
      rows: [{ sku: "a", cost: 1 }],
      tags: new Set(["t"]),
    });
    expect(params).toEqual({ id: 1, name: "Ada", theme: "light", rows: [{ sku: "a" }], tags: new Set(["t"]) });
  });

  test("checks types and rules", () => {
    expect(outcome(Class.tryFromValues({ id: "1", name: "A", rows: [{}] }))).toEqual(
      fails("type_cast id", "constraint n", "missing rows[0][sku]"),
    );
  });

  test("a pinned field prefers its source", () => {
    expect(Class.fromValues({ id: 1, name: "Ada" }, { path: { id: "7", name: "path" } })).toMatchObject({
      id: 7,
      name: "Ada",
    });
  });

  test("reads the getters of an entity", () => {
    class Entity {
      id = 1;
      get name() {
        return "Ada";
      }
    }
    expect(Class.fromValues(new Entity()).name).toBe("Ada");
  });
});
