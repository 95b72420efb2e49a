/// <reference lib="esnext.disposable" preserve="true" />
import { CHECKS_DECLARATIONS } from "../edition/edition";
import type { Validated } from "../issues/validated";
import { MODEL, modelOfInstance, wasSent, type InstanceClass } from "../model/instances";
import type { ClassModel } from "../model/model";
import { NO_OPTIONS, type ParamContext, type SpellingOptions } from "../model/options";
import { verified } from "../model/verify";
import type { AsyncReadOptions, ReadOptions, ReadSettings } from "../read/state/options";
import type { RequestLike } from "../request/adapt";
import { readRequest, removeFilesOf, type RequestOptions } from "../request/read-request";
import { writeFormData, writeJsonBody, writeQuery, type QueryOptions } from "../write/formats";
import { givenFields } from "../write/given";
import { inspectable, snapshotInstance } from "../write/snapshot";
import { buildModel } from "./build-model";
import type { GivenParams, ParamValues } from "./field-types";
import { formDataInput, jsonInput, objectInput, queryInput, readInput, valuesInput, type InputReader } from "./inputs";

/**
 * Reports a rule that is broken. `field` is a property name, a path such as `"items.0.sku"`, or `""` for the whole.
 *
 * @example
 * report("end", "must not be before start");
 */
export type ParamReport = (field: string, message: string) => void;

/**
 * The base of every params class. Each `from…` method throws a `ParamError`; its `tryFrom…` twin returns a `Validated`.
 * With `{ async: true }` it awaits async rules, and returns a promise.
 *
 * @example
 * class Search extends ParamSerializable {
 *   \@Param(String) q!: string;
 *   \@Param(int({ min: 1 })) page = 1;
 * }
 * Search.fromQuery("q=tea&page=2").page; // 2
 */
export class ParamSerializable {
  /** Reads a query string or urlencoded text, with or without its `?`: `Search.fromQuery("?q=tea")`. */
  static fromQuery<T extends ParamSerializable>(
    this: new () => T,
    query: string | URL | URLSearchParams,
    options: AsyncReadOptions,
  ): Promise<T>;
  static fromQuery<T extends ParamSerializable>(
    this: new () => T,
    query: string | URL | URLSearchParams,
    options?: ReadOptions,
  ): T;
  static fromQuery(query: string | URL | URLSearchParams, options?: ReadSettings): unknown {
    return readOrThrow(this, queryInput, query, options);
  }

  /** `fromQuery`, as a `Validated`. */
  static tryFromQuery<T extends ParamSerializable>(
    this: new () => T,
    query: string | URL | URLSearchParams,
    options: AsyncReadOptions,
  ): Promise<Validated<T>>;
  static tryFromQuery<T extends ParamSerializable>(
    this: new () => T,
    query: string | URL | URLSearchParams,
    options?: ReadOptions,
  ): Validated<T>;
  static tryFromQuery(query: string | URL | URLSearchParams, options?: ReadSettings): unknown {
    return tryRead(this, queryInput, query, options);
  }

  /** Reads JSON text, as the body: `Search.fromJSON('{"q":"tea"}')`. */
  static fromJSON<T extends ParamSerializable>(this: new () => T, text: string, options: AsyncReadOptions): Promise<T>;
  static fromJSON<T extends ParamSerializable>(this: new () => T, text: string, options?: ReadOptions): T;
  static fromJSON(text: string, options?: ReadSettings): unknown {
    return readOrThrow(this, jsonInput, text, options);
  }

  /** `fromJSON`, as a `Validated`. */
  static tryFromJSON<T extends ParamSerializable>(
    this: new () => T,
    text: string,
    options: AsyncReadOptions,
  ): Promise<Validated<T>>;
  static tryFromJSON<T extends ParamSerializable>(this: new () => T, text: string, options?: ReadOptions): Validated<T>;
  static tryFromJSON(text: string, options?: ReadSettings): unknown {
    return tryRead(this, jsonInput, text, options);
  }

  /** Reads a FormData, as the body: `Search.fromFormData(new FormData(form))`. */
  static fromFormData<T extends ParamSerializable>(
    this: new () => T,
    form: FormData,
    options: AsyncReadOptions,
  ): Promise<T>;
  static fromFormData<T extends ParamSerializable>(this: new () => T, form: FormData, options?: ReadOptions): T;
  static fromFormData(form: FormData, options?: ReadSettings): unknown {
    return readOrThrow(this, formDataInput, form, options);
  }

  /** `fromFormData`, as a `Validated`. */
  static tryFromFormData<T extends ParamSerializable>(
    this: new () => T,
    form: FormData,
    options: AsyncReadOptions,
  ): Promise<Validated<T>>;
  static tryFromFormData<T extends ParamSerializable>(
    this: new () => T,
    form: FormData,
    options?: ReadOptions,
  ): Validated<T>;
  static tryFromFormData(form: FormData, options?: ReadSettings): unknown {
    return tryRead(this, formDataInput, form, options);
  }

  /** Reads a parsed value by JSON's rules, as both the query and the body: `Search.fromObject({ q: "tea", page: "2" })`. */
  static fromObject<T extends ParamSerializable>(
    this: new () => T,
    value: unknown,
    options: AsyncReadOptions,
  ): Promise<T>;
  static fromObject<T extends ParamSerializable>(this: new () => T, value: unknown, options?: ReadOptions): T;
  static fromObject(value: unknown, options?: ReadSettings): unknown {
    return readOrThrow(this, objectInput, value, options);
  }

  /** `fromObject`, as a `Validated`. */
  static tryFromObject<T extends ParamSerializable>(
    this: new () => T,
    value: unknown,
    options: AsyncReadOptions,
  ): Promise<Validated<T>>;
  static tryFromObject<T extends ParamSerializable>(
    this: new () => T,
    value: unknown,
    options?: ReadOptions,
  ): Validated<T>;
  static tryFromObject(value: unknown, options?: ReadSettings): unknown {
    return tryRead(this, objectInput, value, options);
  }

  /** Takes the declared fields from typed values, fills defaults and checks rules: `EditUser.fromValues(row)`. */
  static fromValues<T extends ParamSerializable, V extends ParamValues<T>>(
    this: new () => T,
    values: V,
    options: AsyncReadOptions,
  ): Promise<T>;
  static fromValues<T extends ParamSerializable, V extends ParamValues<T>>(
    this: new () => T,
    values: V,
    options?: ReadOptions,
  ): T;
  static fromValues(values: object, options?: ReadSettings): unknown {
    return readOrThrow(this, valuesInput, values, options);
  }

  /** `fromValues`, as a `Validated`. */
  static tryFromValues<T extends ParamSerializable, V extends ParamValues<T>>(
    this: new () => T,
    values: V,
    options: AsyncReadOptions,
  ): Promise<Validated<T>>;
  static tryFromValues<T extends ParamSerializable, V extends ParamValues<T>>(
    this: new () => T,
    values: V,
    options?: ReadOptions,
  ): Validated<T>;
  static tryFromValues(values: object, options?: ReadSettings): unknown {
    return tryRead(this, valuesInput, values, options);
  }

  /** Reads the path, the query and the body; a later one overwrites: `await UpdateUser.fromRequest(req)`. */
  static async fromRequest<T extends ParamSerializable>(
    this: new () => T,
    request: RequestLike,
    options: RequestOptions = NO_OPTIONS,
  ): Promise<T> {
    return (await readRequest(modelOf(this), request, options)).unwrap() as T;
  }

  /** `fromRequest`, as a `Validated`. It still rejects for what is not the client's fault, such as a full disk. */
  static async tryFromRequest<T extends ParamSerializable>(
    this: new () => T,
    request: RequestLike,
    options: RequestOptions = NO_OPTIONS,
  ): Promise<Validated<T>> {
    return (await readRequest(modelOf(this), request, options)) as Validated<T>;
  }

  /** Override it for rules across fields. It runs once all fields are valid, and may be `async`. */
  validateParams(_report: ParamReport, _context?: ParamContext): void {}

  /** Whether a field's key was sent, blank or not: `params.hasParam("bio")`. */
  hasParam<T extends ParamSerializable>(this: T, name: keyof T & string): boolean {
    const field = modelOfInstance(this)!.field(name);
    return field !== undefined && wasSent(this, field);
  }

  /** Just the fields that were sent, with `null` for one that was cleared: `db.update(id, params.givenParams())`. */
  givenParams<T extends ParamSerializable>(this: T): GivenParams<T> {
    return givenFields(this) as GivenParams<T>;
  }

  /** The query string, with no `?`, that `fromQuery` reads back: `q=tea&page=2`. */
  toQuery(options: QueryOptions = NO_OPTIONS): string {
    return writeQuery(verified(modelOfInstance(this)!), this, options);
  }

  /** The pairs and files that `fromFormData` reads back: `fetch(url, { method: "POST", body: params.toFormData() })`. */
  toFormData(options: SpellingOptions = NO_OPTIONS): FormData {
    return writeFormData(verified(modelOfInstance(this)!), this, options);
  }

  /** The JSON text that `fromJSON` reads back, with wire keys and sensitive fields: `{"q":"tea","page":2}`. */
  toJSONBody(options: SpellingOptions = NO_OPTIONS): string {
    return writeJsonBody(verified(modelOfInstance(this)!), this, options);
  }

  /** What loggers and `res.json` see: fields by property name, but no sensitive, header or cookie field. It never throws. */
  toJSON(): Record<string, unknown> {
    return snapshotInstance(this);
  }

  /** Removes the temporary files of this request, once pending saves have settled. `await using` does the same. */
  dispose(): Promise<void> {
    return removeFilesOf(this);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  /** @internal */
  static [MODEL](): ClassModel {
    return modelOf(this);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return inspectable(this);
  }
}

const models = /* @__PURE__ */ new WeakMap<InstanceClass, ClassModel>();

export function modelOf(Class: InstanceClass): ClassModel {
  let model = models.get(Class);
  if (model) return model;
  if (CHECKS_DECLARATIONS && (typeof Class !== "function" || !(MODEL in Class))) {
    throw new TypeError(
      "Expected a class that extends ParamSerializable; call its methods on it, as in Search.fromQuery(text)",
    );
  }
  models.set(Class, (model = buildModel(Class, ParamSerializable.prototype)));
  return model;
}

function tryRead<Input>(
  Class: InstanceClass,
  take: InputReader<Input>,
  input: Input,
  settings: ReadSettings = NO_OPTIONS,
): unknown {
  return settings.async ? readAwaited(Class, take, input, settings) : readInput(modelOf(Class), take, input, settings);
}

/** A caller that awaits gets whatever goes wrong as a rejection. */
async function readAwaited<Input>(
  Class: InstanceClass,
  take: InputReader<Input>,
  input: Input,
  settings: ReadSettings,
): Promise<unknown> {
  return readInput(modelOf(Class), take, input, settings);
}

function readOrThrow<Input>(
  Class: InstanceClass,
  take: InputReader<Input>,
  input: Input,
  settings?: ReadSettings,
): unknown {
  const result = tryRead(Class, take, input, settings);
  return settings?.async
    ? (result as Promise<Validated<unknown>>).then((known) => known.unwrap())
    : (result as Validated<unknown>).unwrap();
}
