import type { StandardResult } from "../../converters/standard-schema";
import type { ParamInput } from "../../declare/field-types";
import { formDataInput, objectInput, queryInput, readInput } from "../../declare/inputs";
import { modelOf, type ParamSerializable } from "../../declare/param-serializable";
import type { Validated } from "../../issues/validated";
import { isFormData, isPromise, isSearchParams } from "../../model/brands";
import { Kind, perModel, type ClassModel } from "../../model/model";
import { classReaches } from "../../model/shape-tests";
import type { Payload } from "../../read/sources/payload";
import type { ReadContext } from "../../read/state/context";
import type { CallOptions } from "../../read/state/options";
import { schemaOfClass } from "./json-schema";
import type { JSONSchema } from "./schema-keywords";

/** A Standard Schema and Standard JSON Schema (standardschema.dev) whose output is a `T`. */
export interface StandardSchema<T, Input = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    /** Where an async rule has to run it returns a promise of this, so await it if the class has one. */
    readonly validate: (value: unknown) => StandardResult<T>;
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => JSONSchema;
      /** Describes what `toJSON()` shows of the instance. */
      readonly output: (options: { readonly target: string }) => JSONSchema;
    };
    readonly types?: { readonly input: Input; readonly output: T };
  };
}

function anyInput(value: unknown, context: ReadContext): Payload {
  return isFormData(value)
    ? formDataInput(value, context)
    : isSearchParams(value)
      ? queryInput(value, context)
      : objectInput(value);
}

const renames = ({ fields, prefix }: ClassModel): boolean =>
  prefix !== null || fields.some(({ key, flatten, parts }) => key !== undefined || flatten || Boolean(parts.paramKey));

/** Whether any field has a place on the wire that its property's name does not lead to. */
const hasOtherKeys = /* @__PURE__ */ perModel(
  (model) => renames(model) || classReaches(model, (shape) => shape.kind === Kind.Object && renames(shape.model)),
);

/**
 * A class as a Standard Schema, for tRPC, Hono's validator, form libraries and the like. It reads the query and body
 * fields as `fromObject` does, and by their property names too. A field that is pinned to the path, a header or a cookie
 * is left unset.
 *
 * @example
 * procedure.input(standardSchema(Search)).query(({ input }) => input.page);
 */
export function standardSchema<T extends ParamSerializable>(
  Class: new () => T,
  options: CallOptions = {},
): StandardSchema<T, ParamInput<T>> {
  const standard = (result: Validated<unknown>): StandardResult<T> =>
    result.ok ? { value: result.value as T } : { issues: result.issues };
  return {
    "~standard": {
      version: 1,
      vendor: "http-params-serializable",
      validate(value) {
        const model = modelOf(Class);
        const result = readInput(model, anyInput, value, {
          ...options,
          async: true,
          skipsHoisted: true,
          takesNames: hasOtherKeys(model),
        });
        // The type stays that of a class with no async rule, which programs read without awaiting it.
        return isPromise(result) ? (result.then(standard) as never) : standard(result);
      },
      jsonSchema: {
        input: ({ target }) => schemaOfClass(Class, target, "input"),
        output: ({ target }) => schemaOfClass(Class, target, "output"),
      },
    },
  };
}
