import type { FastifyInstance, FastifyRequest } from "fastify";
import { ParamError } from "../index";
import { KEPT_BODY, RESPONSE, type Handoff } from "../request/handoff";

/** The options of `paramsPlugin`. */
export interface ParamsPluginOptions {
  /** `false` leaves every `ParamError` to your own error handler. By default it is sent as `application/problem+json`. */
  readonly problems?: boolean;
}

const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];
const JSON_SUFFIX = /^[^/]+\/[^;]+\+json(?:;|$)/;

function handoffOf(request: FastifyRequest): Handoff {
  return request.raw as Handoff;
}

/** Parses JSON as Fastify would, for the routes that use `request.body`, and keeps the bytes for `fromRequest`. */
function keepJsonBytes(app: FastifyInstance): void {
  const { onProtoPoisoning = "error", onConstructorPoisoning = "error" } = app.initialConfig;
  const parse = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  app.removeContentTypeParser("application/json");
  for (const type of ["application/json", JSON_SUFFIX]) {
    app.addContentTypeParser(type, { parseAs: "buffer" }, (request, bytes: Buffer, done) => {
      void parse(request, bytes.toString(), (error, body: unknown) => {
        // What parsed is plain, whatever the header says: a hook may have inflated it.
        handoffOf(request)[KEPT_BODY] = { bytes, isInflated: !error };
        const isBeyondFastify =
          bytes.length === 0 || bytes.includes(0) || request.headers["content-encoding"] !== undefined;
        done(isBeyondFastify ? null : error, body);
      });
    });
  }
}

/**
 * Lets forms and uploads reach `fromRequest`, keeps 64-bit JSON ids exact, removes temporary files after the response,
 * and sends a `ParamError` as `application/problem+json`.
 *
 * @example
 * app.register(paramsPlugin);
 */
export function paramsPlugin(instance: object, { problems = true }: ParamsPluginOptions, done: () => void): void {
  // Its type is left open, as Nest brings a copy of Fastify whose types do not match those of another.
  const app = instance as FastifyInstance;
  keepJsonBytes(app);
  // These parsers leave the stream unread, for `fromRequest` and its own limits.
  for (const type of FORM_TYPES) {
    if (!app.hasContentTypeParser(type)) app.addContentTypeParser(type, (_request, _stream, next) => next(null));
  }
  app.addHook("onRequest", (request, reply, next) => {
    handoffOf(request)[RESPONSE] = reply.raw;
    next();
  });
  if (problems) {
    app.setErrorHandler((error, _request, reply) => {
      if (!(error instanceof ParamError)) throw error;
      return reply.status(error.status).type("application/problem+json").send(error.toProblem());
    });
  }
  done();
}

// What fastify-plugin would set: the plugin acts on the instance that registers it, and not on a child of that.
Object.assign(paramsPlugin, { [Symbol.for("skip-override")]: true });
