import * as p from "http-params-serializable";
import * as v from "valibot";
import { z } from "zod";
import { fails, useFormats } from "../support/formats";

const table = useFormats();
const { array, int, mapping, nullable, optional, record } = p;
const Row = mapping({ n: String });
const range = (length) => Array.from({ length }, (_, i) => i);

describe("lists", () => {
  const ids = { ids: array(int()) };
  table([
    [{ color: array(String) }, "color=red", '{"color":"red"}', { color: ["red"] }],
    [ids, "ids[]=4&ids[]=5", '{"ids":[4,"5"]}', { ids: [4, 5] }],
    [ids, "ids%5B%5D=4&ids%5b%5d=5", '{"ids[]":[4,5]}', { ids: [4, 5] }],
    [ids, "ids=4&ids=5", null, { ids: [4, 5] }],
    [ids, "ids[10]=3&ids[2]=2&ids[0]=1", '{"ids[10]":3,"ids[2]":2,"ids[0]":1}', { ids: [1, 2, 3] }],
    [ids, "ids[0]=1&ids[0]=2&ids[]=3&ids.1=9", null, { ids: [2, 9, 3] }],
    [ids, "ids[5]=1&ids[3]=2&ids[5]=3&ids[4]=4&ids[3]=5&ids[4294967301]=6", null, { ids: [5, 4, 3, 6] }],
    [ids, "ids[0]=1&ids[1]=2&ids[7]=3&ids[1]=4&ids[9]=5&ids[7]=6", null, { ids: [1, 4, 6, 5] }],
    [ids, "ids[1709631000000]=1", null, { ids: [1] }],
    [
      ids,
      range(25)
        .map((i) => `ids[${i}]=${i}`)
        .join("&"),
      null,
      { ids: range(25) },
    ],
    [
      ids,
      range(1200)
        .map((i) => `ids[]=${i}`)
        .join("&"),
      JSON.stringify({ ids: range(1200) }),
      { ids: range(1200) },
    ],
    [ids, "ids[]=4&ids[]=", '{"ids":[4,null]}', fails("missing ids[1]")],
    [ids, "ids=&ids=4&ids=", null, { ids: [4] }],
    [ids, "ids[]=4&ids=", null, { ids: [4] }],
    [ids, "ids[-1]=4", null, fails("index ids")],
    [ids, "ids[x]=4", null, fails("index ids")],
    [ids, "ids[99999999999999999999]=4", null, fails("index ids")],
    [ids, "ids[0][x]=4", '{"ids":[{"x":4}]}', fails("shape ids[0]")],
    [ids, null, '{"ids":{"x":4}}', fails("shape ids")],
    [{ a: array(nullable(int())) }, "a[3]=3&a[1]=1", '{"a":[null,1,null,3]}', { a: [null, 1, null, 3] }],
    [{ a: array(optional(int())) }, "a[]=&a[]=1", '{"a":[null,1]}', { a: [undefined, 1] }],
    [{ a: array(Boolean) }, "a=false&a=true", null, { a: [false, true] }],
    [{ a: array(String) }, "a[]=&a[]=b", '{"a":["","b"]}', { a: ["", "b"] }],
    [{ a: array(int(), { min: 1, max: 2 }) }, "a=", '{"a":[]}', fails("constraint a")],
    [{ a: array(int(), { min: 1, max: 2 }) }, "a=1&a=2&a=3", '{"a":[1,2,3]}', fails("constraint a")],
    [{ tags: array(String) }, "tags=salt%2Cpepper", null, { tags: ["salt,pepper"] }],
    [
      { tags: array(String, { separator: "," }) },
      "tags=salt%2Cpepper&tags=x",
      '{"tags":"salt,pepper,x"}',
      { tags: ["salt", "pepper", "x"] },
    ],
    [{ tags: array(String, { separator: "," }) }, null, '{"tags":["a,b"]}', { tags: ["a,b"] }],
    [{ a: array(int(), { separator: "|" }) }, "a=1||3", null, fails("missing a[1]")],
    [
      { rows: array(Row) },
      "rows[0].n=a&rows[2].n=c",
      '{"rows":[{"n":"a"},{"n":"c"}]}',
      { rows: [{ n: "a" }, { n: "c" }] },
    ],
    [{ rows: array(Row) }, "rows[0].n=a&rows[2].x=c", null, fails("missing rows[2][n]")],
    [{ rows: array(Row) }, "rows[][n]=1", null, fails("index rows")],
    [{ rows: array(Row) }, "rows=1", '{"rows":1}', fails("shape rows")],
    [{ m: array(array(int())) }, "m[1][]=3&m[0][]=1&m[0][]=2&m[2]=", '{"m":[[1,2],[3],[]]}', { m: [[1, 2], [3], []] }],
    [{ m: array(array(int())) }, "m[]=1", null, fails("index m")],
  ]);

  test("an index issue shows the spelling to use", () => {
    expect(() => mapping({ rows: array(Row) }).fromQuery("rows[][n]=1")).toThrow(
      'Parameter "rows" needs an index for each item: send "rows[0][n]"',
    );
    expect(() => mapping({ rows: array(Row) }).fromQuery("rows[-1][n]=1")).toThrow(/index "-1".*send "rows\[0\]\[n\]"/);
  });

  test("a path holds the index that was sent", () => {
    expect(mapping({ rows: array(Row) }).tryFromQuery("rows[7][x]=1").issues[0].path).toEqual(["rows", 7, "n"]);
  });
});

describe("tuples", () => {
  const pair = { t: p.tuple(int(), String) };
  table([
    [pair, "t[1]=a&t[0]=1", '{"t":[1,"a"]}', { t: [1, "a"] }],
    [pair, "t=1&t=a", null, { t: [1, "a"] }],
    [pair, "t[]=1", '{"t":[1]}', fails("missing t[1]")],
    [pair, "t[1]=a", null, fails("missing t[0]")],
    [pair, "t[0]=1&t[1]=a&t[9]=b", '{"t":[1,"a","b"]}', fails("constraint t")],
    [{ t: p.tuple(Row, optional(int())) }, "t[0][n]=a", '{"t":[{"n":"a"}]}', { t: [{ n: "a" }, undefined] }],
  ]);
});

describe("records", () => {
  const stock = { stock: record(int()) };
  table([
    [stock, "stock[17]=3", '{"stock":{"17":3}}', { stock: { 17: 3 } }],
    [
      stock,
      "stock[a.b:c]=1&stock[A_b]=2&stock.x=3&stock[%C3%A9+]=4&stock[y[0]]=5",
      '{"stock":{"a.b:c":1,"A_b":2,"x":3,"é ":4,"y[0]":5}}',
      { stock: { "a.b:c": 1, A_b: 2, x: 3, "é ": 4, "y[0]": 5 } },
    ],
    [
      stock,
      "stock[constructor]=1&stock[toString]=2",
      '{"stock":{"constructor":1,"toString":2}}',
      { stock: { constructor: 1, toString: 2 } },
    ],
    [stock, "stock[__proto__]=1", '{"stock":{"__proto__":1}}', fails("constraint stock[__proto__]")],
    [stock, "stock[]=", '{"stock":{}}', { stock: {} }],
    [stock, "stock[]=3", '{"stock":[3]}', fails("shape stock")],
    [stock, "stock[%FF]=3", null, fails("malformed stock")],
    [stock, "stock[a]=x", '{"stock":{"a":"x"}}', fails("type_cast stock[a]")],
    [{ r: record(array(Row)) }, "r[k][0][n]=a", '{"r":{"k":[{"n":"a"}]}}', { r: { k: [{ n: "a" }] } }],
  ]);
});

describe("unions", () => {
  const either = { u: p.union(int(), String) };
  const Circle = mapping({ r: int() });
  const Box = mapping({ w: int(), h: int() });
  const figure = { u: p.union(Circle, Box, array(int()), p.oneOf("none")) };
  const Tree = p.lazy(() => p.union(int(), array(Tree)));
  table([
    [either, "u=42", '{"u":42}', { u: 42 }],
    [either, "u=x", '{"u":"x"}', { u: "x" }],
    [either, null, '{"u":"42"}', { u: "42" }],
    [either, "u=", '{"u":""}', { u: "" }],
    [{ u: p.union(int(), Boolean) }, "u=x", '{"u":"x"}', fails("type_cast u")],
    [{ u: p.union(int(), Boolean) }, "u=", '{"u":""}', fails("missing u")],
    [{ u: p.union(int({ min: 1 }), p.oneOf("all")) }, "u=0", '{"u":0}', fails("constraint u")],
    [{ u: p.union(array(int()), int()) }, null, '{"u":1}', { u: 1 }],
    [{ u: p.union(int(), nullable(Date)) }, "u=", '{"u":null}', { u: null }],
    [figure, "u[w]=1&u[h]=2", '{"u":{"w":1,"h":2}}', { u: { w: 1, h: 2 } }],
    [figure, "u.r=1", '{"u.r":1}', { u: { r: 1 } }],
    [figure, "u=1&u=2", '{"u":[1,2]}', { u: [1, 2] }],
    [figure, "u=none", '{"u":"none"}', { u: "none" }],
    [figure, "u[r]=x", '{"u":{"r":"x"}}', fails("type_cast u[r]")],
    [{ a: array(p.union(int(), Circle)) }, "a[0][r]=1&a[]=2", '{"a":[{"r":1},2]}', { a: [{ r: 1 }, 2] }],
    [{ t: Tree }, "t[0]=1&t[1][0]=2&t[1][1][]=3", '{"t":[1,[2,[3]]]}', { t: [1, [2, [3]]] }],
    [{ t: Tree }, "t=x", '{"t":"x"}', fails("type_cast t")],
  ]);

  test.each([
    ["pairs", (Class, depth) => Class.tryFromQuery(`n${"[next]".repeat(depth)}[leaf]=x`)],
    ["JSON", (Class, depth) => Class.tryFromJSON(`{"n":${'{"next":'.repeat(depth)}{"leaf":"x"}${"}".repeat(depth)}}`)],
    [
      "JSON with flat keys",
      (Class, depth) =>
        Class.tryFromJSON(`{"n":${'{"next.next":'.repeat(depth / 2)}{"leaf":"x"}${"}".repeat(depth / 2)}}`),
    ],
  ])("a recursive union reads a value once for each member, in %s", (_format, read) => {
    const fromParam = jest.fn(() => p.invalid("no"));
    const member = (name) =>
      mapping({
        next: optional(p.lazy(() => Node)),
        leaf: optional({ name: "Leaf", fromParam, toParam: String }),
        [name]: optional(int()),
      });
    const Node = p.union(member("a"), member("b"));
    expect(read(mapping({ n: Node }), 60).ok).toBe(false);
    expect(fromParam).toHaveBeenCalledTimes(2);
  });
});

describe("discriminated", () => {
  const Cat = mapping({ lives: int() });
  const Dog = mapping({ kind: p.oneOf("dog"), good: Boolean });
  const pet = p.discriminated("kind", { cat: Cat, dog: Dog });
  const Strict = mapping({ pet }, { strict: true });
  table([
    [{ pet }, "pet[lives]=9&pet[Kind]=cat", '{"pet":{"lives":9,"kind":"cat"}}', { pet: { lives: 9 } }],
    [Strict, "pet[lives]=9&pet[kind]=cat", '{"pet":{"lives":9,"kind":"cat"}}', { pet: { lives: 9 } }],
    [
      Strict,
      "pet[lives]=9&pet[kind]=cat&pet[good]=1",
      '{"pet":{"lives":9,"kind":"cat","good":true}}',
      fails("unknown_key pet[good]"),
    ],
    [
      { pets: array(pet) },
      "pets[0][kind]=dog&pets[0][good]=on",
      '{"pets":[{"kind":"dog","good":true}]}',
      { pets: [{ kind: "dog", good: true }] },
    ],
    [{ pet }, "pet[lives]=9", '{"pet":{"lives":9}}', fails("missing pet[kind]")],
    [{ pet }, "pet[kind]=constructor", '{"pet":{"kind":"constructor"}}', fails("type_cast pet[kind]")],
    [{ pet }, "pet[kind]=cat", '{"pet":{"kind":"cat"}}', fails("missing pet[lives]")],
    [{ pet }, "pet=cat", '{"pet":"cat"}', fails("shape pet")],
    [{ pet: optional(pet) }, "pet=", '{"pet":null}', {}],
    [{ e: p.discriminated("v", { 1: Cat, 2: Row }) }, "e[v]=2&e[n]=a", '{"e":{"v":2,"n":"a"}}', { e: { n: "a" } }],
  ]);

  test("gives the member's class, and writes the tag back", () => {
    const params = mapping({ pet }).fromQuery("pet[lives]=9&pet[kind]=cat");
    expect(params.pet).toBeInstanceOf(Cat);
    expect([params.toQuery(), params.toJSONBody()]).toEqual([
      "pet[kind]=cat&pet[lives]=9",
      '{"pet":{"kind":"cat","lives":9}}',
    ]);
  });

  test("merges across sources", () => {
    expect(mapping({ pet }).fromJSON('{"pet":{"lives":9}}', { path: { "pet.kind": "cat" } }).pet).toEqual({ lives: 9 });
  });
});

describe("json", () => {
  const size = { size: p.json(mapping({ w: int(), id: optional(p.int64()) })) };
  table([
    [size, 'size={"w":2}', '{"size":{"w":2}}', { size: { w: 2 } }],
    [
      size,
      'size={"w":2,"id":9007199254740993}',
      '{"size":"{\\"w\\":2,\\"id\\":9007199254740993}"}',
      { size: { w: 2, id: 9007199254740993n } },
    ],
    [size, 'size={"w":"x"}', '{"size":{"w":"x"}}', fails("type_cast size[w]")],
    [size, "size={w", '{"size":"{w"}', fails("malformed size")],
    [{ a: array(p.json(array(int()))) }, "a=[1]&a=[2,3]", '{"a":[[1],"[2,3]"]}', { a: [[1], [2, 3]] }],
    [{ s: p.json(String) }, 's="a"', '{"s":"a"}', { s: "a" }],
    [{ s: optional(p.json(Row)) }, "s=null", '{"s":null}', {}],
  ]);
});

describe("refine and transform", () => {
  const even = p.refine(int(), (n) => n % 2 === 0, "must be even");
  const set = p.transform(array(even), { read: (items) => new Set(items), write: (items) => [...items] });
  const point = p.transform(mapping({ lat: Number, lng: Number }), {
    read: ({ lat, lng }) => (lat > 90 ? p.invalid("is off the map") : [lat, lng]),
    write: ([lat, lng]) => ({ lat, lng }),
  });
  table([
    [{ n: even }, "n=2", '{"n":2}', { n: 2 }],
    [{ r: record(even) }, "r[a]=3", '{"r":{"a":3}}', fails("constraint r[a]")],
    [{ n: p.refine(optional(int()), () => false, "never") }, "n=", '{"n":null}', {}],
    [{ s: set }, "s=2&s=2&s=4", '{"s":[2,2,4]}', { s: new Set([2, 4]) }],
    [{ s: set }, "s=", '{"s":[]}', { s: new Set() }],
    [{ a: array(point) }, "a[0][lat]=1&a[0][lng]=2", '{"a":[{"lat":1,"lng":2}]}', { a: [[1, 2]] }],
    [{ at: point }, "at[lat]=91&at[lng]=2", '{"at":{"lat":91,"lng":2}}', fails("constraint at")],
    [{ s: p.refine(String, z.string().startsWith("a")) }, "s=ab", '{"s":"ab"}', { s: "ab" }],
    [{ s: p.refine(String, v.pipe(v.string(), v.startsWith("a"))) }, "s=b", '{"s":"b"}', fails("constraint s")],
    [
      { rows: p.refine(array(Row), z.array(z.object({ n: z.string().min(2) }))) },
      "rows[0][n]=a",
      '{"rows":[{"n":"a"}]}',
      fails("constraint rows[0][n]"),
    ],
  ]);

  test("a transform is written through its wire form", () => {
    const params = mapping({ s: set, at: point }).fromValues({ s: new Set([2]), at: [1, 2] });
    expect([params.toQuery(), params.toJSONBody()]).toEqual([
      "s[]=2&at[lat]=1&at[lng]=2",
      '{"s":[2],"at":{"lat":1,"lng":2}}',
    ]);
  });

  const boom = () => {
    throw new RangeError("boom");
  };
  test.each([
    p.refine(String, boom, ""),
    p.transform(String, { read: boom, write: String }),
    p.union(p.refine(String, boom, ""), String),
  ])("a throw is the program's fault, and propagates (%#)", (s) =>
    expect(() => mapping({ s }).tryFromQuery("s=a")).toThrow(RangeError),
  );

  const later = () => Promise.reject(new Error("late"));
  test.each([
    p.refine(String, later, ""),
    p.refine(
      String,
      z.string().refine(async () => true),
    ),
    p.transform(String, { read: later, write: String }),
    { name: "Later", fromParam: later, toParam: String },
    p.union(p.refine(String, later, ""), String),
  ])("a promise is a mistake that names the field (%#)", (s) => {
    expect(() => mapping({ s }).tryFromQuery("s=a")).toThrow(p.ParamDefinitionError);
    expect(() => mapping({ s }).tryFromJSON('{"s":"a"}')).toThrow(/Mapping\.s: .*promise/);
  });
});
