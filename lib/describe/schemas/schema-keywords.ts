// The JSON Schema keywords of the shapes that hold no others, and what differs between targets.
import { isDictionary } from "../../model/brands";
import type { ShapeOptions } from "../../model/model";
import { isBigInt, type ScalarFacts } from "../../model/scalar";
import { portableSource } from "../../text/portable-pattern";
import { digitRangePattern } from "./digit-range";

/** A JSON Schema, as plain data. */
export type JSONSchema = Record<string, unknown>;

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;
export type SchemaTarget = (typeof TARGETS)[number];

export function defined(schema: JSONSchema): JSONSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

/** A scalar may well keep a validator of its own under the name `schema`. Keywords are plain data. */
function isKeywords(schema: unknown): schema is JSONSchema {
  return (
    isDictionary(schema) &&
    !("~standard" in schema) &&
    Object.values(schema).every((value) => typeof value !== "function")
  );
}

export function scalarSchema(facts: ScalarFacts, target: SchemaTarget): JSONSchema {
  const { type, format, min, max, minLength, maxLength, pattern, choices } = facts;
  if (isKeywords(facts.schema)) return { type, ...facts.schema };
  if (choices)
    return defined({
      type: choices.length > 0 ? type : undefined,
      enum: [...new Set(choices.map(({ value }) => value))],
    });
  if (isBigInt(facts)) {
    return defined({
      type,
      format: format === "int64" ? format : undefined,
      pattern: digitRangePattern(min?.toString(), max?.toString()),
    });
  }
  // The format `time` demands an offset, and no standard has one for decimals.
  if (format === "time") return { type, pattern: "^([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?$" };
  if (format === "decimal") return { type, pattern: decimalPattern(facts) };
  if (format === "date-time" || format === "date") {
    // No standard has bounds on a date. These are ajv's keywords; OpenAPI 3.0 allows extensions only.
    const prefix = target === "openapi-3.0" ? "x-" : "";
    return defined({ type, format, [`${prefix}formatMinimum`]: min, [`${prefix}formatMaximum`]: max });
  }
  const finite = (bound: unknown): unknown => (Number.isFinite(bound) ? bound : undefined);
  return defined({
    type,
    format,
    minimum: finite(min),
    maximum: finite(max),
    minLength,
    maxLength: finite(maxLength),
    pattern: pattern && portableSource(pattern, "u"),
  });
}

function decimalPattern({ scale, min }: ScalarFacts): string {
  const places = scale === 0 ? "" : `(\\.\\d${scale === undefined ? "+" : `{1,${scale}}`})?`;
  return `^${Number(min) >= 0 ? "" : "-?"}\\d+${places}$`;
}

export function fileSchema({ accept, maxSize }: ShapeOptions, target: SchemaTarget): JSONSchema {
  const isOneType = accept !== undefined && /^[^,.][^,]*$/.test(accept);
  const contentMediaType = target === "openapi-3.0" ? undefined : isOneType ? accept : "application/octet-stream";
  return defined({ type: "string", format: "binary", contentMediaType, maxLength: maxSize });
}

export function tupleSchema(items: readonly JSONSchema[], target: SchemaTarget): JSONSchema {
  const length = { type: "array", minItems: items.length, maxItems: items.length };
  if (target === "draft-2020-12") return { ...length, prefixItems: items };
  return { ...length, items: target === "draft-07" ? items : { anyOf: items } };
}

export function orNull(schema: JSONSchema, target: SchemaTarget): JSONSchema {
  const { type } = schema;
  // A schema with no keywords takes null already.
  if (Object.keys(schema).length === 0) return schema;
  const choices = Array.isArray(schema.enum) && { enum: [...(schema.enum as unknown[]), null] };
  if (type === undefined && choices) return { ...schema, ...choices };
  if (typeof type === "string")
    return { ...schema, ...choices, ...(target === "openapi-3.0" ? { nullable: true } : { type: [type, "null"] }) };
  // OpenAPI 3.0 has no null type, and `nullable` counts only beside a type.
  return {
    anyOf: [schema, target === "openapi-3.0" ? { type: "object", nullable: true, enum: [null] } : { type: "null" }],
  };
}

/** Adds keywords to a schema. Before 2020-12, the siblings of a `$ref` are ignored. */
export function annotated(schema: JSONSchema, keywords: JSONSchema, target: SchemaTarget): JSONSchema {
  const extra = defined(keywords);
  const needsWrapping = "$ref" in schema && target !== "draft-2020-12" && Object.keys(extra).length > 0;
  return { ...(needsWrapping ? { allOf: [schema] } : schema), ...extra };
}
