// npx tsx examples/frameworks/koa.ts
import { bodyParser } from "@koa/bodyparser";
import Router from "@koa/router";
import { ParamError } from "http-params-serializable";
import Koa, { type Middleware } from "koa";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";

const update: Middleware = async (ctx) => {
  ctx.body = await UpdateUser.fromRequest(ctx);
};

const problems: Middleware = (ctx, next) =>
  next().catch((error) =>
    error instanceof ParamError
      ? Object.assign(ctx, { status: error.status, body: error.toProblem(), type: "application/problem+json" })
      : Promise.reject(error),
  );

const router = new Router().put("/users/:id", update).put("/parsers/users/:id", bodyParser(), update);

announce(new Koa().use(problems).use(router.routes()).listen(port, host));
