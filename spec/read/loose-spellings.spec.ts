// Spellings that real clients send, and that are read because nothing else could be meant.
import axios from "axios";
import * as p from "http-params-serializable";
import { fails, outcome, post, useFormats } from "../support/formats";
import { useServer } from "../support/server";

const table = useFormats();
const server = useServer();
const { array, field, int, mapping, optional, record, union } = p;
const Item = mapping({ n: int() });
const query = (text) => `v=${encodeURIComponent(text)}`;
const row = (v, text, expected) => [{ v }, query(text), null, expected?.issues ? expected : { v: expected }];
const HTTP_DATE = "Tue, 05 Mar 2024 10:20:30 GMT";

describe("dates that spell out their month", () => {
  const instant = new Date("2024-03-05T10:20:30Z");
  table(
    [
      [HTTP_DATE, instant],
      ["Mon, 16 Aug 2010 03:45:01 +0000", new Date("2010-08-16T03:45:01Z")],
      ["5 Mar 2024 05:20:30 -0500 (EST)", instant],
      ["Tue Mar 05 2024 11:20:30 GMT+0100 (Central European Standard Time)", instant],
      ["Tue Mar 05 2024 15:50:30 GMT 0530 (भारतीय मानक समय)", instant],
      ...[
        "Tue, 05 Mar 2024 10:20:30",
        "Tue, 05 Mar 2024 10:20:30 CST",
        "Wed, 05 Mar 2024 10:20:30 GMT",
        "Tuesday, 05-Mar-24 10:20:30 GMT",
        "31 Apr 2024 10:20 GMT",
        "05 Arm 2024 10:20 GMT",
        "Mar 5, 2024",
      ].map((text) => [text, fails("type_cast v")]),
    ].map(([text, expected]) => row(Date, text, expected).with(2, JSON.stringify({ v: text }))),
  );
  table([row(p.date({ min: "2025-01-01" }), HTTP_DATE, fails("constraint v"))]);
});

describe("JSON text for an object or a list of them", () => {
  const Pet = p.discriminated("kind", { cat: Item });
  table([
    row(Item, '{"n":1}', { n: 1 }),
    row(record(p.int64()), ' {"a":9007199254740993}', { a: 9007199254740993n }),
    row(array(Item), '[{"n":1},{"n":2}]', [{ n: 1 }, { n: 2 }]),
    row(Pet, '{"kind":"cat","n":1}', { n: 1 }),
    row(union(int(), Item), '{"n":1}', { n: 1 }),
    row(Item, '{"n":"x"}', fails("type_cast v[n]")),
    row(Item, '{"n":', fails("malformed v")),
    row(Item, "[]", fails("shape v")),
    row(array(String), '["a"]', ['["a"]']),
    [{ v: array(Item) }, `${query('{"n":1}')}&${query('{"n":2}')}`, null, { v: [{ n: 1 }, { n: 2 }] }],
    [{ v: array(int()) }, "v{}=[1,2]", null, { v: [1, 2] }],
    [{ v: Item }, null, '{"v":["{\\"n\\":1}"]}', fails("shape v")],
    [mapping({ v: Item }, { strict: true }), query('{"n":1}'), null, fails("shape v")],
    [mapping({ v: optional(Item) }, { strict: true }), 'v{}={"n":1}', null, fails("unknown_key v{}")],
  ]);

  test("fills no field that is pinned to another source", () => {
    const Class = mapping({
      v: { n: int(), role: field(optional(String), { from: "body" }), org: field(int(), { from: "path" }) },
    });
    expect(Class.fromQuery(query('{"n":1,"role":"admin","org":8}'), { path: { org: "7" } })).toEqual({
      v: { n: 1, org: 7 },
    });
  });

  test("as axios sends it, and as a blob", async () => {
    const Class = mapping({ v: Item, rows: array(Item) });
    const expected = { v: { n: 1 }, rows: [{ n: 2 }] };
    const sent = axios.postForm(server.url(), { "v{}": expected.v, "rows{}": expected.rows }, { proxy: false });
    expect((await Promise.all([server.next((req) => Class.fromRequest(req)), sent]))[0]).toEqual(expected);
    const form = new FormData();
    for (const [key, value] of Object.entries(expected))
      form.append(key, new Blob([JSON.stringify(value)], { type: "application/json" }));
    expect(await Class.fromRequest(post(form))).toEqual(expected);
  });
});

describe("PHP's empty map", () => {
  table([
    [{ v: record(int()) }, null, '{"v":[]}', { v: {} }],
    [{ v: array(record(int())) }, null, '{"v":[[],{"a":1}]}', { v: [{}, { a: 1 }] }],
    [mapping({ v: record(int()) }, { strict: true }), null, '{"v":[]}', fails("shape v")],
  ]);
});

describe("in a union, none takes a value from a member that reads it as it stands", () => {
  table([
    row(union(Date, String), HTTP_DATE, HTTP_DATE),
    row(union(int(), Date), HTTP_DATE, new Date(HTTP_DATE)),
    row(union(Item, String), '{"n":1}', '{"n":1}'),
    row(union(union(int(), Item), String), '{"n":1}', '{"n":1}'),
    [
      { v: union(mapping({ at: Date }), mapping({ at: String })) },
      `v[at]=${HTTP_DATE}`,
      null,
      { v: { at: HTTP_DATE } },
    ],
    [
      { v: union(mapping({ r: record(int()) }), mapping({ r: array(int()) })) },
      null,
      '{"v":{"r":[]}}',
      { v: { r: [] } },
    ],
  ]);
});

test("a strict class ignores the keys that React adds", () => {
  const Strict = mapping({ n: int() }, { strict: true });
  expect(outcome(Strict.tryFromQuery("$ACTION_REF_1=&$ACTION_1:0={}&$ACTION_KEY=k&n=1"))).toEqual({ n: 1 });
});
