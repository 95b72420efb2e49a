import { defineConverter, type Converter, type ConverterLike, type Infer } from "./converter";
import { shapeOf } from "./resolve";

/**
 * A value that may be left out. Blank text and JSON `null` give `undefined` too.
 *
 * @example
 * class Search extends ParamSerializable {
 *   \@Param(optional(int())) page?: number;
 * }
 */
export function optional<C extends ConverterLike>(converter: C): Converter<Infer<C> | undefined> {
  return defineConverter(() => shapeOf(converter).with({ optional: true }));
}

/**
 * A value that may be cleared: blank text and JSON `null` give `null`. It must still be sent.
 *
 * @example
 * optional(nullable(int())) // undefined if not sent, null if cleared
 */
export function nullable<C extends ConverterLike>(converter: C): Converter<Infer<C> | null> {
  return defineConverter(() => shapeOf(converter).with({ nullable: true }));
}
