export { Param, ParamClass, required, type ParamOptions } from "./declare/decorators";
export { omit, partial, pick, type DeriveOptions } from "./declare/derive";
export type { GivenParams, ParamValues, PartialFields } from "./declare/field-types";
export { field, mapping, type MappedField, type Mapping } from "./declare/mapping";
export { ParamSerializable, type ParamReport } from "./declare/param-serializable";

export { bigint, int64, uint64 } from "./converters/bigints";
export { boolean } from "./converters/boolean";
export { enumOf, oneOf } from "./converters/choices";
export { array, record, tuple } from "./converters/collections";
export type { Converter, ConverterLike, CustomScalar, Infer, ScalarConverter } from "./converters/converter";
export { date, epochMillis, epochSeconds } from "./converters/dates";
export { file } from "./converters/file";
export { int, int8, int16, int32, uint8, uint16, uint32 } from "./converters/integers";
export { json } from "./converters/json";
export { lazy, type Ref } from "./converters/lazy";
export { float32, float64, number } from "./converters/numbers";
export { nullable, optional } from "./converters/presence";
export { refine, transform } from "./converters/rules";
export { char, email, string, uuid } from "./converters/strings";
export { discriminated, union } from "./converters/unions";
export { url } from "./converters/url";

export { ParamDefinitionError } from "./issues/definition-error";
export type { IssueCode, ParamIssue, ParamMessages } from "./issues/issue";
export { ParamError, ParamMissingError, ParamTypeCastError, type ParamProblem } from "./issues/param-error";
export { invalid, valid, type Invalid, type Valid, type Validated } from "./issues/validated";

export type { ParamLimits } from "./model/limits";
export type { ParamClassOptions, ParamSource, SpellingOptions } from "./model/options";
export { disableCodeGeneration } from "./model/code-generation";
export type { ReadOptions } from "./read/options";
export type { RequestLike, RequestOptions } from "./request/read-request";
export { saveFile } from "./request/save-file";
export type { QueryOptions } from "./write/formats";

export { renderAttributes, type Attributes } from "./describe/attributes";
export { formFor, type Form, type FormOptions } from "./describe/form";
export type { FormField, FormOption } from "./describe/form-control";
export { jsonSchema, type JSONSchemaOptions } from "./describe/json-schema";
export { openAPIOperation, type OpenAPIOperation, type OpenAPIParameter } from "./describe/openapi";
export type { JSONSchema } from "./describe/schema-keywords";
export { standardSchema, type StandardSchema } from "./describe/standard-schema";
