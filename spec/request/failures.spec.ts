// Whatever goes wrong, the promise settles, and no file, descriptor or unhandled rejection is left.
// An unhandled rejection or an uncaught error fails the test that is running.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { file, int, mapping, optional, ParamError, refine } from "http-params-serializable";
import { fails, outcome, post } from "../support/formats";
import { eventually, FORM, httpChunk, JSON_TYPE, MULTIPART, multipart, useServer } from "../support/server";
import { useTempDir } from "../support/temp-dir";

const server = useServer();
afterEach(() => expect(temp.leftovers()).toEqual([]));
const temp = useTempDir();

const Class = mapping({ note: String, clip: optional(file()), n: int() });
const read = (options) => (req) => Class.tryFromRequest(req, { tempDir: temp.path, ...options });
const withClip = (content) =>
  multipart(['name="note"', "é😀"], ['name="clip"; filename="c"', content], ['name="n"', "12"]);
const LARGE = withClip(Buffer.alloc(2 ** 21, "x"));
const GZIP = { "content-encoding": "gzip" };
const SMALL = [
  ["a form", FORM, Buffer.from("note=é%F0%9F%98%80&n=12")],
  ["JSON", JSON_TYPE, Buffer.from('{"note":"é😀","n":12}')],
  ["gzip", { ...JSON_TYPE, ...GZIP }, gzipSync('{"note":"é😀","n":12}')],
  ["multipart", MULTIPART, withClip("a\r\n--\r")],
].map(([name, ...rest]) => [name, () => rest]);

/** Starts a request, sends the start of its body, and waits until the server has had that. */
async function begin(reader, headers, body, length) {
  let request;
  const result = server.next((req) => reader((request = req)));
  result.catch(() => {});
  const socket = await server.open({ ...headers, "content-length": body.length });
  socket.write(body.subarray(0, length));
  await eventually(() => request?.socket.bytesRead === socket.bytesWritten);
  return { socket, result };
}

describe.each(SMALL)("%s", (name, row) => {
  const [headers, body] = row();

  test("split at every byte reads the same", async () => {
    for (let at = 0; at <= body.length; at++) {
      const { note, n, clip } = (
        await server.chunks(read(), headers, [body.subarray(0, at), body.subarray(at)])
      ).unwrap();
      expect([note, n, await clip?.text()]).toEqual(["é😀", 12, name === "multipart" ? "a\r\n--\r" : undefined]);
    }
  });

  test("cut by a disconnect at every byte is malformed", async () => {
    for (let at = 0; at < body.length; at++) {
      const result = server.next(read());
      (await server.open({ ...headers, "content-length": body.length })).end(body.subarray(0, at));
      expect(outcome(await result)).toEqual(fails("malformed"));
    }
  });

  if (name !== "a form") {
    test("that ends early, at every byte, is malformed", async () => {
      const whole = name === "multipart" ? body.length - "\r\n".length : body.length;
      for (let at = 1; at < whole; at++)
        expect(outcome(await server.chunks(read(), headers, [body.subarray(0, at)]))).toEqual(fails("malformed"));
    });
  }
});

const STAGES = [
  ["before the body", 0],
  ["in a part's headers", 20],
  ["in a file that is in memory", 1000],
  ["in a file that is on disk", 2 ** 20],
  ["after the file", LARGE.length - 30],
  ["in the last boundary", LARGE.length - 4],
];

describe.each(STAGES)("%s", (_stage, length) => {
  test.each(["destroy", "resetAndDestroy"])("a disconnect by %s", async (how) => {
    const { socket, result } = await begin(read(), MULTIPART, LARGE, length);
    if (length >= 2 ** 20) await eventually(() => temp.files().length === 1);
    socket[how]();
    expect(outcome(await result)).toEqual(fails("malformed"));
  });

  test("an abort signal rejects with its reason", async () => {
    const controller = new AbortController();
    const { socket, result } = await begin(read({ signal: controller.signal }), MULTIPART, LARGE, length);
    controller.abort(new RangeError("too slow"));
    await expect(result).rejects.toThrow("too slow");
    socket.destroy();
  });

  test.each(["fails", "is aborted"])("a Fetch body that %s", async (how) => {
    const controller = new AbortController();
    const stream = new ReadableStream(
      {
        start: (source) => source.enqueue(LARGE.subarray(0, length)),
        pull: (source) =>
          how === "fails" ? source.error(new Error("reset")) : controller.abort(new RangeError("too slow")),
      },
      { highWaterMark: 0 },
    );
    const settled = await read({ signal: controller.signal })(post(stream, MULTIPART)).then(
      outcome,
      (error) => error.message,
    );
    expect(settled).toEqual(how === "fails" ? fails("malformed") : "too slow");
  });
});

test("a disconnect in a gzipped upload", async () => {
  const body = gzipSync(LARGE);
  const { socket, result } = await begin(read(), { ...MULTIPART, ...GZIP }, body, body.length - 100);
  await eventually(() => temp.files().length === 1);
  socket.destroy();
  expect(outcome(await result)).toEqual(fails("malformed"));
});

test("a disconnect before fromRequest is called", async () => {
  const late = async (req) => (await new Promise((resolve) => req.on("close", resolve)), read()(req));
  const { socket, result } = await begin(late, FORM, Buffer.from("note=a&n=12"), 10);
  socket.destroy();
  expect(outcome(await result)).toEqual(fails("malformed"));
});

test("a signal that has already fired", async () => {
  await expect(read({ signal: AbortSignal.abort() })(post("n=1", FORM))).rejects.toMatchObject({ name: "AbortError" });
});

describe("a fault of the server's is no 400", () => {
  const send = (reader) => server.fetch(reader, "/", { method: "POST", headers: MULTIPART, body: LARGE });
  const errorOf = (reader) =>
    send(reader).then(outcome, (error) => ({
      code: error.code,
      message: error.message,
      isParamError: error instanceof ParamError,
    }));
  const other = useTempDir();

  test("a temporary directory that is missing", async () => {
    expect(await errorOf(read({ tempDir: join(temp.path, "missing") }))).toMatchObject({
      code: "ENOENT",
      isParamError: false,
    });
  });

  // A file in its place cannot be written even by root.
  test("a temporary directory that cannot be written", async () => {
    writeFileSync(join(other.path, "file"), "");
    expect(await errorOf(read({ tempDir: join(other.path, "file") }))).toMatchObject({
      code: "ENOTDIR",
      isParamError: false,
    });
  });

  const boom = () => {
    throw new Error("boom");
  };
  const readWith = (note) => (req) => mapping({ note, clip: file() }).tryFromRequest(req, { tempDir: temp.path });

  test("a rule that throws", async () => {
    expect(await errorOf(readWith(refine(String, boom, "")))).toMatchObject({ message: "boom", isParamError: false });
  });

  test("but a fromParam that throws has refused the value", async () => {
    expect(outcome(await send(readWith({ name: "Note", fromParam: boom, toParam: String })))).toEqual(
      fails("type_cast note"),
    );
  });
});

describe("an oversized request", () => {
  const limits = { bodyBytes: 1000, fileBytes: 2 ** 19 };
  const HUGE = 2 ** 24;

  describe.each(["keep-alive", "close"])("on a connection that is to %s", (connection) => {
    test.each([
      ["JSON", JSON_TYPE, () => Buffer.alloc(HUGE, " ")],
      ["a file", MULTIPART, () => withClip(Buffer.alloc(HUGE))],
    ])("gets its 413 after sending all of %s", async (_name, headers, makeBody) => {
      const body = makeBody();
      const result = server.next(read({ limits }));
      const socket = await server.open({ ...headers, connection, "content-length": body.length });
      expect(await new Promise((resolve) => socket.write(body, resolve))).toBeFalsy();
      expect(String((await once(socket, "data"))[0])).toMatch(/^HTTP\/1.1 413/);
      expect(outcome(await result)).toEqual(fails("too_large"));
      socket.destroy();
    });
  });

  test.each([
    ["by its length", { ...JSON_TYPE, "content-length": HUGE }, ""],
    ["in chunks", { ...JSON_TYPE, "transfer-encoding": "chunked" }, httpChunk(" ".repeat(1001))],
    ["in a file", { ...MULTIPART, "content-length": HUGE }, LARGE.subarray(0, 2 ** 20)],
    [
      "in a text part",
      { ...MULTIPART, "content-length": HUGE },
      multipart(['name="note"', "x".repeat(2 ** 18)]).subarray(0, 2 ** 17),
    ],
  ])("is refused before it ends: %s", async (_name, headers, start) => {
    const result = server.next(read({ limits }));
    const socket = await server.open(headers);
    socket.write(start);
    expect(outcome(await result)).toEqual(fails("too_large"));
    socket.destroy();
  });
});
