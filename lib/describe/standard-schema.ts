import type { StandardResult } from "../converters/standard-schema";
import { formDataInput, objectInput, queryInput } from "../declare/inputs";
import { modelOf, type ParamSerializable } from "../declare/param-serializable";
import { isFormData, isSearchParams } from "../model/brands";
import type { SharedOptions } from "../model/options";
import type { Gathered } from "../read/gather";
import { readWith, startRun } from "../read/reading";
import type { Run } from "../read/run";
import { schemaOfClass } from "./json-schema";
import type { JSONSchema } from "./schema-keywords";

/** A Standard Schema and Standard JSON Schema (standardschema.dev) whose output is a `T`. */
export interface StandardSchema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<T>;
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => JSONSchema;
      /** Describes what `toJSON()` shows of the instance. */
      readonly output: (options: { readonly target: string }) => JSONSchema;
    };
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

function anyInput(value: unknown, run: Run): Gathered {
  return isFormData(value)
    ? formDataInput(value, run)
    : isSearchParams(value)
      ? queryInput(value, run)
      : objectInput(value);
}

/**
 * A class as a Standard Schema, for tRPC, Hono's validator, form libraries and the like. It reads the query and body
 * fields as `fromObject` does. A field that is pinned to the path, a header or a cookie is left unset.
 *
 * @example
 * procedure.input(standardSchema(Search)).query(({ input }) => input.page);
 */
export function standardSchema<T extends ParamSerializable>(
  Class: new () => T,
  options: SharedOptions = {},
): StandardSchema<T> {
  return {
    "~standard": {
      version: 1,
      vendor: "http-params-serializable",
      validate(value) {
        const run = startRun(modelOf(Class), options);
        run.payloadOnly = true;
        const result = readWith(run, anyInput, value);
        return result.ok ? { value: result.value as T } : { issues: result.issues };
      },
      jsonSchema: {
        input: ({ target }) => schemaOfClass(Class, target, "input"),
        output: ({ target }) => schemaOfClass(Class, target, "output"),
      },
    },
  };
}
