import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { array, discriminated, file, int, mapping, optional, record, saveFile, tuple } from "http-params-serializable";
import { fails, outcome, post } from "../support/formats";
import { eventually, FORM, MULTIPART, multipart, useServer } from "../support/server";
import { useTempDir } from "../support/temp-dir";

const server = useServer();
const temp = useTempDir();
const saved = useTempDir();
const LARGE = randomBytes(2 ** 20);
const Doc = mapping({ doc: file() });
const part = (name, filename, content, type = "application/octet-stream") => [
  `name="${name}"; filename="${filename}"`,
  content,
  [`Content-Type: ${type}`],
];
const bytesOf = async (upload) => Buffer.from(await upload.arrayBuffer());

function upload(Class, parts, options) {
  return server.fetch((req) => Class.tryFromRequest(req, { tempDir: temp.path, ...options }), "/", {
    method: "POST",
    headers: MULTIPART,
    body: multipart(...parts),
  });
}

describe("a file", () => {
  test("that is small is a File in memory", async () => {
    const { doc } = (await upload(Doc, [part("doc", "a.png", "abc", "image/png")])).unwrap();
    expect(doc).toBeInstanceOf(File);
    expect([doc.name, doc.type, await doc.text(), temp.files()]).toEqual(["a.png", "image/png", "abc", []]);
  });

  test("that is large is a private temporary file, until dispose", async () => {
    const params = (await upload(Doc, [part("doc", "a.bin", LARGE)])).unwrap();
    expect(temp.files()).toEqual([expect.stringMatching(/^upload-[\da-f-]+$/)]);
    expect(statSync(join(temp.path, temp.files()[0])).mode & 0o777).toBe(0o600);
    expect((await bytesOf(params.doc)).equals(LARGE)).toBe(true);
    await params.dispose();
    expect(temp.leftovers()).toEqual([]);
  });

  test("goes with await using", async () => {
    {
      await using params = (await upload(Doc, [part("doc", "a.bin", LARGE)])).unwrap();
      expect([params.doc.size, temp.files().length]).toEqual([LARGE.length, 1]);
    }
    expect(temp.leftovers()).toEqual([]);
  });

  test("small ones go to disk once their total passes the cap", async () => {
    await using params = (
      await upload(mapping({ docs: array(file()) }), Array(40).fill(part("docs[]", "a", LARGE.subarray(0, 2 ** 17))))
    ).unwrap();
    expect([params.docs.length, temp.files().length]).toEqual([40, 8]);
  });

  test.each([
    ['filename="menú.pdf"', "menú.pdf"],
    ['filename="12%22 tile.png"', '12" tile.png'],
    ['filename="12\\" tile.png"', '12" tile.png'],
    ['filename="100%25.txt"', "100%25.txt"],
    ["filename=\"=?utf-8?B?bWVuw7o=?=\"; filename*=utf-8''men%C3%BA%E2%82%AC", "menú€"],
    ["filename*=UTF-8''men%C3%BA", "menú"],
    ['filename="../../etc/passwd"', "passwd"],
    ['filename="C:\\Users\\a\\b.txt"', "b.txt"],
    ["filename*=UTF-8''..%2Fa%00.txt", "a.txt"],
    ['filename=".."', ""],
  ])("named by %s", async (disposition, name) => {
    expect((await upload(Doc, [[`name="doc"; ${disposition}`, "x"]])).unwrap().doc.name).toBe(name);
  });

  test("from a FormData has no path for a name either", () => {
    const form = new FormData();
    form.append("doc", new File(["x"], "../../a.txt"));
    expect(Doc.fromFormData(form).doc.name).toBe("a.txt");
  });

  test("is stored at any position of a tuple", async () => {
    const { pair } = (
      await upload(mapping({ pair: tuple(String, file()) }), [['name="pair[]"', "a"], part("pair[]", "b.txt", "b")])
    ).unwrap();
    expect([pair[0], pair[1].name, await pair[1].text()]).toEqual(["a", "b.txt", "b"]);
  });

  test("may stand at any depth, under any key", async () => {
    const Class = mapping({
      rows: array(mapping({ doc: file() })),
      named: record(file()),
      u: discriminated("t", { a: Doc }),
    });
    const params = (
      await upload(Class, [
        part("rows[3].Doc", "1", "1"),
        part("named[é%22]", "2", "2"),
        part("u[doc]", "3", "3"),
        ['name="u[t]"', "a"],
      ])
    ).unwrap();
    expect(await Promise.all([params.rows[0].doc, params.named['é"'], params.u.doc].map((doc) => doc.text()))).toEqual([
      "1",
      "2",
      "3",
    ]);
  });

  test("under an undeclared key is never stored", async () => {
    const Class = mapping({ n: optional(int()), u: optional(discriminated("t", { a: Doc, b: mapping({}) })) });
    const parts = [part("other", "a", LARGE), part("u[other]", "a", LARGE), ['name="u[t]"', "b"]];
    expect((await upload(Class, parts, { tempDir: join(temp.path, "missing") })).ok).toBe(true);
    expect(outcome(await upload(Class, parts, { strict: true }))).toEqual(
      fails("unknown_key u[other]", "unknown_key other"),
    );
  });

  test("from an untouched input is absent, but an empty one is a file", async () => {
    const Class = mapping({ photo: optional(file()), docs: optional(array(file())), empty: file() });
    const params = (
      await upload(Class, [part("photo", "", ""), part("docs[]", "", ""), part("empty", "e.txt", "")])
    ).unwrap();
    expect([params.photo, params.docs, params.hasParam("photo"), params.empty.name]).toEqual([
      undefined,
      undefined,
      false,
      "e.txt",
    ]);
  });

  test("that came as text names the missing enctype", async () => {
    await expect(Doc.fromRequest(post("doc=a.pdf", FORM))).rejects.toMatchObject({
      code: "type_cast",
      message: expect.stringContaining("enctype"),
    });
    expect(outcome(await upload(Doc, [['name="doc"', "a.pdf"]]))).toEqual(fails("type_cast doc"));
  });

  test.each([
    ["a.png", "image/png", true],
    ["a.PDF", "text/plain", true],
    ["a.txt", "text/plain", false],
  ])("accept: %s as %s", async (name, type, ok) => {
    expect((await upload(mapping({ doc: file({ accept: "image/*, .pdf" }) }), [part("doc", name, "x", type)])).ok).toBe(
      ok,
    );
  });
});

describe("limits", () => {
  const Docs = mapping({ doc: array(file()) });
  const parts = [part("doc", "a", LARGE), part("drained", "b", "x")];

  test.each([
    ["fileBytes", LARGE.length],
    ["uploadBytes", LARGE.length + 1],
    ["files", 2],
  ])("%s", async (limit, exact) => {
    await (await upload(Docs, parts, { limits: { [limit]: exact } })).unwrap().dispose();
    const { error } = await upload(Docs, parts, { limits: { [limit]: exact - 1 } });
    expect([error.status, error.message, temp.leftovers()]).toEqual([413, expect.stringContaining(limit), []]);
  });

  test("maxSize names the field, and the other issues still come", async () => {
    const Class = (maxSize) => mapping({ doc: file({ maxSize }), n: optional(int()) });
    await (await upload(Class(LARGE.length), [parts[0]])).unwrap().dispose();
    expect(outcome(await upload(Class(LARGE.length - 1), [parts[0], ['name="n"', "x"]]))).toEqual(
      fails("too_large doc", "type_cast n"),
    );
    expect(temp.leftovers()).toEqual([]);
  });
});

describe("saveFile", () => {
  test.each([
    ["memory", LARGE.subarray(0, 10)],
    ["disk", LARGE],
  ])("stores a file from %s, and leaves it readable", async (_where, content) => {
    const params = (await upload(Doc, [part("doc", "a", content)])).unwrap();
    const [first, second] = [join(saved.path, "1"), join(saved.path, "2")];
    writeFileSync(first, "old");
    const { mode } = statSync(first);
    await saveFile(params.doc, first);
    expect((await bytesOf(params.doc)).equals(content)).toBe(true);
    // Disposing waits for a save that has begun.
    await Promise.all([saveFile(params.doc, second), params.dispose()]);
    expect([first, second].map((path) => [readFileSync(path).equals(content), statSync(path).mode])).toEqual([
      [true, mode],
      [true, mode],
    ]);
    expect([saved.leftovers(), temp.leftovers()]).toEqual([["1", "2"], []]);
  });

  test("leaves nothing behind when it fails", async () => {
    const params = (await upload(Doc, [part("doc", "a", LARGE)])).unwrap();
    const target = join(saved.path, "kept");
    mkdirSync(join(saved.path, "folder"));
    writeFileSync(target, "old");
    await expect(saveFile(params.doc, join(saved.path, "folder"))).rejects.toMatchObject({ code: "EISDIR" });
    await params.dispose();
    await expect(saveFile(params.doc, target)).rejects.toThrow(/keepFiles/);
    expect([readdirSync(saved.path), readFileSync(target, "utf8")]).toEqual([["folder", "kept"], "old"]);
  });
});

describe("where the response is known", () => {
  const init = { method: "POST", headers: MULTIPART, body: multipart(part("doc", "a", LARGE)) };
  const read = (options) => (req, res) => Doc.fromRequest({ req, res }, { tempDir: temp.path, ...options });

  test("files go once it has ended", async () => {
    const params = await server.fetch(read(), "/", init);
    await eventually(() => temp.leftovers().length === 0);
    expect(params.doc.size).toBe(LARGE.length);
  });

  test("unless keepFiles", async () => {
    await using params = await server.fetch(read({ keepFiles: true }), "/", init);
    await server.fetch(() => undefined, "/");
    expect((await bytesOf(params.doc)).equals(LARGE)).toBe(true);
  });

  test("a client that hangs up takes no file from a running handler", async () => {
    const handled = server.next(async (req, res) => {
      const params = await read()(req, res);
      socket.destroy();
      await once(res, "close");
      await new Promise((resolve) => setTimeout(resolve, 50));
      return { params, content: await bytesOf(params.doc) };
    });
    const socket = await server.open({ ...MULTIPART, "content-length": init.body.length });
    socket.write(init.body);
    expect((await handled).content.equals(LARGE)).toBe(true);
    await eventually(() => temp.leftovers().length === 0);
  });
});

describe("otherwise a file goes", () => {
  const run = (after) => {
    const program = `
      const { mapping, file } = require("http-params-serializable");
      const count = () => require("fs").readdirSync(process.argv[1]).length;
      async function read() {
        const body = new FormData();
        body.append("doc", new File([new Uint8Array(2 ** 20)], "a"));
        globalThis.params = await mapping({ doc: file() }).fromRequest(new Request("http://localhost", { method: "POST", body }), { tempDir: process.argv[1] });
      }
      read().then(async () => { console.log(count()); ${after} });`;
    return execFileSync(process.execPath, ["--expose-gc", "-e", program, temp.path], { encoding: "utf8" })
      .trim()
      .split("\n");
  };

  test("when it is collected", () => {
    expect(
      run(
        "delete globalThis.params; for (let i = 0; i < 200 && count(); i++) { gc(); await new Promise((r) => setTimeout(r, 10)); } console.log(count());",
      ),
    ).toEqual(["1", "0"]);
  });

  test("when the process exits", () => {
    expect([run("process.exit();"), temp.files()]).toEqual([["1"], []]);
  });
});
