// What a repeated key, a blank and a separator mean.
import * as p from "http-params-serializable";
import { fails, outcome, post, useFormats } from "../support/formats";
import { FORM, useServer } from "../support/server";

const table = useFormats();
const server = useServer();
const { array, field, int, mapping, optional, tuple, union } = p;
const Item = mapping({ n: int() });

describe("a repeat is never cut to its last value where a list could hold it", () => {
  const either = { a: union(String, array(String)) };
  table([
    [either, "a=1&a=2", '{"a":["1","2"]}', { a: ["1", "2"] }],
    [either, "a=1", '{"a":"1"}', { a: "1" }],
    [either, "a=&a=1", null, { a: "1" }],
    [{ a: union(int(), tuple(int(), int())) }, "a=1&a=2", null, { a: [1, 2] }],
    [{ a: union(String, array(String, { max: 2 })) }, "a=1&a=2&a=3", null, fails("constraint a")],
    [{ r: p.record(either.a) }, "r[k]=1&r[k]=2", null, { r: { k: ["1", "2"] } }],
    [{ a: union(int(), Item) }, "a=1&a=2", null, { a: 2 }],
    [{ a: array(union(int(), Item)) }, "a=1&a=2", '{"a":[1,2]}', { a: [1, 2] }],
    [{ a: array(union(int(), Item)) }, "a=1", '{"a":1}', { a: [1] }],
  ]);

  test("of files", async () => {
    const form = new FormData();
    for (const name of ["1", "2"]) form.append("a", new File([name], name));
    const Class = mapping({ a: union(p.file(), array(p.file())) });
    for (const { a } of [Class.fromFormData(form), await Class.fromRequest(post(form))])
      expect(a.map(({ name }) => name)).toEqual(["1", "2"]);
  });
});

describe("in a tuple, a blank holds its place", () => {
  const range = tuple(optional(int()), optional(int()));
  table([
    [{ price: range }, "price=&price=50", '{"price":[null,50]}', { price: [undefined, 50] }],
    [{ price: range }, "price=50&price=", null, { price: [50, undefined] }],
    [{ price: range }, "price=&price=", null, { price: [undefined, undefined] }],
    [{ price: optional(tuple(int(), int())) }, "price=&price=", null, {}],
    [{ price: tuple(int(), int()) }, "price=&price=50", null, fails("missing price[0]")],
    [{ price: range }, "price=&price=1&price=2", null, { price: [1, 2] }],
  ]);
});

describe("an item with no index takes the next place", () => {
  const filter = { f: array(union(String, array(String))) };
  table([
    [filter, "f[0][]=a&f[]=and&f[2][]=b", null, { f: [["a"], "and", ["b"]] }],
    [filter, "f[]=not&f[1][]=a&f[1][]=b&f[]=c", null, { f: ["not", ["a", "b"], "c"] }],
    [{ t: tuple(Item, int(), Item) }, "t[0][n]=1&t[]=2&t[2][n]=3", null, { t: [{ n: 1 }, 2, { n: 3 }] }],
  ]);
});

describe("separators", () => {
  const Names = mapping({ k: array(String, { separator: "," }) });

  test.each([
    ["k=Lee%2C+Ann,Bo", ["Lee, Ann", "Bo"]],
    ["k[]=a%2Cb,c&k[]=d", ["a,b", "c", "d"]],
    ["k=a%2Cb", ["a", "b"]],
    ["k[0]=a,b", ["a", "b"]],
    ["_charset_=latin1&k=%E9%2C,b", ["é,", "b"]],
  ])("beside a literal one, an encoded one is text: %s", async (query, k) => {
    const results = [
      Names.fromQuery(query),
      Names.fromQuery(new URL(`http://localhost/?${query}`)),
      await Names.fromRequest(post(query, FORM)),
    ];
    expect(results).toEqual([{ k }, { k }, { k }]);
  });

  const from = (source, converter = array(String)) => mapping({ xTag: field(converter, { from: source }) });

  test.each([
    ["a, b", ["a", "b"]],
    ['"a,b", W/"c\\",d" ,, e', ['"a,b"', 'W/"c\\",d"', "e"]],
    [
      ["a", "b,c"],
      ["a", "b", "c"],
    ],
    ["", []],
  ])("a header's list: %j", (lines, xTag) => {
    for (const converter of [array(String), array(String, { separator: "," })])
      expect(from("header", converter).fromQuery("", { headers: { "X-Tag": lines } })).toEqual({ xTag });
  });

  test("two lines of a header, over a socket", async () => {
    const result = server.next((req) => from("header").fromRequest(req));
    const socket = await server.open({ "x-tag": "a, b\r\nx-tag: c", "content-length": 0 });
    expect(await result.finally(() => socket.destroy())).toEqual({ xTag: ["a", "b", "c"] });
  });

  test("a path's list, and a cookie's", () => {
    expect(from("path").fromQuery("", { path: { xTag: "a,b" } }).xTag).toEqual(["a", "b"]);
    expect(from("path", tuple(Number, Number)).fromQuery("", { path: { xTag: "52.5,13.4" } }).xTag).toEqual([
      52.5, 13.4,
    ]);
    expect(from("path").fromQuery("", { path: { xTag: ["a,b", "c"] } }).xTag).toEqual(["a,b", "c"]);
    expect(from("cookie").fromQuery("", { cookies: "xTag=a%2Cb" }).xTag).toEqual(["a", "b"]);
    expect(from("cookie").fromQuery("", { cookies: "xTag=a%2Cb,c+d" }).xTag).toEqual(["a,b", "c+d"]);
    expect(from("header", String).fromQuery("", { headers: { "x-tag": "a, b" } }).xTag).toBe("a, b");
  });
});

describe("a cookie or a header as it is declared comes before other spellings", () => {
  const Session = mapping({ session: field(String, { from: "cookie" }) });
  test.each([
    ["session=mine; SESSION=other", "mine"],
    ["SESSION=other; session=mine", "mine"],
    ["Session=first; SESSION=other", "first"],
    ["session=first; session=other", "first"],
  ])("%s", (cookies, session) => expect(Session.fromQuery("", { cookies })).toEqual({ session }));

  test("in cookies that were parsed, and in headers", () => {
    expect(Session.fromQuery("", { cookies: { session: "mine", SESSION: "other" } }).session).toBe("mine");
    const User = mapping({ xUserId: field(int(), { from: "header" }) });
    expect(outcome(User.tryFromQuery("", { headers: { "x-user-id": "1", x_user_id: "2" } }))).toEqual({ xUserId: 1 });
  });
});
