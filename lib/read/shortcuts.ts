// A shortcut is a reader that is made for one shape. It takes the usual input straight to its result, and leaves any
// other to the format's general reader. It saves the dispatch, and holds no rule.
import { perModel, type ClassModel } from "../model/class-model";
import { generate } from "../model/code-generation";
import type { Scalar } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { listLoop } from "./collections";
import { builderFor, type Layout } from "./objects";
import type { Reader, Shortcut } from "./run";

/** The usual input of one format. */
export interface Format<Input> {
  readonly read: Reader<Input>;
  readonly scalar: (scalar: Scalar) => Shortcut<Input> | undefined;
  /** A class with no layout has no shortcut. */
  readonly layoutOf: (model: ClassModel) => Layout | undefined;
  readonly itemsOf: (input: Input) => readonly Input[] | undefined;
}

/** Gives the shortcut of each class in a format. */
export function objectShortcuts<Input>({
  read,
  scalar,
  layoutOf,
  itemsOf,
}: Format<Input>): (model: ClassModel) => Shortcut<Input> {
  const unfinished = new Set<ClassModel | Shape>();

  const shortcutOf = perModel((model): Shortcut<Input> => {
    const layout = layoutOf(model);
    if (!layout) return () => undefined;
    unfinished.add(model);
    const shortcuts = model.fields.map(({ shape, flatten }) => (flatten ? undefined : shortcutFor(shape)));
    unfinished.delete(model);
    return builderFor(model, { ...layout, shortcuts, read });
  });

  function shortcutFor(shape: Shape): Shortcut<Input> | undefined {
    if (shape.steps || unfinished.has(shape)) return undefined;
    if (shape.scalar) return scalar(shape.scalar);
    if (shape.kind === Kind.Object) {
      const { model } = shape;
      return unfinished.has(model) ? (input, run) => shortcutOf(model)(input, run) : shortcutOf(model);
    }
    if (shape.kind !== Kind.List || shape.rules.separator !== undefined) return undefined;
    unfinished.add(shape);
    const item = shortcutFor(shape.item);
    unfinished.delete(shape);
    return item && generate(() => listLoop(shape, itemsOf, item, read));
  }

  return shortcutOf;
}
