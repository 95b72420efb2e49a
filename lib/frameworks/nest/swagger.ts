// Puts params classes into the document of @nestjs/swagger, which by itself sees only Nest's own parameter decorators.
import { ModulesContainer } from "@nestjs/core";
import { DocumentBuilder, modelOf, verified, withParameters, type ClassModel, type OpenAPIDocument } from "../../core";
import { isParamsClass, parameterTypes, REQUEST_CLASSES, type ParamsClass } from "./handlers";

/** An extension that tells, in the finished document, which handler an operation came from. */
const MARK = "x-params-handler";
const EXTENSIONS = "swagger/apiExtension";
const ROUTE_ARGUMENTS = "__routeArguments__";
/** By the number that Nest gives each of its parameter decorators. */
const PARTS: Record<string, "body" | "query" | "path" | undefined> = { 3: "body", 4: "query", 5: "path" };

interface Argument {
  readonly model: ClassModel;
  /** The one part of the request that a `ParamsPipe` reads it from. */
  readonly part?: "body" | "query" | "path";
}

type Operation = OpenAPIDocument["paths"][string][string];

function argumentsOf(Controller: { readonly prototype: object }, method: string): Argument[] {
  const { prototype } = Controller;
  const whole = (Reflect.getMetadata(REQUEST_CLASSES, prototype, method) ?? []) as ParamsClass[];
  const decorated = (Reflect.getMetadata(ROUTE_ARGUMENTS, Controller, method) ?? {}) as Record<
    string,
    { index: number; data?: unknown }
  >;
  const piped = Object.entries(decorated).flatMap(([key, { index, data }]) => {
    const [part, Class] = [PARTS[key.split(":")[0]!], parameterTypes(prototype, method)?.[index]];
    return part && !data && isParamsClass(Class) ? { model: verified(modelOf(Class).withSource(part)), part } : [];
  });
  return [...whole.map((Class) => ({ model: verified(modelOf(Class)) })), ...piped];
}

function methodsOf(prototype: object | null): [string, object][] {
  if (!prototype || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(
    ([name, { value }]): [string, object][] =>
      typeof value === "function" && name !== "constructor" ? [[name, value as object]] : [],
  );
  return [
    ...own,
    ...methodsOf(Object.getPrototypeOf(prototype) as object | null).filter(([name]) => !Object.hasOwn(prototype, name)),
  ];
}

/**
 * The document that `create` makes, with the parameters and bodies of every route that reads a params class.
 *
 * @example
 * SwaggerModule.setup("api", app, withParams(app, () => SwaggerModule.createDocument(app, config)));
 */
export function withParams<Document extends object>(
  app: { get(token: never): unknown },
  create: () => Document,
): Document {
  const modules = [...(app.get(ModulesContainer as never) as ModulesContainer).values()];
  const handlers = modules
    .flatMap(({ controllers }) => [...controllers.values()])
    .flatMap(({ metatype }) =>
      methodsOf(metatype!.prototype as object).map(([name, handler]) => ({
        handler,
        reads: argumentsOf(metatype!, name),
      })),
    )
    .filter(({ reads }) => reads.length > 0)
    .map((found) => ({ ...found, extensions: Reflect.getMetadata(EXTENSIONS, found.handler) as object | undefined }));
  handlers.forEach(({ handler, extensions }, i) =>
    Reflect.defineMetadata(EXTENSIONS, { ...extensions, [MARK]: i }, handler),
  );
  try {
    return describe(
      create() as OpenAPIDocument,
      handlers.map(({ reads }) => reads),
    ) as Document;
  } finally {
    for (const { handler, extensions } of handlers) Reflect.defineMetadata(EXTENSIONS, extensions, handler);
  }
}

function describe(document: OpenAPIDocument, handlers: readonly Argument[][]): OpenAPIDocument {
  // For a class behind @Body(), Swagger has made a component with nothing in it.
  const ours = new Set(handlers.flat().map(({ model }) => model.Class.name));
  const schemas = Object.entries(document.components?.schemas ?? {});
  const emptied = schemas.filter(
    ([name, { properties = {} }]) => ours.has(name) && Object.keys(properties as object).length === 0,
  );
  const kept = Object.fromEntries(schemas.filter((entry) => !emptied.includes(entry)));
  const builder = new DocumentBuilder(document.openapi.startsWith("3.0") ? "openapi-3.0" : "draft-2020-12", {
    ...document.components,
    schemas: kept,
  });
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const [method, { [MARK]: mark, ...operation }] of Object.entries(operations)) {
      if (typeof mark !== "number") continue;
      operations[method] = handlers[mark]!.reduce((soFar, { model, part }) => {
        const own = builder.operation(model, { method, path });
        return merged(soFar, own as Operation, part);
      }, operation as Operation);
    }
  }
  const components = builder.finish();
  return {
    ...document,
    components: { ...components, schemas: { ...Object.fromEntries(emptied), ...components.schemas } },
  };
}

/** What the app has said with Swagger's own decorators stays. A part that Nest's decorator names is ours to describe. */
function merged(theirs: Operation, ours: Operation, part: Argument["part"]): Operation {
  const declared = theirs.parameters.filter((parameter) => parameter.in !== "path" || parameter.description);
  const known = part && part !== "path" ? theirs.parameters : declared;
  const parameters = withParameters(theirs.parameters, withParameters(ours.parameters, known));
  const requestBody = part === "body" ? ours.requestBody : (theirs.requestBody ?? ours.requestBody);
  return {
    ...ours,
    ...theirs,
    parameters,
    ...(requestBody && { requestBody }),
    responses: { ...ours.responses, ...theirs.responses },
  };
}
