export { Param, ParamClass, required, type ParamOptions } from "./declare/decorators";
export { combine, omit, partial, pick, type DeriveOptions } from "./declare/derive";
export type {
  CombinedFields,
  DeepPartialFields,
  GivenParams,
  ParamInput,
  ParamValues,
  PartialFields,
} from "./declare/field-types";
export { field, mapping, type MappedField, type Mapping } from "./declare/mapping";
export { ParamSerializable, type ParamReport } from "./declare/param-serializable";

export { array, record, tuple } from "./converters/composites/collections";
export { json } from "./converters/composites/json";
export { jsonValue, type JsonValue } from "./converters/composites/json-value";
export { lazy, type Ref } from "./converters/composites/lazy";
export { nullable, optional } from "./converters/composites/presence";
export { refineAsync } from "./converters/composites/refine-async";
export { refine, transform } from "./converters/composites/refinements";
export { discriminated, union } from "./converters/composites/unions";
export type { Converter, ConverterLike, CustomScalar, Infer, ScalarConverter } from "./converters/converter";
export { file } from "./converters/file";
export { bigint, int64, uint64 } from "./converters/scalars/bigints";
export { boolean } from "./converters/scalars/boolean";
export { enumOf, oneOf } from "./converters/scalars/choices";
export { date, epochMillis, epochSeconds } from "./converters/scalars/dates";
export { dateOnly, timeOnly } from "./converters/scalars/days-and-times";
export { decimal } from "./converters/scalars/decimal";
export { int, int8, int16, int32, uint8, uint16, uint32 } from "./converters/scalars/integers";
export { float32, float64, number } from "./converters/scalars/numbers";
export { char, email, string, uuid } from "./converters/scalars/strings";
export { url } from "./converters/scalars/url";

export { ParamDefinitionError } from "./issues/definition-error";
export type { IssueCode, IssueRule, MessageTable, ParamIssue, ParamMessages } from "./issues/issue";
export { ParamError, ParamMissingError, ParamTypeCastError, type ParamProblem } from "./issues/param-error";
export { plainMessages } from "./issues/plain-messages";
export { invalid, valid, type Invalid, type Valid, type Validated } from "./issues/validated";

export type { ParamLimits } from "./model/limits";
export type { ParamClassOptions, ParamContext, ParamSource, SpellingOptions } from "./model/options";
export { disableCodeGeneration } from "./edition/fast-paths";
export type { AsyncReadOptions, ReadOptions } from "./read/state/options";
export type { RequestLike } from "./request/adapt";
export { rawBody } from "./request/raw-body";
export type { RequestOptions } from "./request/read-request";
export { saveFile } from "./request/save-file";
export type { QueryOptions } from "./write/formats";

export { renderAttributes, type Attributes } from "./describe/forms/attributes";
export { formFor, type Form, type FormOptions } from "./describe/forms/form";
export type { FormField, FormOption } from "./describe/forms/form-control";
export { formState, type FormState } from "./describe/forms/form-state";
export { openAPIDocument, type OpenAPIDocument, type OpenAPIRoute } from "./describe/operations/document";
export { openAPIOperation, type OpenAPIOperation, type OpenAPIParameter } from "./describe/operations/operation";
export { toRequest } from "./describe/operations/to-request";
export { jsonSchema, type JSONSchemaOptions } from "./describe/schemas/json-schema";
export type { JSONSchema } from "./describe/schemas/schema-keywords";
export { standardSchema, type StandardSchema } from "./describe/schemas/standard-schema";
