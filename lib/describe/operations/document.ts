import type { ConverterLike } from "../../converters/converter";
import { findShape } from "../../converters/resolve";
import { modelOf, type ParamSerializable } from "../../declare/param-serializable";
import type { Dictionary } from "../../model/brands";
import { isRequired } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { rootPath } from "../../model/keys/wire-path";
import { ClassModel } from "../../model/model";
import { verified } from "../../model/verify";
import { Components } from "../schemas/definitions";
import { SchemaBuilder } from "../schemas/schema-builder";
import type { JSONSchema, SchemaTarget } from "../schemas/schema-keywords";
import { OperationBuilder, schemaTargetOf, type OpenAPIOperation, type OpenAPIOptions } from "./operation";
import { parseEndpoint, placeFields, type Endpoint, type Placement } from "./placement";
import { PROBLEM_SCHEMA } from "./problem-schema";

/** One operation of `openAPIDocument`: its class, its responses, and any other members of an Operation Object. */
export interface OpenAPIRoute {
  readonly params?: new () => ParamSerializable;
  /** By status: a class or a converter, described as `toJSON()` shows it, or a Response Object. */
  readonly responses?: Readonly<
    Record<
      string | number,
      ConverterLike | { readonly description: string; readonly [member: string]: unknown } | { readonly $ref: string }
    >
  >;
  readonly [member: string]: unknown;
}

/** What `openAPIDocument` takes: its routes, and any other members of an OpenAPI Object. */
export interface OpenAPIDefinition {
  readonly info: { readonly title: string; readonly version: string; readonly [member: string]: unknown };
  /** By method and path, as in `"PUT /users/{id}"`. */
  readonly routes: Readonly<Record<string, (new () => ParamSerializable) | OpenAPIRoute>>;
  readonly [member: string]: unknown;
}

/** An OpenAPI document, as plain data. */
export interface OpenAPIDocument {
  openapi: string;
  info: OpenAPIDefinition["info"];
  paths: Record<
    string,
    Record<string, OpenAPIOperation & { responses: Record<string, Record<string, unknown>>; [member: string]: unknown }>
  >;
  components: { schemas: Record<string, JSONSchema>; [section: string]: Record<string, Record<string, unknown>> };
  [member: string]: unknown;
}

/** Stands in where there is no outermost class. */
const NO_PARAMS = /* @__PURE__ */ new ClassModel({ name: "", Class: class {} as never, options: {}, fields: [] });

/** Gathers the components that a document's operations share. */
export class DocumentBuilder {
  private readonly components: Components;
  private readonly securitySchemes: Record<string, Dictionary> = {};

  constructor(
    private readonly target: SchemaTarget,
    private readonly given: Partial<OpenAPIDocument["components"]> = {},
  ) {
    this.components = new Components(given.schemas);
  }

  /** A class's part of an operation, with the response that refuses a request. */
  operation(model: ClassModel, endpoint: Endpoint): OpenAPIOperation & { responses: Dictionary; security?: unknown } {
    const placement = placeFields(model, endpoint);
    const place = rootPath(model);
    // Tools ignore a header parameter of this name.
    const authorization = placement.header.find((route) => place.route(route).key.toLowerCase() === "authorization");
    const header = placement.header.filter((route) => route !== authorization);
    const operation = new OperationBuilder(model, endpoint, this.target, this.components).build({
      ...placement,
      header,
    });
    const problem = { identity: PROBLEM_SCHEMA, name: "ParamProblem", isNamed: true, variant: "", suffix: "" };
    const content = {
      "application/problem+json": { schema: this.components.refer(problem, () => structuredClone(PROBLEM_SCHEMA)) },
    };
    return {
      ...operation,
      ...(authorization && {
        security: [{ [this.schemeOf(authorization)]: [] }, ...(isRequired(authorization) ? [] : [{}])],
      }),
      responses: { 400: { description: "The request is not valid.", content } },
    };
  }

  /** The field holds all of the header's text. A pattern that starts with a scheme's name lets tools add that themselves. */
  private schemeOf({ field }: Placement["header"][number]): string {
    const scheme = /^\^(Bearer|Basic)\b/i.exec(field.shape.scalar?.facts.pattern?.source ?? "")?.[1]!.toLowerCase();
    this.securitySchemes[scheme ?? "authorization"] = scheme
      ? { type: "http", scheme }
      : { type: "apiKey", in: "header", name: "Authorization" };
    return scheme ?? "authorization";
  }

  response(status: string, given: unknown): unknown {
    const shape = findShape(given);
    if (!shape) return given;
    const schema = new SchemaBuilder(
      NO_PARAMS,
      { target: this.target, view: "output", source: Source.Body },
      this.components,
    ).ofShape(shape);
    return {
      description: status === "201" ? "Created" : status.startsWith("2") ? "OK" : "Error",
      content: { "application/json": { schema } },
    };
  }

  finish(): OpenAPIDocument["components"] {
    const securitySchemes = { ...this.securitySchemes, ...this.given.securitySchemes };
    const schemas = Object.fromEntries(this.components.schemas);
    return {
      ...this.given,
      schemas,
      ...(Object.keys(securitySchemes).length > 0 && { securitySchemes }),
    };
  }
}

/**
 * A whole OpenAPI document. Classes become named components, our problem document is each 400, and an `Authorization`
 * field becomes a security scheme.
 *
 * @example
 * openAPIDocument({
 *   info: { title: "Users", version: "1" },
 *   routes: { "GET /users": ListUsers, "PUT /users/{id}": { params: UpdateUser, responses: { 200: User } } },
 * });
 */
export function openAPIDocument(
  { routes, ...members }: OpenAPIDefinition,
  options: OpenAPIOptions = {},
): OpenAPIDocument {
  const target = schemaTargetOf(options);
  const builder = new DocumentBuilder(target, members.components as OpenAPIDocument["components"] | undefined);
  // Responses go first, so that a class which is both sent and returned keeps its name for what is returned.
  const described = Object.entries(routes).map(([route, given]) => {
    const {
      params,
      responses = { 200: { description: "OK" } },
      ...own
    } = typeof given === "function" ? { params: given } : given;
    const answers = Object.entries(responses).map(
      ([status, response]) => [status, builder.response(status, response)] as const,
    );
    return {
      endpoint: parseEndpoint(route, "Each route of openAPIDocument"),
      params,
      own,
      answers: Object.fromEntries(answers),
    };
  });
  const paths: Record<string, Dictionary> = { ...(members.paths as Record<string, Dictionary> | undefined) };
  for (const { endpoint, params, own, answers } of described) {
    if (paths[endpoint.path]?.[endpoint.method])
      throw new TypeError(`openAPIDocument has ${endpoint.method.toUpperCase()} ${endpoint.path} twice`);
    const operation = builder.operation(params ? verified(modelOf(params)) : NO_PARAMS, endpoint);
    const parameters = withParameters(
      operation.parameters,
      own.parameters as OpenAPIOperation["parameters"] | undefined,
    );
    const responses = { ...answers, ...(params && operation.responses), ...answers };
    paths[endpoint.path] = {
      ...paths[endpoint.path],
      [endpoint.method]: { ...operation, ...own, parameters, responses },
    };
  }
  return {
    openapi: target === "openapi-3.0" ? "3.0.3" : "3.1.0",
    ...members,
    paths,
    components: builder.finish(),
  } as OpenAPIDocument;
}

/** A parameter that the program has described itself takes the place of ours. */
export function withParameters(
  ours: OpenAPIOperation["parameters"],
  theirs: OpenAPIOperation["parameters"] = [],
): OpenAPIOperation["parameters"] {
  return [...ours.filter((own) => !theirs.some((other) => other.name === own.name && other.in === own.in)), ...theirs];
}
