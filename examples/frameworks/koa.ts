// npx tsx examples/frameworks/koa.ts
import { bodyParser } from "@koa/bodyparser";
import Router from "@koa/router";
import { ParamError } from "http-params-serializable";
import Koa, { type Middleware } from "koa";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";
import { receiveWebhook } from "../webhook";
import { AddAddresses, AddPhoto } from "../whole-bodies";

const routes = (prefix: string, ...middleware: Middleware[]): Router =>
  new Router({ prefix })
    .put("/users/:id", ...middleware, async (ctx) => (ctx.body = await UpdateUser.fromRequest(ctx)))
    .post("/addresses", ...middleware, async (ctx) => (ctx.body = await AddAddresses.fromRequest(ctx)))
    .post("/photos", ...middleware, async (ctx) => (ctx.body = await AddPhoto.fromRequest(ctx)))
    .post("/webhook", ...middleware, async (ctx) => (ctx.body = await receiveWebhook(ctx)));

const problems: Middleware = (ctx, next) =>
  next().catch((error) =>
    error instanceof ParamError
      ? Object.assign(ctx, { status: error.status, body: error.toProblem(), type: "application/problem+json" })
      : Promise.reject(error),
  );

const app = new Koa().use(problems).use(routes("").routes()).use(routes("/parsers", bodyParser()).routes());

announce(app.listen(port, host));
