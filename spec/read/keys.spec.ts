import {
  array,
  field,
  int,
  json,
  mapping,
  nullable,
  optional,
  Param,
  ParamSerializable,
} from "http-params-serializable";
import { fails, outcome, useFormats } from "../support/formats";

const table = useFormats();
const keyed = (key, converter = String) => field(converter, { key });

describe("one class reads every spelling", () => {
  class Deep extends ParamSerializable {
    @Param(array(int())) randomNumbers;
  }
  class Extra extends ParamSerializable {
    @Param() email: string;
    @Param() bio: string;
    @Param(array(String)) tags;
    @Param() deep: Deep;
  }
  class User extends ParamSerializable {
    @Param() additionalData: Extra;
    @Param(optional(nullable(Number))) balance;
  }
  const additionalData = { email: "a@example.com", bio: "hi", tags: ["a", "b"], deep: { randomNumbers: [2] } };
  table([
    [
      User,
      "additionalData[email]=a@example.com&AdditionalData[bio]=hi&additional_data[tags][]=a&additional-data[tags]=b&AdditionalData[deep][RandomNumbers][]=2",
      '{"additional_data":{"Email":"a@example.com","bio":"hi","tags":["a","b"],"deep":{"random-numbers":[2]}}}',
      { additionalData, balance: undefined },
    ],
    [
      User,
      "additionalData.email=a@example.com&additionalData:bio=hi&additionalData.tags[0]=a&additionalData%3Atags.1=b&additionalData[deep].random%5Fnumbers=2&balance=",
      '{"additionalData":{"email":"a@example.com","tags":["a"]},"AdditionalData":{"bio":"hi","tags":["b"]},"additional_data.deep":{"RANDOMNUMBERS":[2]},"balance":null}',
      { additionalData, balance: null },
    ],
  ]);
});

describe("keys of every length, in a class of any width", () => {
  const rowsFor = (count) => {
    const names = Array.from({ length: count }, (_, i) => "k".repeat(1 + (i % 12)) + (i < 12 ? "" : i));
    const values = Object.fromEntries(names.map((name, i) => [name, i]));
    const fields = Object.fromEntries(names.map((name) => [name, int()]));
    const pairs = (prefix) => names.map((name, i) => `${prefix}${name}=${i}&${prefix}${name}x=no`).join("&");
    const object = Object.fromEntries(
      names.flatMap((name, i) => [
        [name, i],
        [`${name}x`, "no"],
      ]),
    );
    return [
      [fields, pairs(""), JSON.stringify(object), values],
      [{ inner: fields }, pairs("inner."), JSON.stringify({ inner: object }), { inner: values }],
    ];
  };
  table([12, 300].flatMap(rowsFor));
});

describe("a name whose letters do not survive a change of case", () => {
  table(
    ["İl", "ΟΔΟΣ", "STRAẞE"].flatMap((name) => [
      [{ [name]: int() }, `${encodeURIComponent(name)}=1`, `{"${name}":1}`, { [name]: 1 }],
      [mapping({ n: int() }, { paramKey: name }), `${encodeURIComponent(name)}[n]=1`, `{"${name}":{"n":1}}`, { n: 1 }],
    ]),
  );
});

describe("matching", () => {
  table([
    [{ method: String }, "method=card&_method=PUT", '{"method":"card","_method":"PUT"}', { method: "card" }],
    [{ _method: String, method: String }, "_Method=PUT&method=card", null, { _method: "PUT", method: "card" }],
    [{ id: String }, "id=1&ids=2&i=3&id2=4&=5&[id]=6&id]=7", null, { id: "1" }],
    [{ userName: String }, "userName=a&user_name=b", '{"userName":"a","user_name":"b"}', { userName: "b" }],
    [
      { größe: String, 名前: String },
      "GR%C3%96%C3%9FE=1&名前=2",
      '{"Größe":"1","名前":"2"}',
      { größe: "1", 名前: "2" },
    ],
    [{ a: keyed("the___Time") }, "the___Time=1&thetime=2&the___time=3", '{"the___Time":"1","a":"2"}', { a: "1" }],
    [{ a: keyed("a"), b: keyed("A") }, "A=2&a=1", '{"A":"2","a":"1"}', { a: "1", b: "2" }],
    [{ a: keyed("x y&z=😀") }, "x+y%26z%3D%F0%9F%98%80=1", '{"x y&z=😀":"1"}', { a: "1" }],
    [
      { mode: keyed("hub.mode"), hub: { topic: String } },
      "hub.mode=subscribe&hub.topic=t",
      '{"hub.mode":"subscribe","hub.topic":"t"}',
      { mode: "subscribe", hub: { topic: "t" } },
    ],
    [{ size: keyed("page[size]"), page: optional(String) }, "page%5Bsize%5D=5", '{"page[size]":"5"}', { size: "5" }],
    [{ ids: keyed("ids[]", array(int())) }, "ids[]=1&ids[]=2", '{"ids[]":[1,2]}', { ids: [1, 2] }],
    [{ a: { mode: keyed("hub.mode") } }, "a[hub.mode]=1", '{"a":{"hub.mode":"1"}}', { a: { mode: "1" } }],
    [{ a: { b: { c: optional(String) } } }, "a[b.c]=1", null, fails("missing a[b]")],
    [{ a: String }, "&&a=1&&", null, { a: "1" }],
  ]);

  test("fromQuery allows a leading question mark", () => {
    expect(mapping({ a: int() }).fromQuery("?a=1").a).toBe(1);
  });
});

describe("Object's own members", () => {
  const members = {
    constructor: optional(String),
    toString: optional(int()),
    hasOwnProperty: optional(String),
    valueOf: field(int(), { default: 1 }),
  };
  const Class = mapping(members);
  const entries = (params) => Object.fromEntries(Object.entries(params));

  test.each([
    (text) => Class.fromQuery(new URLSearchParams(text).toString()),
    (text) => Class.fromJSON(JSON.stringify(text)),
    (text) => Class.fromObject(text),
    (text) => Class.fromValues({ ...text, ...(Object.hasOwn(text, "toString") && { toString: 2 }) }),
  ])("work as field names (%#)", (read) => {
    expect(entries(read({}))).toEqual({
      constructor: undefined,
      toString: undefined,
      hasOwnProperty: undefined,
      valueOf: 1,
    });
    const params = read({ constructor: "c", toString: "2", hasOwnProperty: "h" });
    expect(params.toQuery()).toBe("constructor=c&toString=2&hasOwnProperty=h&valueOf=1");
    expect(JSON.stringify(params)).toBe('{"constructor":"c","toString":2,"hasOwnProperty":"h","valueOf":1}');
  });

  test("undeclared keys reach nothing", () => {
    const Safe = mapping({ a: { n: optional(int()) } });
    const results = [
      Safe.fromQuery(
        "a[]=&__proto__[x]=1&constructor[prototype][x]=1&a[__proto__][x]=1&a.constructor.prototype.x=1&toQuery=1&admin=1",
      ),
      Safe.fromJSON(
        '{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}},"a":{"__proto__":{"x":1,"n":1}},"admin":true}',
      ),
    ];
    for (const params of results)
      expect([JSON.stringify({ ...params }), params.x, params.a.x, {}.x]).toEqual([
        '{"a":{}}',
        undefined,
        undefined,
        undefined,
      ]);
  });

  test("a property that something has put on Object.prototype is not read", () => {
    const Flags = mapping({ admin: optional(Boolean) });
    Flags.fromJSON("{}");
    Object.prototype.admin = true;
    try {
      expect([Flags.fromJSON("{}"), Flags.fromJSON('{"other":1}')].map(({ admin }) => admin)).toEqual([
        undefined,
        undefined,
      ]);
    } finally {
      delete Object.prototype.admin;
    }
  });

  test("an inherited property is not read", () => {
    expect(mapping({ admin: optional(Boolean) }).fromObject(Object.create({ admin: true })).admin).toBeUndefined();
  });
});

describe("paramKey", () => {
  const User = mapping(
    {
      name: String,
      csrf: field(optional(String), { paramKey: null }),
      page: field(optional(int()), { paramKey: "meta" }),
    },
    { paramKey: "user" },
  );
  table([
    [
      User,
      "user:name=a&csrf=t&meta[page]=2",
      '{"user":{"name":"a"},"csrf":"t","meta":{"page":2}}',
      { name: "a", csrf: "t", page: 2 },
    ],
    [User, "User[name]=a&user[csrf]=t&user[page]=2", '{"user[name]":"a"}', { name: "a" }],
    [User, "name=a", '{"name":"a"}', fails("missing user[name]")],
    [User, "user=a", '{"user":"a"}', fails("missing user[name]", "shape user")],
    [{ author: User }, "author[name]=a", '{"author":{"name":"a"}}', { author: { name: "a" } }],
  ]);

  test("sets two copies of a flattened class apart, and keeps both from the path", () => {
    const section = (paramKey) => field({ id: int() }, { flatten: true, paramKey });
    const Both = mapping({
      id: field(int(), { from: "path" }),
      billing: section("billing"),
      shipping: section("shipping"),
    });
    const params = Both.fromQuery("billing[id]=2&shipping[id]=3", { path: { id: "1" } });
    expect([params, params.toQuery()]).toEqual([
      { id: 1, billing: { id: 2 }, shipping: { id: 3 } },
      "billing[id]=2&shipping[id]=3",
    ]);
    expect(outcome(Both.tryFromQuery("", { path: { id: "1" } }))).toEqual(
      fails("missing billing[id]", "missing shipping[id]"),
    );
  });

  test("does not apply to the path", () => {
    expect(User.fromQuery("", { path: { name: "a" } }).name).toBe("a");
  });
});

describe("strict", () => {
  const Lax = mapping({ n: optional(int()) }, { strict: false });
  const fields = {
    n: optional(int()),
    ok: optional(Boolean),
    id: optional(BigInt),
    a: optional(mapping({ s: optional(String) })),
    lax: optional(Lax),
    list: optional(array(int())),
  };
  const Strict = mapping(fields, { strict: true });
  table([
    [
      Strict,
      "n=x&utm.source=1&a[x][y]=1",
      '{"n":"x","utm.source":1,"a":{"x[y]":1}}',
      fails("type_cast n", "unknown_key a[x][y]", "unknown_key utm.source"),
    ],
    [Strict, "n=1&N=2", '{"n":1,"N":2}', fails("duplicate n")],
    [
      Strict,
      "ok=false&ok=true&_charset_=UTF-8&a[]=&list=&list=1",
      '{"ok":true,"a":{},"list":[1]}',
      { ok: true, a: {}, list: [1] },
    ],
    [
      Strict,
      null,
      '{"n":"1","ok":"true","id":"1","list":["1"]}',
      fails("type_cast n", "type_cast ok", "type_cast list[0]"),
    ],
    [Strict, "lax[x]=1&lax[n]=1&lax[n]=2", '{"lax":{"x":1,"n":"2"}}', { lax: { n: 2 } }],
    [{ inner: Strict }, "inner[x]=1&y=1", '{"inner":{"x":1},"y":1}', fails("unknown_key inner[x]")],
  ]);

  test("holds inside json(), whichever sources were read", () => {
    const Class = mapping({ id: int(), size: json(mapping({ w: int() })) }, { strict: true });
    expect(outcome(Class.tryFromQuery('size={"w":1,"x":2}', { path: { id: "1" } }))).toEqual(
      fails("unknown_key size[x]"),
    );
  });

  test("a call overrides every class", () => {
    expect(Strict.tryFromQuery("x=1", { strict: false }).ok).toBe(true);
    expect(outcome(Strict.tryFromQuery("lax[x]=1", { strict: true }))).toEqual(fails("unknown_key lax[x]"));
  });

  test("refuses a field from two sources, but no undeclared path param", () => {
    expect(outcome(Strict.tryFromQuery("n=1", { path: { n: "2", other: "x" } }))).toEqual(fails("duplicate n"));
  });
});
