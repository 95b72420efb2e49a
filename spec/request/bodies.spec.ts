import { once } from "node:events";
import { connect, constants, createServer } from "node:http2";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import axios from "axios";
import { array, field, file, int, json, mapping, optional } from "http-params-serializable";
import { fails, outcome, post } from "../support/formats";
import { FORM, JSON_TYPE, MULTIPART, multipart, useServer } from "../support/server";

const server = useServer();
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const type = (contentType, more) => ({ "content-type": contentType, ...more });
const coded = (coding, headers = JSON_TYPE) => ({ ...headers, "content-encoding": coding });
const BOM = "\ufeff";
const utf16 = (text) => Buffer.from(text, "utf16le");

/** Each row goes over a socket with a length, over one in chunks, and in as a Fetch Request. */
function bodies(fields, rows, options) {
  const Class = mapping(fields);
  const read = (req) => Class.tryFromRequest(req, options);
  test.each(rows)("%s", async (_name, headers, content, expected) => {
    const body = Buffer.from(content);
    const results = [
      await server.fetch(read, "/", { method: "POST", headers, body }),
      await server.chunks(read, headers, body.length > 2000 ? [body] : [...body].map((byte) => [byte])),
      await read(post(body, headers)),
    ];
    expect(results.map(outcome)).toEqual([expected, expected, expected]);
  });
}

describe("types, marks and compression", () => {
  const n = { n: 3 };
  bodies({ n: int() }, [
    ["JSON in capitals", type("Application/JSON; charset=UTF-8"), '{"n":3}', n],
    ["+json", type("application/vnd.api+json"), '{"n":3}', n],
    ["a quoted charset", type('application/json;charset="utf8";'), '{"n":3}', n],
    ["a BOM before JSON", JSON_TYPE, `${BOM}{"n":3}`, n],
    ["a BOM before a form", FORM, `${BOM}n=3`, n],
    ["UTF-16LE JSON", JSON_TYPE, utf16(`${BOM}{"n":3}`), n],
    ["UTF-16BE JSON, mislabelled", type("application/json; charset=utf-8"), utf16(`${BOM}{"n":3}`).swap16(), n],
    ["UTF-16 by its label", type("application/json; charset=utf-16"), utf16('{"n":3}'), n],
    ["a UTF-16 form", FORM, utf16(`${BOM}n=3`), n],
    ["UTF-32", JSON_TYPE, [0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0], fails("unsupported")],
    ["gzip", coded("gzip"), gzipSync(`${BOM}{"n":3}`), n],
    ["a gzipped form", coded("X-GZIP", FORM), gzipSync(`${BOM}n=3`), n],
    ["gzipped multipart", coded("gzip", MULTIPART), gzipSync(multipart(['name="n"', "3"])), n],
    ["deflate", coded("deflate"), deflateSync('{"n":3}'), n],
    ["raw deflate", coded("deflate"), deflateRawSync('{"n":3}'), n],
    ["br", coded("br"), brotliCompressSync('{"n":3}'), n],
    ["two codings", coded("gzip, identity, br"), brotliCompressSync(gzipSync('{"n":3}')), n],
    ["an empty gzip body", coded("gzip"), "", fails("missing n")],
    ["cut gzip", coded("gzip"), gzipSync('{"n":3}').subarray(0, -4), fails("malformed")],
    ["bytes after the deflate stream", coded("deflate"), bytes(deflateSync('{"n":3}'), "more"), fails("malformed")],
    ["text that claims gzip", coded("gzip"), '{"n":3}', fails("malformed")],
    ["endless empty gzip members", coded("gzip"), Buffer.concat(Array(30_000).fill(gzipSync(""))), fails("malformed")],
    ["a bomb", coded("gzip"), gzipSync(Buffer.alloc(2 ** 24, " ")), fails("too_large")],
    ["an unknown coding", coded("compress"), "x", fails("unsupported")],
    ["an unknown charset", type("application/json; charset=klingon"), "{}", fails("unsupported")],
    ["JSON as text/plain", type("text/plain"), '{"n":3}', fails("unsupported")],
    ["no content type", {}, '{"n":3}', fails("unsupported")],
    ["an empty body of any type", type("text/xml"), "", fails("missing n")],
    ["broken JSON", JSON_TYPE, '{"n":3', fails("malformed")],
    ["a JSON list", JSON_TYPE, "[3]", fails("shape")],
  ]);

  const N = mapping({ n: int() });
  test.each([JSON_TYPE, FORM, MULTIPART])("an empty body is no body: %j", async (headers) => {
    expect(await server.fetch((req) => N.fromRequest(req), "/?n=3", { method: "POST", headers })).toEqual(n);
  });

  test("415 names the types that are read", async () => {
    await expect(N.fromRequest(post("{}"))).rejects.toMatchObject({
      status: 415,
      message: expect.stringMatching(/text\/plain.*application\/json, .*urlencoded or multipart/),
    });
  });

  test("a class with no body field leaves the body unread", async () => {
    const request = post("<xml/>", type("text/xml"), "/?n=3");
    expect(await mapping({ n: field(int(), { from: "query" }) }).fromRequest(request)).toEqual(n);
    expect(await request.text()).toBe("<xml/>");
  });
});

describe("charsets", () => {
  const dish = { dish: "crêpe" };
  const latin1 = Buffer.from("crêpe", "latin1");
  const labelled = (charset) => [`Content-Type: text/plain; charset=${charset}`];
  bodies({ dish: String }, [
    ["named by the header", type("application/x-www-form-urlencoded; charset=ISO-8859-1"), "dish=cr%EApe", dish],
    ["named by _charset_", FORM, "dish=%80+%26&_charset_=windows-1252", { dish: "€ &" }],
    ["Shift_JIS, whose second bytes are letters", FORM, "_charset_=Shift_JIS&dish=%83e%83X%83g", { dish: "テスト" }],
    ["bytes that Shift_JIS does not have", FORM, "_charset_=Shift_JIS&dish=%83", fails("malformed dish")],
    ["named nowhere", FORM, "dish=cr%EApe", fails("malformed dish")],
    ["raw UTF-8", FORM, "dish=crêpe😀", { dish: "crêpe😀" }],
    ["raw latin1", type("application/x-www-form-urlencoded; charset=latin1"), bytes("dish=", latin1), dish],
    ["invalid bytes in an undeclared field", FORM, bytes("x=", latin1, "&dish=crêpe"), dish],
    ["latin1 JSON", type("application/json; charset=iso-8859-1"), bytes('{"dish":"', latin1, '"}'), dish],
    ["latin1 JSON with no label", JSON_TYPE, bytes('{"dish":"', latin1, '"}'), fails("malformed")],
    [
      "a part in UTF-8",
      MULTIPART,
      multipart(['name="dish"', "crêpe\ufffd"], ['name="x"', latin1]),
      { dish: "crêpe\ufffd" },
    ],
    ["a part with invalid bytes", MULTIPART, multipart(['name="dish"', latin1]), fails("malformed dish")],
    [
      "a part that claims UTF-8",
      MULTIPART,
      multipart(['name="dish"', latin1, labelled("utf-8")]),
      fails("malformed dish"),
    ],
    ["a part in windows-1252", MULTIPART, multipart(['name="dish"', [0x80], labelled("windows-1252")]), { dish: "€" }],
    ["a part in UTF-16", MULTIPART, multipart(['name="dish"', utf16("crêpe"), labelled("UTF-16LE")]), dish],
    [
      "a part before _charset_",
      MULTIPART,
      multipart(['name="dish"', latin1], ['name="_charset_"', "ISO-8859-1"]),
      dish,
    ],
    [
      "a part that busboy cannot decode",
      MULTIPART,
      multipart(['name="dish"', "x", labelled("shift_jis")]),
      fails("unsupported dish"),
    ],
    [
      "a part in base64",
      MULTIPART,
      multipart(['name="dish"', "eA==", ["Content-Transfer-Encoding: base64"]]),
      fails("unsupported dish"),
    ],
  ]);
  bodies({ dish: String }, [["named by the option", FORM, "dish=cr%EApe", dish]], { charset: "latin1" });

  test("a query takes the option", async () => {
    const Dish = mapping({ dish: String });
    expect(await server.fetch((req) => Dish.fromRequest(req, { charset: "latin1" }), "/?dish=cr%EApe")).toEqual(dish);
  });
});

describe("multipart framing", () => {
  const part = 'Content-Disposition: form-data; name="a"\r\n\r\n1';
  const a = { a: "1" };
  bodies({ a: optional(String) }, [
    ["a preamble and an epilogue", MULTIPART, `hello\r\n--B\r\n${part}\r\n--B--\r\nbye\r\n--B\r\n`, a],
    ["no last line end", MULTIPART, `--B\r\n${part}\r\n--B--`, a],
    ["no parts", MULTIPART, "--B--\r\n", {}],
    ["a trailing semicolon", type("multipart/form-data; boundary=B;"), multipart(['name="a"', "1"]), a],
    [
      "an unquoted boundary that holds =",
      type("multipart/form-data; boundary=--=_B"),
      `----=_B\r\n${part}\r\n----=_B--`,
      a,
    ],
    [
      "an unquoted name, as .NET sends it",
      MULTIPART,
      multipart(["name=a", "1", ["Content-Type: text/plain; charset=utf-8"]]),
      a,
    ],
    [
      "text sent as octet-stream",
      MULTIPART,
      multipart(['name="a"', "1", ["Content-Type: application/octet-stream"]]),
      a,
    ],
    ["a nameless part", MULTIPART, multipart(['x="y"', "2"], ['name="a"', "1"]), a],
    [
      "a value that nearly holds the boundary",
      MULTIPART,
      multipart(['name="a"', "x--B\r\n-\r\n--\r\n"]),
      { a: "x--B\r\n-\r\n--\r\n" },
    ],
    ["a file for a string", MULTIPART, multipart(['name="a"; filename="a.txt"', "1"]), fails("type_cast a")],
    ["no boundary", type("multipart/form-data"), multipart(['name="a"', "1"]), fails("malformed")],
    ["another boundary", type("multipart/form-data; boundary=C"), multipart(['name="a"', "1"]), fails("malformed")],
    ["a value that holds the boundary", MULTIPART, multipart(['name="a"', "1\r\n--Bx"]), fails("malformed")],
    ["a part that busboy would skip", MULTIPART, multipart(['name="a"; filename="x"y"', "1"]), fails("malformed")],
    ["a broken header", MULTIPART, `--B\r\n\0: x\r\n\r\n1\r\n--B--`, fails("malformed")],
    [
      "headers that never end",
      MULTIPART,
      '--B\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n--B\r\n\r\n--\r\n',
      fails("malformed"),
    ],
  ]);
  bodies({ size: json(mapping({ w: int() })) }, [
    [
      "a JSON part",
      MULTIPART,
      multipart(['name="size"', '{"w":2}', ["Content-Type: application/json"]]),
      { size: { w: 2 } },
    ],
    [
      "a JSON blob",
      MULTIPART,
      multipart(['name="size"; filename="blob"', `${BOM}{"w":2}`, ["Content-Type: application/json"]]),
      { size: { w: 2 } },
    ],
  ]);
  bodies(
    { note: String },
    [
      ["a part exactly at the limit", MULTIPART, multipart(['name="note"', "é".repeat(50)]), { note: "é".repeat(50) }],
      ["a part one byte over", MULTIPART, multipart(['name="note"', `${"é".repeat(50)}x`]), fails("too_large")],
      ["a form exactly at the limit", FORM, `note=${"x".repeat(95)}`, { note: "x".repeat(95) }],
      ["a form one byte over", FORM, `note=${"x".repeat(96)}`, fails("too_large")],
      ["an endless preamble", MULTIPART, "x".repeat(100_000), fails("too_large")],
      ["as many parts as allowed", MULTIPART, multipart(['name="x"', ""], ['name="note"', ""]), { note: "" }],
      ["one more", MULTIPART, multipart(['name="x"', ""], ['name="x"', ""], ['name="note"', ""]), fails("too_large")],
    ],
    { limits: { bodyBytes: 100, params: 2 } },
  );
  bodies({ note: String }, [
    [
      "a part past busboy's own limit",
      MULTIPART,
      multipart(['name="note"', "x".repeat(2 ** 21)]),
      { note: "x".repeat(2 ** 21) },
    ],
  ]);
});

describe("a body that was read before", () => {
  const N = mapping({ n: int() });
  const M = mapping({ m: int() });

  test.each([
    [JSON_TYPE, '{"n":1,"m":2}'],
    [FORM, "n=1&m=2"],
  ])("a second class reads it: %j", async (headers, body) => {
    const both = async (req) => [
      ...(await Promise.all([N.fromRequest(req), M.fromRequest(req)])),
      await M.fromRequest(req),
    ];
    const expected = [{ n: 1 }, { m: 2 }, { m: 2 }];
    expect([await server.fetch(both, "/", { method: "POST", headers, body }), await both(post(body, headers))]).toEqual(
      [expected, expected],
    );
  });

  test.each([
    ["drained", JSON_TYPE, "{}", (req) => req.text?.() ?? once(req.resume(), "end")],
    ["multipart", MULTIPART, multipart(['name="n"', "1"]), (req) => N.fromRequest(req)],
  ])("one that is gone is the program's error: %s", async (_name, headers, body, first) => {
    const read = async (req) => (await first(req), N.tryFromRequest(req));
    await expect(server.fetch(read, "/", { method: "POST", headers, body })).rejects.toThrow(/body is gone/);
    await expect(read(post(body, headers))).rejects.toThrow(/body is gone/);
  });

  test("one that never was is not gone", async () => {
    expect(await server.fetch(async (req) => (await once(req.resume(), "end"), N.fromRequest(req)), "/?n=1")).toEqual({
      n: 1,
    });
  });

  test("something that is no request is refused", async () => {
    await expect(N.tryFromRequest({ headers: {} })).rejects.toThrow(TypeError);
  });
});

describe("axios", () => {
  const Class = mapping({
    ids: array(int()),
    ok: Boolean,
    at: Date,
    rows: array(mapping({ n: String })),
    doc: optional(file()),
  });
  const values = { ids: [1, 2], ok: false, at: new Date(0), rows: [{ n: "a b+ü" }] };

  test.each([
    ["a query", () => axios.get(server.url(), { params: values, proxy: false })],
    ["JSON", () => axios.post(server.url(), values, { proxy: false })],
    ["a form", () => axios.post(server.url(), values, { headers: FORM, proxy: false })],
    ["multipart", () => axios.postForm(server.url(), values, { proxy: false })],
  ])("%s", async (_name, send) => {
    const [params] = await Promise.all([server.next((req) => Class.fromRequest(req)), send()]);
    expect(params).toEqual(values);
  });
});

describe("HTTP/2", () => {
  const Class = mapping(
    { n: int(), q: optional(String), session: field(optional(String), { from: "cookie" }) },
    { limits: { bodyBytes: 1000 } },
  );
  const http2 = createServer();
  let session;
  beforeAll(async () => {
    await once(http2.listen(0, "127.0.0.1"), "listening");
    session = connect(`http://127.0.0.1:${http2.address().port}`);
  });
  afterAll(() => {
    session.destroy();
    http2.close();
  });

  async function exchange(headers, send) {
    const stream = session.request({ ":method": "POST", ":path": "/?n=1", ...headers }).on("error", () => {});
    const [req, res] = await once(http2, "request");
    const reading = Class.tryFromRequest(req);
    await send(stream, req);
    const result = await reading;
    res.statusCode = result.error?.status ?? 200;
    res.end();
    return { result: outcome(result), stream };
  }

  test.each([
    [JSON_TYPE, '{"n":3}'],
    [FORM, "n=3"],
    [MULTIPART, multipart(['name="n"', "3"])],
  ])("reads a body with no length: %j", async (headers, body) => {
    expect((await exchange({ ...headers, cookie: ["a=b", "session=s"] }, (stream) => stream.end(body))).result).toEqual(
      { n: 3, session: "s" },
    );
  });

  test("reads raw UTF-8 in the query", async () => {
    const path = Buffer.from("/?n=1&q=crêpe").toString("latin1");
    expect((await exchange({ ":path": path }, (stream) => stream.end())).result).toEqual({ n: 1, q: "crêpe" });
  });

  test("a stream that is reset is cut short, not whole", async () => {
    const { result } = await exchange(FORM, async (stream, req) => {
      stream.write("n=12");
      await once(req, "data");
      stream.destroy(Object.assign(new Error("reset"), { code: constants.NGHTTP2_CANCEL }));
    });
    expect(result).toEqual(fails("malformed"));
  });

  test("an oversized body gets its 413", async () => {
    const { stream } = await exchange(FORM, (open) => open.write("x".repeat(100_000)));
    expect((await once(stream, "response"))[0][":status"]).toBe(413);
  });
});
