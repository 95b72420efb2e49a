import { Kind } from "../../model/model";
import { readJsonText } from "../../read/values/json-text";
import { JSON_TEXT_WRITER } from "../../write/values/leaves";
import { defineConverter, newShape, type Converter, type ConverterLike, type Infer } from "../converter";
import { FOR_ANY_JSON, shapeOfArgument } from "../resolve";

/**
 * One value, or one part of a multipart body, that holds JSON text. In a JSON body the value may also stand as itself.
 *
 * @example
 * json(Size) // size={"w":2,"h":3}
 */
export function json<C extends ConverterLike>(converter: C): Converter<Infer<C>>;
export function json(...given: [unknown?]): Converter<unknown> {
  return defineConverter(() => {
    const inner = shapeOfArgument(given, `json() needs the converter of what its text holds; ${FOR_ANY_JSON}`);
    const { name, optional, clearable, nullable } = inner.parts;
    return newShape(Kind.JsonText, name, readJsonText, JSON_TEXT_WRITER, {
      optional,
      clearable,
      nullable,
      members: () => [inner],
    });
  });
}
