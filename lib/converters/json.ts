import { Kind, Shape } from "../model/shape";
import { defineConverter, type Converter, type ConverterLike, type Infer } from "./converter";
import { shapeOf } from "./resolve";

/**
 * One value, or one part of a multipart body, that holds JSON text. In a JSON body the value may also stand as itself.
 *
 * @example
 * json(Size) // size={"w":2,"h":3}
 */
export function json<C extends ConverterLike>(converter: C): Converter<Infer<C>> {
  return defineConverter(() => {
    const inner = shapeOf(converter);
    const { name, optional, nullable } = inner;
    return new Shape({ kind: Kind.Json, name, optional, nullable, members: () => [inner] });
  });
}
