import { checkOptionNames } from "../../issues/definition-error";
import { Kind } from "../../model/model";
import { readJsonValue } from "../../read/values/json-value";
import { JSON_VALUE_WRITER } from "../../write/values/json-value";
import { defineConverter, newShape, type Converter } from "../converter";
import { shapeOf } from "../resolve";
import { array, record } from "./collections";

/** Any value that JSON can hold. `Extra` is `bigint` for `jsonValue({ bigints: true })`. */
export type JsonValue<Extra = never> =
  string | number | boolean | null | Extra | JsonValue<Extra>[] | { [key: string]: JsonValue<Extra> };

/**
 * Any JSON value, as it was sent, `null` too. From a query or a form it is a tree of text. An integer that a double
 * would change is refused, or is a bigint with `bigints: true`.
 *
 * @example
 * jsonValue() // {"meta":{"a":[1,null]}}, or meta[a][]=1
 */
export function jsonValue(options?: { readonly bigints?: false }): Converter<JsonValue>;
export function jsonValue(options: { readonly bigints?: boolean }): Converter<JsonValue<bigint>>;
export function jsonValue(options: { readonly bigints?: boolean } = {}): Converter<JsonValue<bigint>> {
  const converter: Converter<JsonValue<bigint>> = defineConverter(() => {
    checkOptionNames("jsonValue()", options, ["bigints"]);
    const members = [array(converter), record(converter)].map(shapeOf);
    return newShape(Kind.JsonValue, "JSON value", readJsonValue, JSON_VALUE_WRITER, {
      options,
      members: () => members,
    });
  });
  return converter;
}
