import { modelOf, type ParamSerializable } from "../../declare/param-serializable";
import { isRequired, isSection, isWholeBody, routesOf, type Route } from "../../model/keys/routes";
import { Source, sourceNamed } from "../../model/keys/sources";
import { keyOf } from "../../model/keys/spelling";
import { rootPath } from "../../model/keys/wire-path";
import { Kind, type ClassModel, type Shape } from "../../model/model";
import type { BodyFormat } from "../../model/options";
import { isUnion } from "../../model/shape-tests";
import { verified } from "../../model/verify";
import { USUAL_TYPES } from "../../request/wire/content-type";
import { LocalDefinitions, type Components } from "../schemas/definitions";
import { holdsFile, needsKeys, SchemaBuilder, type SchemaSettings } from "../schemas/schema-builder";
import { defined, type JSONSchema, type SchemaTarget } from "../schemas/schema-keywords";
import { parseEndpoint, placeFields, takesFile, type Endpoint, type Placement } from "./placement";
import { holdsItself, isFlatObject, namedStyleOf, pairStyleOf } from "./styles";

/** An OpenAPI Parameter Object. */
export interface OpenAPIParameter {
  name: string;
  in: "path" | "query" | "header" | "cookie";
  required: boolean;
  description?: string;
  deprecated?: boolean;
  style?: string;
  explode?: boolean;
  schema?: JSONSchema;
  content?: Record<string, { schema: JSONSchema }>;
}

/** The request's half of an OpenAPI Operation Object. Add `responses` and the rest to it. */
export interface OpenAPIOperation {
  parameters: OpenAPIParameter[];
  requestBody?: {
    required: boolean;
    content: Record<string, { schema: JSONSchema; encoding?: Record<string, Record<string, unknown>> }>;
  };
}

/** The options of `openAPIOperation` and `openAPIDocument`. */
export interface OpenAPIOptions {
  /** Default `"openapi-3.1"`. */
  readonly target?: "openapi-3.1" | "openapi-3.0";
}

export function schemaTargetOf({ target = "openapi-3.1" }: OpenAPIOptions): SchemaTarget {
  if (target !== "openapi-3.1" && target !== "openapi-3.0")
    throw new TypeError(`There is no OpenAPI target "${String(target)}"; use openapi-3.1 or openapi-3.0`);
  return target === "openapi-3.0" ? target : "draft-2020-12";
}

function pointerTo(...names: (string | number)[]): string {
  return names
    .map((name) => `/${encodeURIComponent(String(name).replaceAll("~", "~0").replaceAll("/", "~1"))}`)
    .join("");
}

/** Whether every value of a shape holds a file. */
function needsFile(shape: Shape, around: readonly Shape[] = []): boolean {
  if (shape.optional || shape.nullable || around.includes(shape)) return false;
  const fields = shape.kind === Kind.Object ? shape.model.fields : [];
  return holdsFile(shape) || fields.some((field) => !field.mayBeAbsent && needsFile(field.shape, [...around, shape]));
}

const mediaTypesOf = ({ options }: Shape): string[] =>
  options.accept?.split(",").filter((type) => type.includes("/")) ?? [];

export class OperationBuilder {
  private readonly parameters: OpenAPIParameter[] = [];

  /** With no `components`, what holds itself is defined inside the operation. */
  constructor(
    private readonly model: ClassModel,
    private readonly endpoint: Endpoint,
    private readonly target: SchemaTarget,
    private readonly components?: Components,
  ) {}

  build({ path, query, header, cookie, body }: Placement): OpenAPIOperation {
    for (const [name, route] of path) {
      if (route) this.addParameter(route, "path", true, name);
      else this.parameters.push({ name, in: "path", required: true, schema: { type: "string" } });
    }
    for (const route of query) this.addQuery(route, false);
    for (const route of header) this.addParameter(route, "header", isRequired(route));
    for (const route of cookie) this.addParameter(route, "cookie", isRequired(route));
    return { parameters: this.parameters, ...(body.length > 0 && { requestBody: this.requestBody(body) }) };
  }

  private schemaAt(
    place: (string | number)[],
    settings: Pick<SchemaSettings, "source" | "withoutFiles">,
    build: (builder: SchemaBuilder) => JSONSchema,
  ): JSONSchema {
    const { target, endpoint } = this;
    // OpenAPI 3.0 allows no keyword of ours in a schema but an extension.
    const local = new LocalDefinitions(
      target,
      pointerTo("paths", endpoint.path, endpoint.method, ...place, "schema"),
      target === "openapi-3.0" ? "x-definitions" : undefined,
    );
    return local.addTo(
      build(new SchemaBuilder(this.model, { ...settings, target, view: "input" }, this.components ?? local)),
    );
  }

  /** No style reaches below one level, so each field of a deeper class, or of a flattened union's member, is a parameter. */
  private addQuery(route: Route, isOneOfSeveral: boolean): void {
    const { field, via } = route;
    const { shape } = field;
    const classesIn = (each: Shape): Shape[] => (isUnion(each) ? each.members.flatMap(classesIn) : [each]);
    const isDeep = shape.kind === Kind.Object && (route.prefix !== null || !isFlatObject(shape)) && !holdsItself(shape);
    if (!isDeep && !(field.flatten && isUnion(shape)))
      return this.addParameter(route, "query", !isOneOfSeveral && isRequired(route));
    for (const { model } of classesIn(shape)) {
      for (const inner of routesOf(model, Source.Query, false))
        if (inner.field.flatten || !isSection(inner.field))
          this.addQuery({ ...inner, via: [...via, field, ...inner.via] }, isOneOfSeveral || !isDeep);
    }
  }

  private addParameter(route: Route, where: OpenAPIParameter["in"], required: boolean, pathName?: string): void {
    const { field } = route;
    const { shape } = field;
    const { description, deprecated } = field.parts;
    const source = sourceNamed(where);
    const place = rootPath(this.model).route(route);
    const name = pathName ?? (place.key || field.name);
    const style =
      where !== "query"
        ? namedStyleOf(shape, source)
        : place.key === ""
          ? { style: "form", explode: true }
          : pairStyleOf(shape);
    const pointer = [
      "parameters",
      this.parameters.length,
      ...(style === "json" ? ["content", "application/json"] : []),
    ];
    const { separator = "," } = shape.options;
    // Outside a query no style has another separator than the comma.
    const schema =
      where !== "query" && separator !== ","
        ? { type: "string", description: `Items joined by "${separator}"` }
        : this.schemaAt(pointer, { source }, (builder) => builder.ofField(field, place));
    // The members of a flattened union share keys, such as their tag's.
    const twin = this.parameters.find((other) => other.in === where && other.name === name);
    if (twin?.schema && JSON.stringify(twin.schema) !== JSON.stringify(schema))
      twin.schema = { anyOf: [twin.schema, schema] };
    if (twin) return;
    const spelling = style === "json" ? { content: { "application/json": { schema } } } : { ...style, schema };
    this.parameters.push({ name, in: where, required, ...defined({ description, deprecated }), ...spelling });
  }

  /** The content types of a body, and what each is read as. */
  private bodyTypes(routes: readonly Route[]): [string, BodyFormat | undefined][] {
    const { contentTypes } = this.model.options;
    const whole = routes.find(({ field }) => isWholeBody(field))?.field.shape;
    const types = Object.entries(contentTypes ?? USUAL_TYPES);
    if (whole?.isLeaf) {
      const usual = whole.scalar
        ? ["text/plain"]
        : mediaTypesOf(whole).length > 0
          ? mediaTypesOf(whole)
          : ["application/octet-stream"];
      return (contentTypes ? Object.keys(contentTypes) : usual).map((type) => [type, undefined]);
    }
    if (whole) return types.filter(([, format]) => format === "json");
    const isMultipartOnly = routes.some((route) => isRequired(route) && needsFile(route.field.shape));
    return types.filter(([, format]) =>
      format === "multipart" ? contentTypes || routes.some(takesFile) : !isMultipartOnly,
    );
  }

  private requestBody(routes: readonly Route[]): OpenAPIOperation["requestBody"] {
    const content = this.bodyTypes(routes).map(([type, format]) => {
      const withoutFiles = (format === "json" || format === "urlencoded") && routes.some(takesFile);
      const schema = this.schemaAt(["requestBody", "content", type], { source: Source.Body, withoutFiles }, (builder) =>
        builder.ofRoutes(routes),
      );
      const encoding =
        format &&
        format !== "json" &&
        this.encodingOf(
          format,
          routes.filter(({ field }) => !withoutFiles || !holdsFile(field.shape)),
        );
      return [type, { schema, ...(encoding && { encoding }) }] as const;
    });
    return { required: routes.some(needsKeys), content: Object.fromEntries(content) };
  }

  private encodingOf(format: BodyFormat, routes: readonly Route[]): Record<string, JSONSchema> | undefined {
    const entries = routes.map((route): [string, JSONSchema] => {
      const { field, prefix } = route;
      if (prefix !== null) return [prefix, { style: "deepObject", explode: true }];
      const { shape } = field;
      // Only a part's own type can tell `jsonValue()` that its text is JSON.
      const isJsonPart = shape.kind === Kind.JsonValue && format === "multipart";
      const style = field.flatten ? {} : isJsonPart ? "json" : pairStyleOf(shape);
      const contentType = holdsFile(shape)
        ? mediaTypesOf(shape.kind === Kind.List ? shape.item : shape).join(", ") || undefined
        : "application/json";
      return [
        keyOf(field, rootPath(this.model).route(route).spelling),
        holdsFile(shape) || style === "json" ? defined({ contentType }) : style,
      ];
    });
    const needed = entries.filter(([, encoding]) => Object.keys(encoding).length > 0);
    return needed.length > 0 ? Object.fromEntries(needed) : undefined;
  }
}

/**
 * The `parameters` and `requestBody` of an OpenAPI operation. A field with no pin goes in the path if that names it,
 * else in the body, or in the query for a method that has no body. Put the result under that very path and method.
 *
 * @example
 * const paths = { "/users/{id}": { put: { ...openAPIOperation(UpdateUser, "PUT /users/{id}"), responses } } };
 */
export function openAPIOperation(
  Class: new () => ParamSerializable,
  route: string,
  options: OpenAPIOptions = {},
): OpenAPIOperation {
  const model = verified(modelOf(Class));
  const endpoint = parseEndpoint(route, "openAPIOperation");
  return new OperationBuilder(model, endpoint, schemaTargetOf(options)).build(placeFields(model, endpoint));
}
