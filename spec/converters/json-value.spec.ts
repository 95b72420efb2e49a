import * as p from "http-params-serializable";
import { fails, outcome, post, useFormats } from "../support/formats";

const table = useFormats();
const { jsonValue, mapping } = p;
const any = { m: jsonValue() };

describe("from JSON it is the value as sent", () => {
  const sent = [
    '{"a":[1,null,{"b":""}],"x.y":false,"constructor":1}',
    "null",
    '""',
    '" "',
    "[]",
    "{}",
    "-1.5e-7",
    '"null"',
  ];
  table([
    ...sent.map((text) => [any, null, `{"m":${text}}`, { m: JSON.parse(text) }]),
    [any, "", "{}", fails("missing m")],
    [any, "m[__proto__][a]=1", '{"m":{"__proto__":{"a":1}}}', fails("constraint m[__proto__]")],
    [any, null, '{"m":{"ids":[9007199254740993]}}', fails("type_cast m[ids][0]")],
    [any, null, '{"m":[10000000000000000]}', { m: [1e16] }],
    [any, null, '{"m":1e999}', fails("type_cast m")],
    [{ m: jsonValue({ bigints: true }) }, null, '{"m":[1,9007199254740993]}', { m: [1, 9007199254740993n] }],
  ]);
});

describe("from pairs it is a tree of text", () => {
  table([
    [any, "m=1", null, { m: "1" }],
    [any, "m[a][b]=1&m.a.c=", null, { m: { a: { b: "1", c: "" } } }],
    [any, "m[]=1&m[]=2", null, { m: ["1", "2"] }],
    [any, "m[a]=1&m[a]=2", null, { m: { a: ["1", "2"] } }],
    [any, "m[1][n]=b&m[0][n]=a", null, { m: [{ n: "a" }, { n: "b" }] }],
    [any, "m[17]=3", null, { m: { 17: "3" } }],
    [{ m: p.json(jsonValue()) }, "m=%7B%22a%22%3A1%7D", '{"m":{"a":1}}', { m: { a: 1 } }],
  ]);
});

describe("it obeys depth", () => {
  const Shallow = mapping(any, { limits: { depth: 2 } });
  table([
    [Shallow, "m[a][b]=1", '{"m":{"a":{"b":"1"}}}', { m: { a: { b: "1" } } }],
    [Shallow, "m[a][b][c]=1", '{"m":{"a":{"b":{"c":1}}}}', fails("too_large m[a][b]")],
  ]);

  test("however deep the input", () => {
    expect(mapping(any).tryFromJSON(`{"m":${"[".repeat(50_000)}${"]".repeat(50_000)}}`).error.status).toBe(413);
  });
});

test("a part of the type application/json is parsed", async () => {
  const form = new FormData();
  form.append("m", new Blob(['{"a":1}'], { type: "application/json" }));
  expect(await mapping(any).fromRequest(post(form))).toEqual({ m: { a: 1 } });
});

test("fromObject copies it, and fromValues refuses what is no JSON", () => {
  const m = { a: [1] };
  expect(mapping(any).fromObject({ m }).m.a).not.toBe(m.a);
  expect(outcome(mapping(any).tryFromValues({ m: { at: new Date() } }))).toEqual(fails("type_cast m[at]"));
});

test("it is written whole, or not at all", () => {
  const params = mapping({ m: jsonValue({ bigints: true }) }).fromJSON('{"m":{"id":9007199254740993,"no":null}}');
  expect(params.toJSONBody()).toBe('{"m":{"id":9007199254740993,"no":null}}');
  expect(params.givenParams()).toEqual({ m: { id: 9007199254740993n, no: null } });
  expect(() => params.toQuery()).toThrow(/Mapping\.m: .*json\(jsonValue\(\)\)/);
});
