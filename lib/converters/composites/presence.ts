import { checkOptionNames } from "../../issues/definition-error";
import { defineConverter, type Converter, type ConverterLike, type Infer } from "../converter";
import { shapeOf } from "../resolve";

/**
 * A value that may be left out. Blank text and JSON `null` give `undefined` too, unless `clearable` is false:
 * they are then treated as in a required field, which suits a PATCH of a NOT NULL column.
 *
 * @example
 * class Search extends ParamSerializable {
 *   \@Param(optional(int())) page?: number;
 * }
 */
export function optional<C extends ConverterLike>(
  converter: C,
  options: { readonly clearable?: boolean } = {},
): Converter<Infer<C> | undefined> {
  return defineConverter(() => {
    checkOptionNames("optional()", options, ["clearable"]);
    return shapeOf(converter).with({ optional: true, clearable: options.clearable });
  });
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
