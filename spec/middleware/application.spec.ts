// We read the request that the application sees, and leave its other routes as they were.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { bodyParser } from "@koa/bodyparser";
import express from "express";
import fileUpload from "express-fileupload";
import Fastify from "fastify";
import { array, field, file, int, int64, mapping, optional, record } from "http-params-serializable";
import Koa from "koa";
import { createRequest } from "node-mocks-http";
import { paramsPlugin } from "../../lib/frameworks/fastify";
import { formDataOf } from "../support/formats";
import { FORM, JSON_TYPE } from "../support/server";
import { useTempDir } from "../support/temp-dir";

const temp = useTempDir();

/** Starts an app, sends it requests, and gives the body of each good answer and the status of each other. */
async function ask(app, ...requests) {
  const server = app.ready
    ? (await app.listen({ port: 0, host: "127.0.0.1" }), app.server)
    : app.listen(0, "127.0.0.1");
  if (!server.listening) await once(server, "listening");
  try {
    const answers = [];
    for (const [path, body, headers] of requests) {
      const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, {
        method: "POST",
        body,
        headers,
      });
      answers.push(response.ok ? await response.json() : response.status);
    }
    return answers;
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

describe("a rewritten URL", () => {
  const List = mapping({ page: int() });
  const rewrite = (url) => url.replace(/^\/p\/(\d+).*/, "/list?page=$1");
  test.each([
    [
      "Express",
      () =>
        express()
          .use((req, _res, next) => ((req.url = rewrite(req.url)), next()))
          .use("/list", async (req, res) => res.json(await List.fromRequest(req))),
    ],
    [
      "Koa",
      () =>
        new Koa()
          .use((ctx, next) => ((ctx.url = rewrite(ctx.url)), next()))
          .use(async (ctx) => (ctx.body = await List.fromRequest(ctx))),
    ],
    [
      "Fastify",
      () => Fastify({ rewriteUrl: ({ url }) => rewrite(url) }).post("/list", (request) => List.fromRequest(request)),
    ],
  ])("%s", async (_name, app) => expect(await ask(app(), ["/p/3?page=9"])).toEqual([{ page: 3 }]));
});

describe("an edit to a parsed body counts, and what its parser lost is still found", () => {
  const Class = mapping({
    role: optional(String),
    owner: optional(int64()),
    ids: optional(array(int64())),
    stock: optional(record(int())),
  });
  const edit = (body) => body.role && Object.assign(body, { role: undefined, owner: "5" });
  const verify = (req, _res, bytes) => (req.rawBody = bytes);
  const JSON_BODY = ["/", '{"role":"admin","owner":9007199254740993,"ids":[9007199254740993]}', JSON_TYPE];
  const EDITED = { owner: "5", ids: ["9007199254740993"] };
  const FORMS = [
    ["/", "role=admin&ids[]=9007199254740993", FORM],
    ["/", "stock[17]=3&stock[18]=4", FORM],
  ];

  test.each([
    [
      "Express",
      () =>
        express()
          .use(express.json({ verify }), express.urlencoded({ extended: true, verify }))
          .use(async (req, res) => (edit(req.body), res.json(await Class.fromRequest(req)))),
    ],
    [
      "Koa",
      () =>
        new Koa()
          .use(bodyParser())
          .use(async (ctx) => (edit(ctx.request.body), (ctx.body = await Class.fromRequest(ctx)))),
    ],
  ])("%s", async (_name, app) => {
    expect(await ask(app(), JSON_BODY, ...FORMS)).toEqual([EDITED, EDITED, { stock: { 17: 3, 18: 4 } }]);
  });

  test("Fastify", async () => {
    const app = Fastify()
      .register(paramsPlugin)
      .addHook("preValidation", async ({ body }) => void edit(body));
    expect(
      await ask(
        app.post("/", (request) => Class.fromRequest(request)),
        JSON_BODY,
      ),
    ).toEqual([EDITED]);
  });
});

describe("paramsPlugin, for routes that do not use us", () => {
  const echo = (app) => app.register(async (scope) => scope.post("/", async ({ body }) => ({ body })));
  const own = (name) => (_request, _payload, done) => done(null, name);
  const type = (name) => ({ "content-type": name });

  test.each(["before", "after"])("keeps the parsers that the app adds %s it", async (when) => {
    const app = Fastify();
    if (when === "after") await app.register(paramsPlugin);
    app.addContentTypeParser("application/json", own("json"));
    app.addContentTypeParser(/^application\/vnd\./, own("vendor"));
    app.addContentTypeParser("*", own("any"));
    if (when === "before") app.register(paramsPlugin);
    const answers = await ask(
      echo(app),
      ["/", "{}", JSON_TYPE],
      ["/", "{}", type("application/vnd.api+json")],
      ["/", "a=1", FORM],
    );
    expect(answers.map(({ body }) => body)).toEqual(["json", "vendor", "any"]);
  });

  test("refuses broken JSON under any encoding, and a type that it was not told of", async () => {
    const encoded = (coding) => ({ ...JSON_TYPE, "content-encoding": coding });
    const answers = await ask(
      echo(Fastify().register(paramsPlugin, { contentTypes: ["image/*"] })),
      ["/", "{", encoded("identity")],
      ["/", "{", encoded("gzip")],
      ["/", gzipSync("{"), encoded("gzip")],
      ["/", "{\0", JSON_TYPE],
      ["/", "{", type("application/vnd.api+json")],
      ["/", "<a/>", type("application/xml")],
      ["/", gzipSync("[1]"), encoded("gzip")],
      ["/", Buffer.from("\ufeff[2]", "utf16le"), JSON_TYPE],
      ["/", "x", type("image/png")],
      ["/nowhere", "<a/>", type("application/xml")],
    );
    expect(answers).toEqual([400, 400, 400, 400, 400, 415, { body: [1] }, { body: [2] }, {}, 404]);
  });
});

describe("another upload parser", () => {
  const Doc = mapping({ doc: optional(file()) });
  const form = formDataOf("a=1");
  form.append("doc", new File(["12345"], "a.txt"));
  const behind = (parser) =>
    express().use(parser, (req, res) =>
      Doc.tryFromRequest(req).then(
        ({ issues }) => res.json(issues[0].code),
        ({ message }) => res.json(message),
      ),
    );

  test("that has cut a file short gives a 413", async () => {
    expect(await ask(behind(fileUpload({ limits: { fileSize: 3 } })), ["/", form])).toEqual(["too_large"]);
  });

  test("that we do not know gives an error that names the fix", async () => {
    const parser = (req, _res, next) =>
      req.resume().on("end", () => (Object.assign(req, { body: {}, files: { doc: { url: "s3://a" } } }), next()));
    expect(await ask(behind(parser), ["/", form])).toEqual([
      expect.stringMatching(/does not know; .*take it off this route/),
    ]);
  });
});

test("node-mocks-http, with values in place of text", async () => {
  const Class = mapping({
    id: int(),
    tags: array(String),
    a: { b: int() },
    n: int(),
    session: field(String, { from: "cookie" }),
  });
  const request = createRequest({
    params: { id: "7" },
    query: { tags: ["x", "y"], a: { b: 1 } },
    body: { n: 2 },
    cookies: { session: "a b" },
  });
  expect(await Class.fromRequest(request)).toEqual({ id: 7, tags: ["x", "y"], a: { b: 1 }, n: 2, session: "a b" });
});

test("a path that is a promise is refused where it cannot be awaited", () => {
  expect(() => mapping({ id: optional(int()) }).fromQuery("", { path: Promise.resolve({ id: "1" }) })).toThrow(
    /await it/,
  );
});

test.each([
  ["doc.stream()", "{ req, res }", "{}"],
  ["doc.slice(1)", "req", "{}"],
  ['new File([doc], "b")', "req", "{}"],
  ['new File([doc], "b")', "{ req, res }", "{}"],
  ['new File([doc], "b")', "await detached(req)", "{ keepFiles: true }"],
  ["doc.slice(1).stream()", "await detached(req)", "{}"],
])("%s of an upload from %s outlives a collection (%s)", (derived, request, options) => {
  const program = `
    const Doc = require("http-params-serializable").mapping({ doc: File });
    const detached = async (req) => new Request("http://localhost", { method: "POST", headers: req.headers, body: Buffer.concat(await req.toArray()) });
    const keep = async (req, res) => { const { doc } = await Doc.fromRequest(${request}, { tempDir: process.argv[1], ...${options} }); return ${derived}; };
    const server = require("http").createServer(async (req, res) => {
      const kept = await keep(req, res);
      for (let i = 0; i < 5; i++) { gc(); await new Promise((resolve) => setTimeout(resolve, 10)); }
      res.end(String((await new Response(kept).arrayBuffer()).byteLength));
    }).listen(0, "127.0.0.1", async () => {
      const body = new FormData();
      body.append("doc", new File([new Uint8Array(2 ** 20)], "a"));
      console.log(await (await fetch("http://127.0.0.1:" + server.address().port, { method: "POST", body })).text());
      process.exit();
    });`;
  expect(Number(execFileSync(process.execPath, ["--expose-gc", "-e", program, temp.path]))).toBeGreaterThanOrEqual(
    2 ** 20 - 1,
  );
});
