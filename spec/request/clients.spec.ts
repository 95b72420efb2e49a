// Bodies as real clients get them slightly wrong.
import * as zlib from "node:zlib";
import { array, field, file, int, mapping, optional } from "http-params-serializable";
import { fails, outcome, post } from "../support/formats";
import { FORM, JSON_TYPE, MULTIPART, multipart, useServer } from "../support/server";

const server = useServer();
/** Over a socket, whole and a byte at a time. */
async function send(Class, headers, body) {
  const read = (req) => Class.tryFromRequest(req);
  const results = [
    await server.fetch(read, "/", { method: "POST", headers, body }),
    await server.chunks(
      read,
      headers,
      [...Buffer.from(body)].map((byte) => [byte]),
    ),
  ];
  expect(results[1].issues).toEqual(results[0].issues);
  return results[0];
}
const Flags = mapping({ dryRun: field(Boolean, { default: false }) });
const Doc = mapping({ doc: file() });

test.each([
  ['{"dryRun":true}', "application/json"],
  [' [{"dryRun":true}]', "application/json"],
  ["[1,2]", "application/json"],
  [multipart(['name="dryRun"', "true"]), "multipart/form-data"],
  ["<dryRun>true</dryRun>", "a form"],
])("another format under the urlencoded type names the type to send (%#)", async (body, type) => {
  expect((await send(Flags, FORM, body)).issues).toMatchObject([
    { code: "unsupported", message: expect.stringMatching(`send .*${type}`) },
  ]);
});

test("a form whose first key only looks odd is read", async () => {
  for (const body of ["[0][a]=1&dryRun=1", "{a}=1&dryRun=1"])
    expect(outcome(await send(Flags, FORM, body))).toEqual({ dryRun: true });
});

describe("a part", () => {
  test.each([
    ['name="doc"; filename="clip.webm"', "video/webm;codecs=vp8,opus", "video/webm", "clip.webm"],
    ['name="doc"', "image/jpeg", "image/jpeg", ""],
    ['name="doc"', "text/csv; charset=x-unknown", "text/csv", ""],
  ])("%s of type %s is a file", async (disposition, sent, type, name) => {
    const { doc } = (
      await send(Doc, MULTIPART, multipart([disposition, [0xff, 0xd8], [`Content-Type: ${sent}`]]))
    ).unwrap();
    expect([doc.type, doc.name, [...new Uint8Array(await doc.arrayBuffer())]]).toEqual([type, name, [0xff, 0xd8]]);
  });

  test("that React made of an untouched input is absent", async () => {
    const Class = mapping({ doc: optional(file()), docs: field(array(file()), { default: [] }) });
    const form = new FormData();
    for (const key of ["doc", "docs[]"])
      form.append(key, new File([], "undefined", { type: "application/octet-stream" }));
    const results = [
      Class.fromFormData(form),
      Class.fromObject(Object.fromEntries(form)),
      await Class.fromRequest(post(form)),
    ];
    expect(results.map((params) => [params, params.hasParam("doc")])).toEqual(results.map(() => [{ docs: [] }, false]));
  });

  test("of a type that is not accepted is told which came", async () => {
    const body = multipart(['name="doc"; filename="a.png"', "x", ["Content-Type: application/octet-stream"]]);
    expect((await send(mapping({ doc: file({ accept: "image/*" }) }), MULTIPART, body)).issues[0].message).toBe(
      'Parameter "doc" must be a file of type image/*, but its type is "application/octet-stream"',
    );
  });
});

describe("framing", () => {
  const N = mapping({ n: int(), m: optional(int()) });
  const body = String(multipart(['name="n"', "3"], ['name="m"', "4"]));

  test.each([body.replaceAll("\r\n", "\n"), body.replaceAll("\r\n--B", "\n--B")])(
    "bare line feeds are named (%#)",
    async (text) => {
      const { issues } = await N.tryFromRequest(post(text, MULTIPART));
      expect(issues).toMatchObject([{ code: "malformed", message: expect.stringContaining("line ends") }]);
    },
  );

  test("white space may follow a boundary", async () => {
    expect(outcome(await send(N, MULTIPART, body.replace(/--B(--)?/g, "$& \t")))).toEqual({ n: 3, m: 4 });
  });

  test("a part with no content of its own does not swallow the next", async () => {
    expect(outcome(await send(N, MULTIPART, body.replace("3\r\n", "")))).toEqual(fails("malformed"));
  });

  test("a charset as the content encoding changes nothing", async () => {
    expect(outcome(await send(N, { ...JSON_TYPE, "content-encoding": "UTF-8" }, '{"n":3}'))).toEqual({ n: 3 });
  });

  test("zstd is read where the runtime has it", async () => {
    const result = await send(
      N,
      { ...JSON_TYPE, "content-encoding": "zstd" },
      zlib.zstdCompressSync?.('{"n":3}') ?? "x",
    );
    expect(outcome(result)).toEqual(zlib.zstdCompressSync ? { n: 3 } : fails("unsupported"));
  });
});
