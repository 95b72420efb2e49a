import type { FastifyInstance, FastifyRequest } from "fastify";
import { ParamError, rawBody } from "../core";
import { HANDOFF, type HandedOver, type Handoff } from "../request/node/adapters/handoff";

/** The options of `paramsPlugin`. */
export interface ParamsPluginOptions {
  /** `false` leaves every `ParamError` to your own error handler. By default it is sent as `application/problem+json`. */
  readonly problems?: boolean;
  /** More content types to let through to `fromRequest`, such as those of a raw upload: `["image/*"]`. */
  readonly contentTypes?: readonly string[];
}

type Done = (error: Error | null, body?: unknown) => void;

const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];
const INSTALLED = Symbol.for("http-params-serializable.plugin");

function handoffOf(request: FastifyRequest): Handoff {
  return ((request.raw as HandedOver)[HANDOFF] ??= {});
}

/** Parses JSON as Fastify would, for the routes that use `request.body`, and keeps the bytes for `fromRequest`. */
function jsonParser(app: FastifyInstance): (request: FastifyRequest, bytes: Buffer, done: Done) => void {
  const { onProtoPoisoning = "error", onConstructorPoisoning = "error" } = app.initialConfig;
  const parse = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  return (request, sent, done) => {
    handoffOf(request).bytes = sent;
    if (sent.length === 0) return done(null);
    // What parses as it is, is plain whatever the header says: a hook may have inflated it.
    void parse(request, sent.toString(), (error, body: unknown) => {
      if (!error) return done(null, body);
      decompressed(request, sent).then((bytes) => {
        handoffOf(request).bytes = bytes;
        void parse(request, textOf(bytes, request.headers["content-type"]), done);
      }, done);
    });
  };
}

function decompressed({ headers, routeOptions }: FastifyRequest, body: Buffer): Promise<Uint8Array> {
  const encoded = new Request("http://localhost", {
    method: "POST",
    body,
    headers: { "content-encoding": headers["content-encoding"] ?? "" },
  });
  return rawBody(encoded, { limits: { bodyBytes: routeOptions.bodyLimit } });
}

/** Fastify reads only UTF-8. JSON starts with ASCII, so UTF-16 shows in a byte order mark or a zero byte. */
function textOf(bytes: Uint8Array, contentType = ""): string {
  const isWide = /utf-16/i.test(contentType) || bytes[0]! >= 0xfe;
  return new TextDecoder(!isWide ? "utf-8" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-16le").decode(
    bytes,
  );
}

function unsupportedType(): Error {
  return Object.assign(new Error("Unsupported Media Type"), {
    code: "FST_ERR_CTP_INVALID_MEDIA_TYPE",
    statusCode: 415,
  });
}

/** `hasContentTypeParser` cannot see a parser for `*`, and adding one would replace it in silence. */
function hasCatchAll(scope: FastifyInstance): boolean {
  const key = Object.getOwnPropertySymbols(scope).find(
    ({ description }) => description === "fastify.contentTypeParser",
  );
  const table = key && (Reflect.get(scope, key) as { customParsers?: Map<string, unknown> });
  return table?.customParsers?.has("") === true;
}

/** Fills in for the types that a scope has no parser of its own for. It runs once the app has added all of those. */
function addParsers(scope: FastifyInstance, types: readonly string[]): void {
  const parseJson = jsonParser(scope);
  try {
    if (scope.hasContentTypeParser("application/json"))
      scope.addContentTypeParser("application/json", { parseAs: "buffer" }, parseJson);
  } catch (error) {
    // Fastify lets only its own JSON parser be replaced.
    if ((error as { code?: string }).code !== "FST_ERR_CTP_ALREADY_PRESENT") throw error;
  }
  if (hasCatchAll(scope)) return;
  scope.addContentTypeParser("*", (request, payload, done) => {
    const type = request.headers["content-type"]?.split(";")[0]!.trim().toLowerCase() ?? "";
    // The stream stays unread, for `fromRequest` and its own limits.
    handoffOf(request).payload = payload;
    if (request.is404 || [type, type.replace(/\/.*/, "/*"), "*/*"].some((each) => types.includes(each)))
      return done(null);
    if (!type.endsWith("+json")) return done(unsupportedType());
    rawBody(request, { limits: { bodyBytes: request.routeOptions.bodyLimit } }).then(
      (bytes) => parseJson(request, Buffer.from(bytes), done),
      done,
    );
  });
}

/**
 * Lets forms and uploads reach `fromRequest`, keeps 64-bit JSON ids exact, removes temporary files after the response,
 * and sends a `ParamError` as `application/problem+json`. The app's own content type parsers stay.
 *
 * @example
 * app.register(paramsPlugin);
 */
export function paramsPlugin(
  instance: object,
  { problems = true, contentTypes = [] }: ParamsPluginOptions,
  done: () => void,
): void {
  // Its type is left open, as Nest brings a copy of Fastify whose types do not match those of another.
  const app = instance as FastifyInstance & { [INSTALLED]?: { types: string[]; sendsProblems: boolean } };
  const outer = app[INSTALLED];
  const types = [...(outer?.types ?? FORM_TYPES), ...contentTypes.map((type) => type.toLowerCase())];
  app[INSTALLED] = { types, sendsProblems: problems || outer?.sendsProblems === true };
  if (!outer) {
    // Each scope has a table of parsers of its own.
    const scopes = [app];
    app.addHook("onRegister", (scope) => void scopes.push(scope));
    app.addHook("onReady", (ready) => {
      for (const scope of scopes) addParsers(scope, scope[INSTALLED]!.types);
      ready();
    });
    app.addHook("onRequest", (request, reply, next) => {
      handoffOf(request).response = reply.raw;
      next();
    });
  }
  if (problems && !outer?.sendsProblems) {
    app.setErrorHandler((error, _request, reply) => {
      if (!(error instanceof ParamError)) throw error;
      return reply.status(error.status).type("application/problem+json").send(error.toProblem());
    });
  }
  done();
}

// What fastify-plugin would set: the plugin acts on the instance that registers it, and not on a child of that.
Object.assign(paramsPlugin, { [Symbol.for("skip-override")]: true });
