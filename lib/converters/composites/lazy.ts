import { defineConverter, type Converter, type ConverterLike, type Infer } from "../converter";
import { shapeOf } from "../resolve";

/**
 * The type of a field that refers to a class declared later. It is just `T`, but it stops
 * `emitDecoratorMetadata` from touching that class too early.
 *
 * @example
 * book!: Ref<Book>;
 */
export type Ref<T> = T;

const byThunk = /* @__PURE__ */ new WeakMap<object, Converter<unknown>>();

/**
 * A converter that is looked up at first use: for recursion, and for classes declared later.
 *
 * @example
 * class Comment extends ParamSerializable {
 *   \@Param(array(lazy(() => Comment))) replies: Comment[] = [];
 * }
 */
export function lazy<C extends ConverterLike>(thunk: () => C): Converter<Infer<C>> {
  // One converter for each thunk lets a function that builds a converter name itself.
  const converter = byThunk.get(thunk) ?? defineConverter(() => shapeOf(thunk()));
  byThunk.set(thunk, converter);
  return converter as Converter<Infer<C>>;
}
