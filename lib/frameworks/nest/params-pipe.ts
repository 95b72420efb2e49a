import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import {
  Format,
  modelOf,
  ParamDefinitionError,
  readInput,
  routesOf,
  Source,
  takesFile,
  verified,
  wholeEntry,
  type ClassModel,
  type ParamContext,
} from "../../core";
import { isParamsClass } from "./handlers";
import { PendingRead } from "./request-params";

/** The options of `ParamsPipe`. */
export interface ParamsPipeOptions {
  /** The pipe for every argument that is no params class, such as the app's `ValidationPipe`. */
  readonly fallback?: PipeTransform;
  /** What async rules and `validateParams` get, on `@RequestParams()` routes too. */
  readonly context?: ParamContext;
}

const PARTS = {
  body: { source: Source.Body, from: "body", decorator: "@Body()" },
  query: { source: Source.Query, from: "query", decorator: "@Query()" },
  param: { source: Source.Path, from: "path", decorator: "@Param()" },
} as const;

/** A pipe is given one part of a request, and no files. A field that is to come from another would be lost in silence. */
function checkReach(model: ClassModel, { from, decorator }: (typeof PARTS)[keyof typeof PARTS]): void {
  const routes = [Source.Query, Source.Body, Source.Path, Source.Header, Source.Cookie].flatMap((source) =>
    routesOf(model, source, true),
  );
  const stray = routes.find((route) => (route.from ?? from) !== from || takesFile(route));
  if (stray)
    throw new ParamDefinitionError(`${stray.field.fullName}: ${decorator} cannot reach it; use @RequestParams()`);
}

/**
 * A global pipe that makes `@Body()` and `@Query()` read a params class, and hands every other type to `fallback`.
 *
 * @example
 * app.useGlobalPipes(new ParamsPipe({ fallback: new ValidationPipe({ whitelist: true }) }));
 */
export class ParamsPipe implements PipeTransform {
  readonly #options: ParamsPipeOptions;
  readonly #checked = { body: new WeakSet<object>(), query: new WeakSet<object>(), param: new WeakSet<object>() };

  constructor(options: ParamsPipeOptions = {}) {
    this.#options = options;
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { fallback, context } = this.#options;
    const { type, metatype } = metadata;
    if (value instanceof PendingRead) return PendingRead.finish(value, context);
    if (!isParamsClass(metatype)) return fallback ? ((await fallback.transform(value, metadata)) as unknown) : value;
    // What a custom decorator gives is its own business, and the fallback would empty it.
    if (type === "custom") return value;
    const model = verified(modelOf(metatype));
    if (!this.#checked[type].has(model)) checkReach(model, PARTS[type]);
    this.#checked[type].add(model);
    // Most parsers of forms make objects with no prototype, and those of JSON never do.
    const isForm =
      type !== "body" || (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null);
    const entries =
      value === undefined ? [] : [wholeEntry(value, isForm ? Format.Form : Format.Json, PARTS[type].source)];
    return (await readInput(model, () => entries, undefined, { async: true, context })).unwrap();
  }
}
