import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { checkOptionNames, misdeclared } from "../../issues/definition-error";
import { constraint, type Fault } from "../../issues/faults";
import { recordTakesKey } from "../../model/keys/keyless";
import { Kind, type Shape } from "../../model/model";
import { readList } from "../../read/values/list";
import { readRecord } from "../../read/values/record";
import { LIST_WRITER } from "../../write/values/list";
import { RECORD_WRITER } from "../../write/values/record";
import { boundsCheck, counted, type Bounds } from "../bounds";
import { defineConverter, newShape, type Converter, type ConverterLike, type Infer } from "../converter";
import { FOR_ANY_JSON, shapeOf, shapeOfArgument } from "../resolve";

/** The options of `array()`. `min` and `max` count items. */
export interface ArrayOptions extends Bounds {
  /** Splits each value into items: `tags=a,b`. Without it, a comma in a query or a body is text. */
  readonly separator?: string;
  /** Also reads `rows[][n]=1&rows[][n]=2`, as Rails writes it: a new item starts when a key repeats. */
  readonly unindexed?: boolean;
}

/**
 * A list: `a[]=1&a[]=2`, `a=1&a=2`, `a[0]=1&a[1]=2`, or a lone `a=1`.
 *
 * @example
 * array(String, { max: 10 })
 * array(int(), { separator: "," })
 */
export function array<C extends ConverterLike>(item: C, options?: ArrayOptions): Converter<Infer<C>[]>;
export function array(...given: [unknown?, ArrayOptions?]): Converter<unknown[]> {
  return defineConverter(() => {
    const options = given[1] ?? {};
    checkOptionNames("array()", options, ["min", "max", "separator", "unindexed"]);
    const { separator } = options;
    const check = boundsCheck(options, counted("item"));
    const members = (): Shape[] => {
      const shape = shapeOfArgument(
        given,
        `array() needs the converter of its items, as in array(String); ${FOR_ANY_JSON}`,
      );
      if (CHECKS_DECLARATIONS && separator !== undefined && (!separator || !shape.isLeaf || shape.kind === Kind.File)) {
        misdeclared("a separator must be some text, and can only split a list of scalars; remove it");
      }
      return [shape];
    };
    return newShape(Kind.List, "List", readList, LIST_WRITER, { options: { ...options, check }, members });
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
    const { length } = items;
    const reason = `must have exactly ${length} item${length === 1 ? "" : "s"}`;
    const tooMany = constraint("maxItems", reason, { min: length, max: length });
    const check = (count: number): Fault | undefined => (count > length ? tooMany : undefined);
    return newShape(Kind.Tuple, "Tuple", readList, LIST_WRITER, {
      options: { check },
      members: () => items.map(shapeOf),
    });
  });
}

/**
 * An object whose keys the client chooses. They are kept as sent, and `__proto__` is refused.
 *
 * @example
 * record(int()) // stock[17]=3 gives { "17": 3 }
 */
export function record<C extends ConverterLike>(value: C): Converter<Record<string, Infer<C>>>;
export function record(...given: [unknown?]): Converter<Record<string, unknown>> {
  const advice = `record() needs the converter of its values, as in record(String); ${FOR_ANY_JSON}`;
  return defineConverter(() =>
    newShape(Kind.Record, "Record", readRecord, RECORD_WRITER, {
      keyTaker: recordTakesKey,
      members: () => [shapeOfArgument(given, advice)],
    }),
  );
}
