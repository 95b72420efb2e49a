import { checkOptionNames, misdeclared } from "../issues/definition-error";
import { Kind, Shape } from "../model/shape";
import { boundsCheck, counted, type Bounds } from "./bounds";
import { defineConverter, type Converter, type ConverterLike, type Infer } from "./converter";
import { shapeOf } from "./resolve";

/** The options of `array()`. `min` and `max` count items. */
export interface ArrayOptions extends Bounds {
  /** Splits each value into items, after decoding: `tags=a,b`. Without it a comma is text. */
  readonly separator?: string;
}

/**
 * A list: `a[]=1&a[]=2`, `a=1&a=2`, `a[0]=1&a[1]=2`, or a lone `a=1`.
 *
 * @example
 * array(String, { max: 10 })
 * array(int(), { separator: "," })
 */
export function array<C extends ConverterLike>(item: C, options: ArrayOptions = {}): Converter<Infer<C>[]> {
  return defineConverter(() => {
    checkOptionNames("array()", options, ["min", "max", "separator"]);
    const { min, max, separator } = options;
    const checkCount = boundsCheck(options, counted("item"));
    const check = checkCount && ((items: readonly unknown[]) => checkCount(items.length));
    const members = (): Shape[] => {
      const shape = shapeOf(item);
      if (separator !== undefined && (!separator || !shape.isLeaf || shape.kind === Kind.File)) {
        misdeclared("a separator must be some text, and can only split a list of scalars; remove it");
      }
      return [shape];
    };
    return new Shape({ kind: Kind.List, name: "List", rules: { min, max, separator, check }, members });
  });
}

/**
 * A list of fixed length, with a converter for each position.
 *
 * @example
 * tuple(float64(), float64()) // at[0]=52.5&at[1]=13.4
 */
export function tuple<const C extends readonly ConverterLike[]>(
  ...items: C
): Converter<{ -readonly [I in keyof C]: Infer<C[I]> }> {
  return defineConverter(() => {
    if (items.length === 0) misdeclared("tuple() has no items; list at least one");
    return new Shape({ kind: Kind.Tuple, name: "Tuple", members: () => items.map(shapeOf) });
  });
}

/**
 * An object whose keys the client chooses. They are kept as sent, and `__proto__` is refused.
 *
 * @example
 * record(int()) // stock[17]=3 gives { "17": 3 }
 */
export function record<C extends ConverterLike>(value: C): Converter<Record<string, Infer<C>>> {
  return defineConverter(() => new Shape({ kind: Kind.Record, name: "Record", members: () => [shapeOf(value)] }));
}
