// Reads lists and tuples, whatever the format of their items.
import { constraint, type Fault } from "../issues/faults";
import type { Code } from "../model/code-generation";
import { Kind, type Shape } from "../model/shape";
import { collect, fail, Failure } from "./failure";
import type { Reader, Run, Shortcut } from "./run";

/** `indices` are those that the items were sent with, where they are not 0, 1, 2. */
export function readItems<Input>(
  shape: Shape,
  inputs: readonly Input[],
  run: Run,
  read: Reader<Input>,
  indices?: ArrayLike<number>,
): unknown {
  const count = shape.kind === Kind.Tuple ? shape.members.length : inputs.length;
  // The count is checked first, so that a list that is too long costs nothing more.
  const broken = inputs.length > count ? tooMany(count) : shape.rules.check?.(inputs as never);
  if (broken) return fail(broken);
  return run.descend() ? readRest(shape, inputs, new Array(count), 0, undefined, run, read, indices) : run.tooDeep();
}

function tooMany(count: number): Fault {
  return constraint(`must have exactly ${count} item${count === 1 ? "" : "s"}`, { min: count, max: count });
}

/** Reads the items from `start` on, and comes back up a level. */
function readRest<Input>(
  shape: Shape,
  inputs: readonly Input[],
  items: unknown[],
  start: number,
  earlier: Failure | undefined,
  run: Run,
  read: Reader<Input>,
  indices?: ArrayLike<number>,
): unknown {
  let failures = earlier;
  for (let i = start; i < items.length && !failures?.isFull; i++) {
    const item = (items[i] = read(shape.itemAt(i)!, inputs[i] as Input, run));
    if (run.mayHaveFailed && item instanceof Failure) failures = collect(failures, indices?.[i] ?? i, item);
  }
  run.depth--;
  return failures ?? items;
}

/** A loop of its own for one list, in which V8 inlines the item's shortcut. At the first failure, `readRest` takes over. */
export function listLoop<Input>(
  shape: Shape,
  itemsOf: (input: Input) => readonly Input[] | undefined,
  shortcut: Shortcut<Input>,
  read: Reader<Input>,
): Code {
  return [
    { shape, check: shape.rules.check, itemsOf, shortcut, read, readRest, collect, Failure },
    `(input, run) => {
      const inputs = itemsOf(input);
      if (inputs === undefined || check?.(inputs)) return undefined;
      if (!run.descend()) return run.tooDeep();
      const items = new Array(inputs.length);
      for (let i = 0; i < inputs.length; i++) {
        const item = (items[i] = shortcut(inputs[i], run) ?? read(shape.item, inputs[i], run));
        if (run.mayHaveFailed && item instanceof Failure) return readRest(shape, inputs, items, i + 1, collect(undefined, i, item), run, read);
      }
      run.depth--;
      return items;
    }`,
  ];
}
