import { modelOf, type ParamSerializable } from "../../declare/param-serializable";
import { routesOf } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { verified } from "../../model/verify";
import { LocalDefinitions } from "./definitions";
import { SchemaBuilder, type SchemaSettings } from "./schema-builder";
import { TARGETS, type JSONSchema, type SchemaTarget } from "./schema-keywords";

/** The options of `jsonSchema`. */
export interface JSONSchemaOptions {
  /** Default `"draft-2020-12"`. */
  readonly target?: SchemaTarget;
}

const DIALECTS: Partial<Record<SchemaTarget, string>> = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
};

export function schemaOfClass(
  Class: new () => ParamSerializable,
  name: string,
  view: SchemaSettings["view"],
): JSONSchema {
  const target = TARGETS.find((known) => known === name);
  if (!target) throw new TypeError(`There is no JSON Schema target "${name}"; use one of ${TARGETS.join(", ")}`);
  const model = verified(modelOf(Class));
  const definitions = new LocalDefinitions(target, "");
  const builder = new SchemaBuilder(model, { target, view, source: Source.Object }, definitions);
  const $schema = DIALECTS[target];
  return { ...($schema && { $schema }), ...definitions.addTo(builder.ofRoutes(routesOf(model, Source.Object, true))) };
}

/**
 * The JSON Schema of a class's query and body fields, in the form that `toJSONBody` writes them.
 *
 * @example
 * jsonSchema(SignUp, { target: "draft-07" });
 */
export function jsonSchema(
  Class: new () => ParamSerializable,
  { target = "draft-2020-12" }: JSONSchemaOptions = {},
): JSONSchema {
  return schemaOfClass(Class, target, "input");
}
