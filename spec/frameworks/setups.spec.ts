// What the examples do not show: no error handling at all, and bodies that were read first in other ways.
import { once } from "node:events";
import Router from "@koa/router";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { array, field, file, int, int64, json, mapping, optional, record } from "http-params-serializable";
import Koa from "koa";
import multer from "multer";
import { paramsPlugin } from "../../lib/frameworks/fastify";
import { fails, formDataOf, outcome } from "../support/formats";
import { nodeFlags } from "../support/programs";
import { FORM, JSON_TYPE, useServer } from "../support/server";
import { useTempDir } from "../support/temp-dir";
import { execFileSync } from "node:child_process";

const Id = mapping({ id: field(int(), { from: "path" }), n: optional(int()) }, { limits: { bodyBytes: 10 } });

async function withServer(server, use) {
  if (!server.listening) await once(server, "listening");
  try {
    return await use((path, init) =>
      fetch(`http://127.0.0.1:${server.address().port}${path}`, { method: "POST", ...init }),
    );
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

async function listening(app) {
  await app.listen({ port: 0, host: "127.0.0.1" });
  return app.server;
}

describe("with no set-up, a thrown ParamError gives its status", () => {
  const statuses = async (send) => {
    const responses = [
      await send("/1"),
      await send("/x"),
      await send("/1", { body: '{"n":  1234}', headers: JSON_TYPE }),
      await send("/1", { body: "x" }),
    ];
    return responses.map(({ status }) => status);
  };

  test.each([
    [
      "Express",
      () =>
        express()
          .post("/:id", async (req, res) => res.json(await Id.fromRequest(req)))
          .listen(0, "127.0.0.1"),
    ],
    ["Fastify", () => listening(Fastify().post("/:id", (request) => Id.fromRequest(request)))],
    [
      "Koa",
      () =>
        new Koa()
          .use(new Router().post("/:id", async (ctx) => (ctx.body = await Id.fromRequest(ctx.request))).routes())
          .listen(0, "127.0.0.1"),
    ],
  ])("%s", async (name, start) => {
    // Fastify's own parser keeps no bytes to count.
    expect(await withServer(await start(), statuses)).toEqual([200, 400, name === "Fastify" ? 200 : 413, 415]);
  });

  test("Hono", async () => {
    const app = new Hono().post("/:id", async (c) => c.json(await Id.fromRequest(c.req)));
    expect(await statuses((path, init) => app.request(path, { method: "POST", ...init }))).toEqual([
      200, 400, 413, 415,
    ]);
  });

  test("Nest", () => {
    expect(
      execFileSync(process.execPath, [...nodeFlags(), "spec/fixtures/bare-nest.mjs"], { encoding: "utf8" }).trim(),
    ).toBe("201 400 415");
  });
});

describe("behind Express's parsers", () => {
  const server = useServer();
  const temp = useTempDir();
  const Class = mapping({
    ids: optional(array(int())),
    stock: optional(record(int())),
    s: optional(String),
    id: optional(int64()),
  });
  const behind = (parser, body, headers, Params = Class) =>
    server
      .fetch((req, res) => new Promise((next) => parser(req, res, next)).then(() => Params.tryFromRequest(req)), "/", {
        method: "POST",
        body,
        headers,
      })
      .then(outcome);
  const many = Array.from({ length: 150 }, (_, i) => i);

  test.each([true, false])("a form is read by the rules of a form (extended: %s)", async (extended) => {
    const parser = express.urlencoded({ extended });
    expect(await behind(parser, "s=&stock[a]=1&ids=4", FORM)).toEqual({ stock: { a: 1 }, ids: [4] });
    expect(await behind(parser, "s=a&s=b&ids[500]=2&ids[300]=1", FORM)).toEqual({ s: "b", ids: [1, 2] });
    expect(await behind(parser, many.map((i) => `ids[]=${i}`).join("&"), FORM)).toEqual({ ids: many });
    expect(await behind(parser, "ids[]=4&ids[]=", FORM)).toEqual(fails("missing ids[1]"));
  });

  test("what the parser lost is an issue, not a wrong value", async () => {
    expect(await behind(express.urlencoded({ extended: true }), "stock[17]=3", FORM)).toEqual(fails("shape stock"));
  });

  test.each([
    express.json({ verify: (req, _res, bytes) => (req.rawBody = bytes) }),
    express.raw({ type: "*/*" }),
    express.text({ type: "*/*" }),
  ])("raw bytes go before the parsed value (%#)", async (parser) => {
    expect(await behind(parser, '{"id":9007199254740993,"s":"é"}', JSON_TYPE)).toEqual({
      id: 9007199254740993n,
      s: "é",
    });
  });

  test("multer's files, on disk and inside rows", async () => {
    const Rows = mapping({ rows: array(mapping({ n: int(), doc: file() })), size: json(mapping({ w: int() })) });
    const form = formDataOf("rows[0][n]=1&rows[2][n]=2");
    for (const index of [2, 0]) form.append(`rows[${index}][doc]`, new File([`row ${index}`], "a"));
    form.append("size", new Blob(['{"w":2}'], { type: "application/json" }));
    const { rows, size } = await behind(multer({ dest: temp.path }).any(), form, {}, Rows);
    expect([size, ...(await Promise.all(rows.map(async ({ n, doc }) => [n, await doc.text()])))]).toEqual([
      { w: 2 },
      [1, "row 0"],
      [2, "row 2"],
    ]);
  });
});

test.each([
  ["json", '{"n":9007199254740993}', JSON_TYPE],
  ["parseBody", "n=9007199254740993", FORM],
  ["parseBody", formDataOf("n=9007199254740993"), {}],
  ["formData", formDataOf("n=9007199254740993"), {}],
])("after Hono's %s() (%#)", async (method, body, headers) => {
  const app = new Hono().post(
    "/",
    async (c) => (await c.req[method](), c.json(await mapping({ n: int64() }).fromRequest(c))),
  );
  expect(await (await app.request("/", { method: "POST", body, headers })).json()).toEqual({ n: "9007199254740993" });
});

describe("paramsPlugin", () => {
  const routes = (app) =>
    app
      .post("/echo", async (request) => request.body)
      .post("/fail", () => Promise.reject(new Error("boom")))
      .post("/id/:id", (request) => Id.fromRequest(request));

  test("leaves other routes and other errors as they were", async () => {
    await withServer(await listening(routes(Fastify().register(paramsPlugin))), async (send) => {
      const echo = (body) => send("/echo", { body, headers: JSON_TYPE });
      expect(await (await echo('{"a":1}')).json()).toEqual({ a: 1 });
      expect([(await echo("{")).status, (await echo('{"__proto__":{}}')).status, (await send("/fail")).status]).toEqual(
        [400, 400, 500],
      );
    });
  });

  test.each([
    [{}, 400],
    [{ problems: false }, 418],
  ])("beside the app's own error handler: %j", async (options, status) => {
    const app = Fastify()
      .register(paramsPlugin, options)
      .setErrorHandler((_error, _request, reply) => reply.status(418).send());
    await withServer(await listening(app.register(async (scope) => routes(scope))), async (send) => {
      expect([(await send("/id/x")).status, (await send("/fail")).status]).toEqual([status, 418]);
    });
  });
});
