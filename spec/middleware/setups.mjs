// Every framework, and every way of having read the body first, each with the real packages on a port of its own.
// Each serves POST /things/:id with `handle`, and the program prints their ports. Jest cannot load the ESM-only ones.
import { once } from "node:events";
import { createServer } from "node:http";
import { PassThrough } from "node:stream";
import { createGunzip } from "node:zlib";
import serverlessExpress from "@codegenie/serverless-express";
import formbody from "@fastify/formbody";
import fastifyMultipart from "@fastify/multipart";
import { getRequestListener } from "@hono/node-server";
import { bodyParser } from "@koa/bodyparser";
import Router from "@koa/router";
import express from "express";
import fileUpload from "express-fileupload";
import Fastify from "fastify";
import fastifyRawBody from "fastify-raw-body";
import * as h3 from "h3/node";
import * as h3v1 from "h3-v1";
import { Hono } from "hono";
import { paramsPlugin } from "http-params-serializable/fastify";
import Koa from "koa";
import { koaBody } from "koa-body";
import multer from "multer";
import { createRequest } from "node-mocks-http";
import { handle } from "./thing.mjs";

const ROUTE = "/things/:id";
const tempDir = process.env.TMPDIR;
const idOf = (req) => decodeURIComponent(/things\/([^?]*)/.exec(req.url)[1]);
const bytesOf = async (req) => Buffer.concat(await req.toArray());
const respond = (read) => async (req, res) => res.end(JSON.stringify(await read(req)));
const keepRaw = (req, _res, bytes) => (req.rawBody = bytes);
const limit = "5mb";

const expressApp = (...middleware) => express().post(ROUTE, ...middleware, respond(handle));

const koaApp = (...middleware) =>
  new Koa()
    .use(new Router().post(ROUTE, ...middleware, async (ctx) => (ctx.body = await handle(ctx))).routes())
    .callback();

const honoApp = (first) =>
  getRequestListener(new Hono().post(ROUTE, async (c) => (await first?.(c.req), c.json(await handle(c)))).fetch);

async function fastifyApp(setUp) {
  const app = Fastify({ bodyLimit: 5e6 });
  await setUp(app);
  await app.register(async (scope) => scope.post(ROUTE, (request) => handle(request))).ready();
  return app.routing;
}
const beside = (plugin, options) => (app) => app.register(paramsPlugin).register(plugin, options);
const piping = (through) => (app) =>
  app.register(paramsPlugin).addHook("preParsing", async (request, _reply, payload) => through(payload, request));
const inflating = (payload, { headers }) =>
  headers["content-encoding"]
    ? Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: Number(headers["content-length"]) })
    : payload;

function h3v1App(first, adapter = h3v1.toNodeListener) {
  const handler = h3v1.eventHandler(async (event) => (await first?.(event), handle(event)));
  return adapter(h3v1.createApp().use(h3v1.createRouter().post(ROUTE, handler)));
}

const h3App = (first) =>
  h3.toNodeHandler(new h3.H3().post(ROUTE, async (event) => (await first?.(event), handle(event))));

/** What API Gateway would hand a Lambda for this request. */
async function gatewayEvent(req, version, isBase64Encoded) {
  const { pathname, search, searchParams } = new URL(req.url, "http://localhost");
  const body = (await bytesOf(req)).toString(isBase64Encoded ? "base64" : "utf8") || null;
  const shared = { body, isBase64Encoded, requestContext: { http: { method: "POST" }, identity: {} } };
  const { cookie, ...headers } = req.headers;
  if (version === 2)
    return {
      ...shared,
      version: "2.0",
      rawPath: pathname,
      rawQueryString: search.slice(1),
      headers,
      cookies: cookie?.split("; "),
      pathParameters: { id: idOf(req) },
    };
  return {
    ...shared,
    httpMethod: "POST",
    path: pathname,
    multiValueHeaders: Object.fromEntries(
      Object.entries(req.headers).map(([name, value]) => [name.toUpperCase(), [value]]),
    ),
    multiValueQueryStringParameters: search
      ? Object.fromEntries([...searchParams.keys()].map((key) => [key, searchParams.getAll(key)]))
      : null,
    pathParameters: { id: pathname.split("/")[2] },
  };
}

const lambda = serverlessExpress({ app: expressApp(), logSettings: { level: "error" } });
const form = (request) => /form/.test(request.header("content-type"));

const SETUPS = {
  "node:http": respond((req) => handle(req, { path: Promise.resolve({ id: idOf(req) }) })),
  Express: expressApp(),
  "express.json and urlencoded": expressApp(express.json({ limit }), express.urlencoded({ extended: true, limit })),
  "the same, keeping bytes": expressApp(
    express.json({ limit, verify: keepRaw }),
    express.urlencoded({ extended: true, limit, verify: keepRaw }),
  ),
  "express.raw": expressApp(express.raw({ type: "*/*", limit })),
  "express.text": expressApp(express.text({ type: "*/*", limit })),
  multer: expressApp(multer().any()),
  "multer on disk": expressApp(multer({ dest: tempDir }).fields([{ name: "docs[]" }])),
  "express-fileupload": expressApp(fileUpload()),
  "express-fileupload on disk, nested": expressApp(
    fileUpload({ useTempFiles: true, tempFileDir: tempDir, parseNested: true }),
  ),
  "a reader that keeps nothing": expressApp((req, _res, next) => req.resume().on("end", next)),
  Fastify: await fastifyApp((app) => app.register(paramsPlugin).register(paramsPlugin)),
  "@fastify/formbody after the plugin": await fastifyApp(beside(formbody)),
  "@fastify/formbody before it": await fastifyApp((app) => app.register(formbody).register(paramsPlugin)),
  "@fastify/multipart": await fastifyApp(beside(fastifyMultipart)),
  "@fastify/multipart, attached": await fastifyApp(beside(fastifyMultipart, { attachFieldsToBody: true })),
  "@fastify/multipart, keyValues": await fastifyApp(beside(fastifyMultipart, { attachFieldsToBody: "keyValues" })),
  "fastify-raw-body": await fastifyApp(beside(fastifyRawBody)),
  "fastify-raw-body, as bytes": await fastifyApp(beside(fastifyRawBody, { encoding: false })),
  "fastify-raw-body, then a slow hook": await fastifyApp((app) =>
    beside(fastifyRawBody)(app).addHook("preHandler", () => new Promise((resolve) => setTimeout(resolve, 30))),
  ),
  "a preParsing hook that pipes": await fastifyApp(piping((payload) => payload.pipe(new PassThrough()))),
  "a preParsing hook that inflates": await fastifyApp(piping(inflating)),
  Koa: koaApp(),
  "@koa/bodyparser": koaApp(bodyParser({ formLimit: limit })),
  "koa-body": koaApp(koaBody({ multipart: true, formLimit: limit, formidable: { uploadDir: tempDir } })),
  Hono: honoApp(),
  "Hono after text()": honoApp((request) => request.text()),
  "Hono after arrayBuffer()": honoApp((request) => request.arrayBuffer()),
  "Hono after formData()": honoApp(
    (request) => form(request) && !request.header("content-encoding") && request.formData(),
  ),
  "Hono after parseBody()": honoApp((request) => request.parseBody()),
  "h3 1": h3v1App(),
  "h3 1 after readBody": h3v1App((event) => h3v1.readBody(event).catch(() => {})),
  "h3 1 on Fetch": getRequestListener(h3v1App(undefined, h3v1.toWebHandler)),
  "h3 2": h3App(),
  "h3 2 after it was read": h3App((event) => event.req.text()),
  "API Gateway 1.0": respond(async (req) => handle(await gatewayEvent(req, 1, true))),
  "API Gateway 2.0": respond(async (req) => handle(await gatewayEvent(req, 2, true))),
  "API Gateway, as text": respond(async (req) => handle(await gatewayEvent(req, 2, false))),
  "serverless-express": respond(async (req) => JSON.parse((await lambda(await gatewayEvent(req, 2, true), {})).body)),
  "node-mocks-http": respond(async (req) =>
    handle(
      createRequest({
        method: "POST",
        url: req.url,
        headers: req.headers,
        params: { id: idOf(req) },
        body: await bytesOf(req),
      }),
    ),
  ),
};

const ports = {};
for (const [name, listener] of Object.entries(SETUPS)) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  ports[name] = server.address().port;
}
const index = createServer((_req, res) => res.end(JSON.stringify(ports))).listen(0, "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${index.address().port}`),
);
