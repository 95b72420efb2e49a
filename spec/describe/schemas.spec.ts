import { sValidator } from "@hono/standard-validator";
import { validate } from "@readme/openapi-parser";
import { initTRPC } from "@trpc/server";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import Ajv2020 from "ajv/dist/2020";
import fc from "fast-check";
import { Hono } from "hono";
import * as p from "http-params-serializable";
import { classes } from "../properties/arbitraries";
import { formDataOf } from "../support/formats";

const { array, field, int, jsonSchema, mapping, openAPIOperation, optional, standardSchema } = p;
const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];
const ajvs = Object.fromEntries(
  TARGETS.map((target) => [
    target,
    addFormats(
      new (target === "draft-2020-12" ? Ajv2020 : Ajv)({
        keywords: ["x-formatMinimum", "x-formatMaximum"],
        logger: false,
      }),
    ),
  ]),
);
const compile = (Class, target) => ajvs[target].compile(jsonSchema(Class, { target }));

const Comment = mapping({ text: String, replies: field(array(p.lazy(() => Comment)), { default: [] }) });
const Pet = p.discriminated("kind", { cat: mapping({ lives: int({ max: 9 }) }), dog: mapping({ kind: String }) });

describe.each(TARGETS)("ajv, given %s", (target) => {
  test("accepts what toJSONBody writes", () => {
    const property = fc.property(classes, ({ Class, instances }) => {
      const accepts = compile(Class, target);
      // JSON Schema's date-time has four-digit years only, and its uri no brackets in a query.
      // ajv finds a member of Object.prototype on every object.
      const texts = instances.map((params) => params.toJSONBody()).filter((text) => !/"[+-]\d{6}-|c\[\]=/.test(text));
      const parse = (text) =>
        JSON.parse(text, (_key, value) =>
          value && typeof value === "object" && !Array.isArray(value)
            ? Object.assign(Object.create(null), value)
            : value,
        );
      for (const text of texts) expect(accepts(parse(text)) || [text, accepts.errors]).toBe(true);
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });

  test.each([
    [p.string({ min: 2, max: 3, pattern: /^a/ }), ["ab", "a😀😀"], ["a", "abcd", "ba", 1, null]],
    [p.uint8({ min: 1 }), [1, 255], [0, 256, 1.5]],
    [p.number({ max: 1 }), [0.5], [1.5]],
    [
      p.int64({ min: -15n, max: 2040n }),
      ["-15", "-9", "0", "999", "2039", "2040"],
      ["-16", "-100", "2041", "10000", "x"],
    ],
    [p.bigint({ min: 95n }), ["95", "100"], ["94", "9", "-100"]],
    [p.bigint({ max: -5n }), ["-5", "-10"], ["-4", "0"]],
    [p.uint64(), ["0"], ["-1"]],
    [p.email(), ["a@example.com"], ["a"]],
    [p.uuid(), ["3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b"], ["a"]],
    [URL, ["https://example.com/"], ["ftp://example.com/"]],
    [p.epochSeconds({ min: new Date(5000) }), [5], [4]],
    [
      p.date({ min: "2024-01-01" }),
      ["2024-01-01T00:00:00.000Z"],
      target === "openapi-3.0" ? ["x"] : ["2023-12-31T00:00:00.000Z"],
    ],
    [p.oneOf("a", null), ["a", null], ["b"]],
    [array(p.nullable(int()), { min: 1, max: 2 }), [[null, 1]], [[], [1, 2, 3], ["x"]]],
    [p.tuple(int(), String), [[1, "a"]], [[1], [1, "a", 2], [true, "a"]]],
    [p.record(int()), [{ a: 1 }], [{ a: "x" }]],
    [p.union(int(), p.oneOf("all")), [1, "all"], ["some"]],
    [Pet, [{ kind: "cat", lives: 9 }, { kind: "dog" }], [{ kind: "cat", lives: 10 }, { kind: "cow" }, { lives: 1 }]],
    [p.nullable(Comment), [null, { text: "a", replies: [{ text: "b" }] }], [{ text: "a", replies: [{ replies: [] }] }]],
    [mapping({ a: optional(int()) }, { strict: true }), [{}], [{ b: 1 }]],
  ])("refuses what breaks a constraint (%#)", (v, good, bad) => {
    const accepts = compile(mapping({ v }), target);
    expect([...good, ...bad, undefined].filter((value) => accepts({ v: value }))).toEqual(good);
  });
});

test("jsonSchema has the wire's keys, fixed defaults, and only query and body fields", () => {
  const Class = mapping(
    {
      id: field(int(), { from: "path" }),
      pageSize: field(int(), { default: 20, description: "Rows", from: "query", paramKey: null }),
      fullName: String,
      token: field(String, { default: () => String(Math.random()) }),
      pin: field(String, { sensitive: true, default: "0000" }),
    },
    { paramKey: "user", keyCase: "snake" },
  );
  expect(jsonSchema(Class)).toStrictEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: {
      page_size: { type: "integer", description: "Rows", default: 20 },
      user: {
        type: "object",
        properties: {
          full_name: { type: "string" },
          token: { type: "string" },
          pin: { type: "string", writeOnly: true },
        },
        required: ["full_name"],
      },
    },
    required: ["user"],
  });
  expect(() => jsonSchema(Class, { target: "draft-04" })).toThrow(/use one of/);
});

describe("OpenAPI", () => {
  const responses = { 200: { description: "OK" } };
  const info = { title: "Test", version: "1" };
  const everything = {
    name: p.string({ min: 1 }),
    at: optional(p.date({ min: "2024-01-01" })),
    pet: p.nullable(Pet),
    pair: p.tuple(int(), p.nullable(p.int64())),
    level: field(p.oneOf(1, "two", null), { default: 1 }),
    size: p.json(mapping({ w: int() })),
    avatar: optional(p.file({ accept: "image/png", maxSize: 100 })),
  };
  const Update = mapping({
    ...everything,
    thread: Comment,
    userId: int(),
    dryRun: field(Boolean, { from: "query", default: false }),
    requestId: field(optional(p.uuid()), { from: "header" }),
    session: field(String, { from: "cookie" }),
  });
  const Search = mapping({
    q: field(String, { description: "Words" }),
    ids: array(int(), { separator: "," }),
    tags: optional(array(String)),
    filter: optional(Comment),
    raw: optional(p.json(Comment)),
  });
  const documentOf = (paths, more) => JSON.parse(JSON.stringify({ openapi: "3.1.0", info, paths, ...more }));

  test("a validator accepts our 3.1 operations, and can refuse", async () => {
    const paths = {
      "/teams/{team}/users/{user_id}": {
        put: { ...openAPIOperation(Update, "PUT /teams/{team}/users/{user_id}"), responses },
      },
      "/search": { get: { ...openAPIOperation(Search, "GET /search"), responses } },
    };
    expect(await validate(documentOf(paths))).toMatchObject({ valid: true });
    expect(await validate(documentOf({ "/elsewhere": paths["/search"] }))).toMatchObject({ valid: false });
  });

  test("a validator accepts our 3.0 schemas", async () => {
    const components = { schemas: { All: jsonSchema(mapping(everything), { target: "openapi-3.0" }) } };
    expect(await validate(documentOf({}, { openapi: "3.0.3", components }))).toMatchObject({ valid: true });
  });

  test("fields go where their pins, the path and the method say", () => {
    const { parameters, requestBody } = openAPIOperation(Update, "PUT /users/{user_id}");
    expect(parameters.map((each) => `${each.in} ${each.name} ${each.required}`)).toEqual([
      "path user_id true",
      "query dryRun false",
      "header request-id false",
      "cookie session true",
    ]);
    expect(Object.keys(requestBody.content["application/json"].schema.properties)).toEqual([
      "name",
      "at",
      "pet",
      "pair",
      "level",
      "size",
      "thread",
    ]);
    expect(requestBody.content["multipart/form-data"]).toMatchObject({
      schema: {
        properties: { avatar: { type: "string", format: "binary", contentMediaType: "image/png", maxLength: 100 } },
      },
      encoding: {
        avatar: { contentType: "image/png" },
        size: { contentType: "application/json" },
        thread: { style: "deepObject" },
      },
    });
    expect(Object.keys(openAPIOperation(mapping({ doc: p.file() }), "POST /docs").requestBody.content)).toEqual([
      "multipart/form-data",
    ]);
  });

  test("parameter styles come through", () => {
    expect(openAPIOperation(Search, "GET /search")).toEqual({
      parameters: [
        {
          name: "q",
          in: "query",
          required: true,
          description: "Words",
          schema: { type: "string", description: "Words" },
        },
        expect.objectContaining({ name: "ids", style: "form", explode: false }),
        expect.objectContaining({ name: "tags", style: "form", explode: true, required: false }),
        expect.objectContaining({ name: "filter", style: "deepObject", explode: true }),
        expect.objectContaining({ name: "raw", content: { "application/json": expect.anything() } }),
      ],
    });
  });

  test("a path that lacks a pinned field is a mistake", () => {
    expect(() => openAPIOperation(mapping({ id: field(int(), { from: "path" }) }), "GET /users")).toThrow(
      /Mapping\.id: .*add \{id\}/,
    );
  });
});

describe("standardSchema", () => {
  class Search extends mapping({
    id: field(int(), { from: "path" }),
    range: { from: int() },
    tags: array(String),
    page: field(int(), { default: 1 }),
  }) {
    describe() {
      return `${this.range.from} ${this.tags} ${this.page}`;
    }
  }
  const schema = standardSchema(Search);

  test("serves Hono's validator", async () => {
    const app = new Hono();
    for (const target of ["query", "form", "json"])
      app.post(`/${target}`, sValidator(target, schema), (c) => c.text(c.req.valid(target).describe()));
    const send = async (path, init) => (await app.request(path, { method: "POST", ...init })).text();
    expect(await send("/query?range[from]=2&tags=a")).toBe("2 a 1");
    expect(await send("/form", { body: formDataOf("range.from=2&tags[]=a&tags[]=b&page=") })).toBe("2 a,b 1");
    expect(
      JSON.parse(await send("/json", { body: '{"range":{}}', headers: { "content-type": "application/json" } })).error,
    ).toMatchObject([{ path: ["range", "from"] }, { path: ["tags"] }]);
  });

  test("serves tRPC", async () => {
    const t = initTRPC.create();
    const caller = t
      .router({ search: t.procedure.input(schema).query(({ input }) => input.describe()) })
      .createCaller({});
    expect(await caller.search({ range: { from: 2 }, tags: [] })).toBe("2  1");
    await expect(caller.search({})).rejects.toMatchObject({
      code: "BAD_REQUEST",
      message: 'Parameter "range" is missing',
    });
  });

  test("takes a FormData, and describes both its input and its output", () => {
    const { validate, jsonSchema: describe } = schema["~standard"];
    expect(validate(formDataOf("range[from]=2&tags=a")).value).toBeInstanceOf(Search);
    expect(describe.input({ target: "draft-07" })).toEqual(jsonSchema(Search, { target: "draft-07" }));
    const accepts = ajvs["draft-07"].compile(describe.output({ target: "draft-07" }));
    const shown = Search.fromQuery("range[from]=2&tags=a", { path: { id: "1" } }).toJSON();
    expect([accepts(shown), accepts({ ...shown, page: undefined })]).toEqual([true, false]);
  });
});
