// A body that is one value, its content types, and its bytes.
import { gzipSync } from "node:zlib";
import express from "express";
import * as p from "http-params-serializable";
import { fails, formDataOf, outcome, post, useFormats } from "../support/formats";
import { FORM, JSON_TYPE, useServer } from "../support/server";
import { useTempDir } from "../support/temp-dir";

const table = useFormats();
const server = useServer();
const temp = useTempDir();
const { array, field, file, int, mapping, optional, rawBody } = p;
const whole = (converter) => field(converter, { flatten: true, from: "body" });
const type = (name) => ({ "content-type": name });
const send = (read, body, headers, path = "/") => server.fetch(read, path, { method: "POST", body, headers });

describe("JSON", () => {
  const Bulk = mapping({ dryRun: optional(Boolean), rows: whole(array(mapping({ n: int() }), { max: 2 })) });
  table([
    [Bulk, null, '[{"n":1},{"n":2}]', { rows: [{ n: 1 }, { n: 2 }] }],
    [Bulk, null, "[]", { rows: [] }],
    [Bulk, null, '[{"n":1},{}]', fails("missing [1][n]")],
    [Bulk, null, "[{},{},{}]", fails("constraint")],
    [Bulk, null, '{"dryRun":true}', fails("shape")],
    [Bulk, null, "null", fails("missing")],
    [{ at: whole(p.tuple(Number, Number)) }, null, "[1,2]", { at: [1, 2] }],
    [{ doc: whole(p.jsonValue()) }, null, '{"doc":[1]}', { doc: { doc: [1] } }],
    [{ doc: whole(p.jsonValue()) }, null, "null", { doc: null }],
  ]);

  test("its neighbours come from the query, and it is written back", async () => {
    const params = await Bulk.fromRequest(post('[{"n":1}]', JSON_TYPE, "/?dry_run=1&rows[0][n]=9"));
    expect([params.toQuery(), params.toJSONBody()]).toEqual(["dryRun=true", '[{"n":1}]']);
    expect(p.jsonSchema(Bulk)).toMatchObject({ type: "array", maxItems: 2 });
  });

  test("an issue names the body, and a form is told to be JSON", async () => {
    expect(Bulk.tryFromJSON("{}").issues).toMatchObject([
      { path: ["rows"], message: "The request body must be a list" },
    ]);
    expect((await Bulk.tryFromRequest(post("n=1", FORM))).error.message).toMatch(/send application\/json$/);
  });
});

describe("a file", () => {
  const Upload = mapping({
    name: optional(String),
    doc: whole(file({ accept: "image/*,application/json", maxSize: 2e6 })),
  });
  const read = (options) => (req) => Upload.tryFromRequest(req, { tempDir: temp.path, ...options });

  test("is streamed to disk, byte for byte", async () => {
    const bytes = Buffer.alloc(1e6, "\xff\0é", "latin1");
    const headers = { ...type("image/png"), "content-disposition": "attachment; filename*=UTF-8''..%2Fmen%C3%BA.png" };
    const { value } = await send(read({ limits: { bodyBytes: 10 } }), bytes, headers, "/?name=a");
    expect([value.name, value.doc.name, value.doc.type, temp.files().length]).toEqual([
      "a",
      "menú.png",
      "image/png",
      1,
    ]);
    expect(bytes.equals(Buffer.from(await value.doc.arrayBuffer()))).toBe(true);
    await value.dispose();
    expect(temp.leftovers()).toEqual([]);
  });

  test("is not parsed, whatever its type, but is inflated", async () => {
    const { value } = await send(read(), gzipSync("{ broken"), { ...JSON_TYPE, "content-encoding": "gzip" });
    expect(await value.doc.text()).toBe("{ broken");
  });

  test.each([
    [3e6, "image/png", {}, "too_large"],
    [1e6, "image/png", { fileBytes: 5e5 }, "too_large"],
    [1e6, "text/html", {}, "constraint"],
    [0, "image/png", {}, "missing"],
  ])("of %i bytes as %s, with the limits %j, is %s", async (size, name, limits, code) => {
    expect(outcome(await send(read({ limits }), Buffer.alloc(size), type(name)))).toEqual(fails(code));
    expect(temp.leftovers()).toEqual([]);
  });
});

test("text is the body in its charset, within bodyBytes", async () => {
  const Note = mapping({ text: whole(String) }, { limits: { bodyBytes: 8 } });
  const read = (body, name) => Note.tryFromRequest(post(body, type(name))).then(outcome);
  expect(await read(Buffer.from("é=1", "latin1"), "text/csv; charset=latin1")).toEqual({ text: "é=1" });
  expect(await read('{"a":1}', "application/json")).toEqual({ text: '{"a":1}' });
  expect(await read(Buffer.from([0xff]), "text/plain")).toEqual(fails("malformed"));
  expect(await read("123456789", "text/plain")).toEqual(fails("too_large"));
});

describe("contentTypes", () => {
  const Beacon = mapping({ n: int() }, { contentTypes: { "text/plain": "json" } });
  test.each([
    ['{"n":1}', type("text/plain;charset=UTF-8"), {}, { n: 1 }],
    ['{"n":1}', JSON_TYPE, {}, fails("unsupported")],
    [formDataOf("n=1"), {}, {}, fails("unsupported")],
    [Buffer.from('{"n":1}'), {}, { contentTypes: { "*/*": "json" } }, { n: 1 }],
    ["n=1", type("text/x-form"), { contentTypes: { "*/*": "json", "text/*": "urlencoded" } }, { n: 1 }],
  ])("%s as %j, with %j", async (body, headers, options, expected) => {
    expect(outcome(await send((req) => Beacon.tryFromRequest(req, options), body, headers))).toEqual(expected);
  });

  test("are what OpenAPI lists", () => {
    expect(Object.keys(p.openAPIOperation(Beacon, "POST /").requestBody.content)).toEqual(["text/plain"]);
  });
});

describe("rawBody", () => {
  const Event = mapping({ n: int() });
  const SENT = '{ "n" : 1.0 }\n';
  const textOf = async (req, options) => Buffer.from(await rawBody(req, options)).toString();
  const behind = (parser) => (req, res) => new Promise((resolve) => parser(req, res, resolve)).then(() => textOf(req));

  test.each([
    ["before", async (req) => [await textOf(req), await Event.fromRequest(req)]],
    ["after", async (req) => [await Event.fromRequest(req), await textOf(req)].reverse()],
    ["beside", (req) => Promise.all([textOf(req), Event.fromRequest(req)])],
  ])("works %s fromRequest, and inflates", async (_name, read) => {
    const headers = { ...JSON_TYPE, "content-encoding": "gzip" };
    expect(await send(read, gzipSync(SENT), headers)).toEqual([SENT, { n: 1 }]);
    expect(await read(post(SENT, JSON_TYPE))).toEqual([SENT, { n: 1 }]);
  });

  test("leaves a multipart body readable", async () => {
    const read = async (req) => [await textOf(req), await Event.fromRequest(req)];
    expect(await send(read, formDataOf("n=1"))).toEqual([expect.stringContaining('name="n"'), { n: 1 }]);
  });

  test("is held to bodyBytes", async () => {
    await expect(rawBody(post(SENT), { limits: { bodyBytes: 5 } })).rejects.toMatchObject({ status: 413 });
  });

  test("takes the bytes that a parser kept, and never makes them up", async () => {
    expect(
      await send(behind(express.json({ verify: (req, _res, bytes) => (req.rawBody = bytes) })), SENT, JSON_TYPE),
    ).toBe(SENT);
    await expect(send(behind(express.json()), SENT, JSON_TYPE)).rejects.toThrow(/bytes were not kept; .*rawBody/);
  });
});
