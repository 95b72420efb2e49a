import type { ParamSerializable } from "../../declare/param-serializable";
import { isDictionary, isFile } from "../../model/brands";
import { modelOfInstance } from "../../model/instances";
import { isWholeBody, routesOf, type Route } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { rootPath } from "../../model/keys/wire-path";
import { MAX_DEPTH } from "../../model/limits";
import type { ClassModel, Field } from "../../model/model";
import { NO_OPTIONS, type BodyFormat } from "../../model/options";
import { untransform } from "../../model/untransform";
import { verified } from "../../model/verify";
import { USUAL_TYPES } from "../../request/wire/content-type";
import { encodeComponent, wellFormed } from "../../text/percent-encoding";
import { valueAt, writeFormData, writeJsonBody } from "../../write/formats";
import { KeyStyle } from "../../write/state/key-style";
import { type PairSink, refuseValue, rethrowAt } from "../../write/state/writing";
import { writeFieldPairs } from "../../write/values/object-pairs";
import { cookieText, headerText, pathText } from "./named-text";
import { parseEndpoint, PATH_PARAMETER, placeFields, takesFile, type Placement } from "./placement";

/** The options of `toRequest`: those of a Fetch `Request`, but for the method and the body. */
export interface ToRequestOptions extends Omit<RequestInit, "method" | "body"> {
  /** What goes before the path. Default: the page's origin in a browser, and otherwise `http://localhost`. */
  readonly baseUrl?: string | URL;
}

/** Whether a value, or anything inside it, passes a test. `field` is the one that holds it, where a class does. */
function holds(value: unknown, test: (inner: unknown, field?: Field) => boolean, field?: Field, depth = 0): boolean {
  if (value === undefined || depth > MAX_DEPTH) return false;
  if (test(value, field)) return true;
  const own = field && !isFile(value) ? untransform(field.shape, value) : value;
  const fields = isDictionary(own)
    ? (modelOfInstance(own) ?? (field?.shape.parts.model && field.shape.model))?.fields
    : undefined;
  if (fields) return fields.some((inner) => holds(inner.valueIn(own as object), test, inner, depth + 1));
  const parts: unknown[] = Array.isArray(own) || isDictionary(own) ? Object.values(own) : own === value ? [] : [own];
  return parts.some((part) => holds(part, test, undefined, depth + 1));
}

/** Writes one instance as the parts of one request. */
class RequestWriter {
  constructor(
    private readonly model: ClassModel,
    private readonly instance: object,
    private readonly placement: Placement,
  ) {}

  /** Calls `write` with a route's value, unless it has none, and names its field in what that throws. */
  private withValue<T>(route: Route, write: (value: unknown) => T): T | undefined {
    try {
      const value = valueAt(route, this.instance);
      const isLeftOut =
        value === undefined || (value === null && route.field.shape.optional && !route.field.shape.nullable);
      return isLeftOut ? undefined : write(value);
    } catch (error) {
      rethrowAt(route.field, error);
    }
  }

  /** URLs end up in logs and histories. */
  private checkFitForUrl({ field, via, from }: Route, value: unknown): void {
    const isSecret =
      via.some(({ sensitive }) => sensitive) ||
      holds(value, (_, inner) => inner?.sensitive === true && !inner.from, field);
    if (isSecret && !from)
      refuseValue("it is sensitive, and would stand in the URL; use a method that has a body, or pin it");
  }

  path(template: string): string {
    for (const route of this.placement.unplaced)
      this.withValue(route, () => refuseValue(`it is pinned to the path, and "${template}" does not name it`));
    return template.replace(PATH_PARAMETER, (_, name: string) => {
      const route = this.placement.path.get(name);
      const text =
        route &&
        this.withValue(route, (value) => (this.checkFitForUrl(route, value), pathText(this.model, route, value)));
      if (text === undefined)
        throw new TypeError(
          `Cannot write ${route?.field.fullName ?? this.model.name}: the path needs a value for {${name}}`,
        );
      return text;
    });
  }

  query(): string {
    const { model } = this;
    const pairs: string[] = [];
    const add = (key: string, value: string | File): unknown =>
      pairs.push(
        `${encodeComponent(key)}=${typeof value === "string" ? encodeComponent(value) : refuseValue("a query cannot carry a file")}`,
      );
    for (const route of this.placement.query) {
      this.withValue(route, (value) => this.checkFitForUrl(route, value));
      const { field, via } = route;
      const owner =
        via.length === 0 ? this.instance : valueAt({ via: via.slice(0, -1), field: via.at(-1)! }, this.instance);
      if (!owner) continue;
      const outer = via.reduce((place, step) => place.field(step), rootPath(model));
      const isTop = via.every(({ flatten }) => flatten);
      // The field is written as its class would write it, with all of its siblings skipped.
      const skipped = new Set(field.owner.fields.filter((other) => other !== field));
      const sink: PairSink = { writing: { model, source: "query", skipped }, add };
      const own = via.length === 0 ? owner : untransform(via.at(-1)!.shape, owner);
      const prefix = isTop ? route.prefix : outer.key;
      writeFieldPairs(field.owner, own as object, "", sink, KeyStyle.of("none", NO_OPTIONS, outer.spelling), 0, {
        prefix,
      });
    }
    return pairs.join("&");
  }

  addHeaders(headers: Headers): void {
    const { model, placement } = this;
    const nameOf = (route: Route): string => {
      const { key } = rootPath(model).route(route);
      return /^[\w!#$%&'*+.^`|~-]+$/.test(key)
        ? key
        : refuseValue(`${JSON.stringify(key)} is no name for a header or a cookie; give it another key`);
    };
    for (const route of placement.header)
      this.withValue(route, (value) => headers.set(nameOf(route), headerText(model, route, value)));
    const cookies = placement.cookie.flatMap(
      (route) => this.withValue(route, (value) => `${nameOf(route)}=${cookieText(model, route, value)}`) ?? [],
    );
    // Of two cookies with one name the first is read, so ours go first.
    if (cookies.length > 0)
      headers.set("cookie", [...cookies, ...(headers.has("cookie") ? [headers.get("cookie")] : [])].join("; "));
  }

  body(headers: Headers): RequestInit["body"] {
    const { model, instance, placement } = this;
    const whole = placement.body.find(({ field }) => isWholeBody(field));
    if (whole?.field.shape.isLeaf)
      return this.withValue(whole, (value) => this.rawBody(untransform(whole.field.shape, value), headers));
    if (placement.body.length === 0 || (whole && valueAt(whole, instance) === undefined)) return undefined;
    const skipped = new Set(
      routesOf(model, Source.Body, true).flatMap(({ field }) =>
        placement.body.some((route) => route.field === field) ? [] : field,
      ),
    );
    const hasFile = placement.body.some(
      (route) => takesFile(route) && holds(valueAt(route, instance), isFile, route.field),
    );
    const [type, format] = this.typeFor(hasFile ? ["multipart"] : ["json", "urlencoded", "multipart"]);
    if (format === "multipart") return writeFormData(model, instance, NO_OPTIONS, skipped);
    headers.set("content-type", type);
    if (format === "json") return writeJsonBody(model, instance, NO_OPTIONS, skipped);
    return String(new URLSearchParams([...writeFormData(model, instance, NO_OPTIONS, skipped)] as [string, string][]));
  }

  /** The first content type that the class reads in one of these formats, the earlier ones first. */
  private typeFor(formats: readonly BodyFormat[]): [string, BodyFormat] {
    const types = Object.entries(this.model.options.contentTypes ?? USUAL_TYPES);
    const [type, format] = formats.flatMap((wanted) => types.filter(([, own]) => own === wanted))[0] ?? [];
    if (!type || !format)
      throw new TypeError(`Cannot write ${this.model.name}: none of its contentTypes can carry this body`);
    const usual = Object.keys(USUAL_TYPES).find((name) => USUAL_TYPES[name] === format)!;
    return [
      type === "*/*" ? usual : type.replace(/\*(?=\+)/, "x").replace("*", type.startsWith("text/") ? "plain" : "json"),
      format,
    ];
  }

  private rawBody(value: unknown, headers: Headers): File | string {
    if (!isFile(value) && typeof value !== "string") refuseValue("its value is no text and no File");
    const declared = Object.keys(this.model.options.contentTypes ?? {}).find((type) => !type.includes("*"));
    if (typeof value === "string") {
      if (value === "" || value.startsWith("\ufeff"))
        refuseValue("an empty body is no body, and a byte order mark is no text");
      if (declared && !headers.has("content-type")) headers.set("content-type", declared);
      return wellFormed(value);
    }
    const name = encodeURIComponent(wellFormed(value.name)).replace(
      /['()*]/g,
      (char) => `%${char.charCodeAt(0).toString(16)}`,
    );
    if (name !== "") headers.set("content-disposition", `attachment; filename*=UTF-8''${name}`);
    return value;
  }
}

/**
 * A Fetch `Request` that `fromRequest` reads back equal, with each field where `openAPIOperation` puts it. The body is
 * JSON, or multipart where a file is given. It throws rather than put a sensitive field that has no pin in the URL.
 *
 * @example
 * await fetch(toRequest(params, "PUT /users/{id}", { baseUrl: "https://api.example.com" }));
 */
export function toRequest(
  params: ParamSerializable,
  route: string,
  { baseUrl, ...init }: ToRequestOptions = {},
): Request {
  const own = isDictionary(params) ? modelOfInstance(params) : undefined;
  if (!own) throw new TypeError("toRequest needs an instance of a params class; make one with fromValues");
  const model = verified(own);
  const endpoint = parseEndpoint(route, "toRequest");
  const method = endpoint.method.toUpperCase();
  const placement = placeFields(model, endpoint);
  const writer = new RequestWriter(model, params, placement);
  const query = writer.query();
  const base = String(baseUrl ?? ("location" in globalThis ? "" : "http://localhost")).replace(/\/$/, "");
  const url = base + writer.path(endpoint.path) + (query && "?") + query;
  const headers = new Headers(init.headers);
  writer.addHeaders(headers);
  if (method !== "GET" && method !== "HEAD")
    return new Request(url, { ...init, method, headers, body: writer.body(headers) });
  const unsent = placement.body.find((each) => valueAt(each, params) !== undefined);
  if (unsent) throw new TypeError(`Cannot write ${unsent.field.fullName}: a ${method} request has no body`);
  return new Request(url, { ...init, method, headers });
}
