import { modelOf, type ParamSerializable } from "../declare/param-serializable";
import { ParamDefinitionError } from "../issues/definition-error";
import { Channel, channelOf } from "../model/channels";
import type { ClassModel, Field } from "../model/class-model";
import { foldKey } from "../model/key-trie";
import type { ParamSource } from "../model/options";
import { isRequired, isSection, routesOf, type Route } from "../model/routes";
import { Kind, reaches, type Shape } from "../model/shape";
import { keyOf } from "../model/spelling";
import { Trail } from "../model/trail";
import { verified } from "../model/verify";
import { holdsFile, SchemaBuilder } from "./schema-builder";
import { defined, type JSONSchema } from "./schema-keywords";

/** An OpenAPI 3.1 Parameter Object. */
export interface OpenAPIParameter {
  name: string;
  in: "path" | "query" | "header" | "cookie";
  required: boolean;
  description?: string;
  style?: string;
  explode?: boolean;
  schema?: JSONSchema;
  content?: Record<string, { schema: JSONSchema }>;
}

/** The request's half of an OpenAPI 3.1 Operation Object. Add `responses` and the rest to it. */
export interface OpenAPIOperation {
  parameters: OpenAPIParameter[];
  requestBody?: {
    required: boolean;
    content: Record<string, { schema: JSONSchema; encoding?: Record<string, Record<string, unknown>> }>;
  };
}

const WITHOUT_BODY = ["get", "head", "delete", "options", "trace"];
const SEPARATOR_STYLES: Record<string, string> = { ",": "form", " ": "spaceDelimited", "|": "pipeDelimited" };

/** How a value that has parts is spelt in a query or a form. */
function styleOf(shape: Shape): { style?: string; explode?: boolean } {
  if (shape.isLeaf) return {};
  const isFlat = (shape.kind === Kind.List || shape.kind === Kind.Tuple) && shape.members.every(({ isLeaf }) => isLeaf);
  const separated = SEPARATOR_STYLES[shape.rules.separator ?? ""];
  return separated ? { style: separated, explode: false } : { style: isFlat ? "form" : "deepObject", explode: true };
}

function pointerTo(...names: (string | number)[]): string {
  return names
    .map((name) => `/${encodeURIComponent(String(name).replaceAll("~", "~0").replaceAll("/", "~1"))}`)
    .join("");
}

function takesFile({ field }: Route): boolean {
  return reaches(field.shape, ({ kind }) => kind === Kind.File);
}

/** Whether every value of a shape holds a file. */
function needsFile(shape: Shape, around: readonly Shape[] = []): boolean {
  if (shape.optional || shape.nullable || around.includes(shape)) return false;
  const fields = shape.kind === Kind.Object ? shape.model.fields : [];
  return holdsFile(shape) || fields.some((field) => !field.mayBeAbsent && needsFile(field.shape, [...around, shape]));
}

class OperationBuilder {
  private readonly parameters: OpenAPIParameter[] = [];
  private readonly root: Trail;
  private readonly pointer: string;
  /** The unpinned fields that the path has taken. */
  private readonly inPath = new Set<Field>();

  constructor(
    private readonly model: ClassModel,
    private readonly method: string,
    private readonly path: string,
  ) {
    this.root = Trail.root(model);
    this.pointer = pointerTo("paths", path, method);
  }

  build(): OpenAPIOperation {
    const hasBody = !WITHOUT_BODY.includes(this.method);
    const goesInBody = (route: Route): boolean => hasBody || takesFile(route);
    this.addPath();
    for (const route of this.routes("query")) if (route.from || !goesInBody(route)) this.addParameter(route, "query");
    for (const source of ["header", "cookie"] as const)
      for (const route of this.routes(source)) this.addParameter(route, source);
    const body = this.routes("body").filter((route) => route.from ?? goesInBody(route));
    return { parameters: this.parameters, ...(body.length > 0 && { requestBody: this.requestBody(body) }) };
  }

  private routes(source: ParamSource): Route[] {
    return routesOf(this.model, channelOf(source), true).filter(
      ({ field }) => !this.inPath.has(field) && !isSection(field),
    );
  }

  private addPath(): void {
    const routes = this.routes("path");
    for (const [, name] of this.path.matchAll(/\{([^}]+)\}/g)) {
      const route = routes.find(({ field }) =>
        field.key === undefined ? foldKey(field.name) === foldKey(name!) : field.key === name,
      );
      if (route) this.addParameter(route, "path", name);
      else this.parameters.push({ name: name!, in: "path", required: true, schema: { type: "string" } });
      if (route) this.inPath.add(route.field);
    }
    const stray = routes.find((route) => route.from && isRequired(route) && !this.inPath.has(route.field));
    if (stray)
      throw new ParamDefinitionError(
        `${stray.field.label}: it is pinned to the path; add {${stray.field.key ?? stray.field.name}} to "${this.path}"`,
      );
  }

  private addParameter(route: Route, source: OpenAPIParameter["in"], name?: string): void {
    const { shape, parts } = route.field;
    const trail = this.root.route(route);
    const isJson = shape.kind === Kind.Json;
    const pointer =
      this.pointer +
      pointerTo("parameters", this.parameters.length, ...(isJson ? ["content", "application/json"] : []), "schema");
    const builder = new SchemaBuilder(this.model, {
      target: "draft-2020-12",
      view: "input",
      channel: channelOf(source),
      pointer,
    });
    const schema = builder.ofParameter(route, trail);
    this.parameters.push({
      name: name ?? trail.key,
      in: source,
      required: source === "path" || isRequired(route),
      ...(parts.description !== undefined && { description: parts.description }),
      ...(source === "query" && styleOf(shape)),
      ...(isJson ? { content: { "application/json": { schema } } } : { schema }),
    });
  }

  private requestBody(routes: readonly Route[]): OpenAPIOperation["requestBody"] {
    const isMultipartOnly = routes.some((route) => isRequired(route) && needsFile(route.field.shape));
    const types = [
      ...(isMultipartOnly ? [] : ["application/json", "application/x-www-form-urlencoded"]),
      ...(routes.some(takesFile) ? ["multipart/form-data"] : []),
    ];
    const content = types.map((type) => {
      const withoutFiles = type !== "multipart/form-data";
      const pointer = this.pointer + pointerTo("requestBody", "content", type, "schema");
      const builder = new SchemaBuilder(this.model, {
        target: "draft-2020-12",
        view: "input",
        channel: Channel.Body,
        pointer,
        withoutFiles,
      });
      const encoding =
        type === "application/json"
          ? undefined
          : this.encodingOf(routes.filter(({ field }) => !withoutFiles || !holdsFile(field.shape)));
      return [type, { schema: builder.ofRoutes(routes, this.root), ...(encoding && { encoding }) }] as const;
    });
    return { required: routes.some(isRequired), content: Object.fromEntries(content) };
  }

  private encodingOf(routes: readonly Route[]): Record<string, JSONSchema> | undefined {
    const entries = routes.map((route): [string, JSONSchema] => {
      const { field, prefix } = route;
      if (prefix !== null) return [prefix, { style: "deepObject", explode: true }];
      const { shape } = field;
      const types = (shape.kind === Kind.List ? shape.item : shape).rules.accept
        ?.split(",")
        .filter((type) => type.includes("/"));
      const contentType = shape.kind === Kind.Json ? "application/json" : types?.join(", ") || undefined;
      return [
        keyOf(field, this.root.route(route).spelling),
        holdsFile(shape) || contentType ? defined({ contentType }) : styleOf(shape),
      ];
    });
    const needed = entries.filter(([, encoding]) => Object.keys(encoding).length > 0);
    return needed.length > 0 ? Object.fromEntries(needed) : undefined;
  }
}

/**
 * The `parameters` and `requestBody` of an OpenAPI 3.1 operation. A field with no pin goes in the path if that names it,
 * else in the body, or in the query for a method that has no body. Put the result under that very path and method.
 *
 * @example
 * const paths = { "/users/{id}": { put: { ...openAPIOperation(UpdateUser, "PUT /users/{id}"), responses } } };
 */
export function openAPIOperation(Class: new () => ParamSerializable, route: string): OpenAPIOperation {
  const [, method, path] = /^([a-z]+) +(\/\S*)$/i.exec(route) ?? [];
  if (!method || !path) throw new TypeError(`openAPIOperation needs a method and a path, as in "PUT /users/{id}"`);
  return new OperationBuilder(verified(modelOf(Class)), method.toLowerCase(), path).build();
}
