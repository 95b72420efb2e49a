// Reads lists, tuples and records, whatever the format of their items.
import { constraint } from "../issues/faults";
import { Kind, type Shape } from "../model/shape";
import { collect, fail, Failure } from "./failure";
import type { Reader, Run, Shortcut } from "./run";

/** `indices` are those that the items were sent with, where they are not 0, 1, 2. */
export function readItems<Input>(
  shape: Shape,
  inputs: readonly Input[],
  run: Run,
  read: Reader<Input>,
  indices?: readonly number[],
  shortcut?: Shortcut<Input>,
): unknown {
  const isTuple = shape.kind === Kind.Tuple;
  const { members } = shape;
  const count = isTuple ? members.length : inputs.length;
  if (inputs.length > count)
    return fail(constraint(`must have exactly ${count} item${count === 1 ? "" : "s"}`, { min: count, max: count }));
  // The count is checked first, so that a list that is too long costs nothing more.
  const broken = shape.rules.check?.(inputs as never);
  if (broken) return fail(broken);
  const items = new Array<unknown>(count);
  let failures: Failure | undefined;
  if (!run.descend()) return run.tooDeep();
  for (let i = 0; i < count; i++) {
    const input = inputs[i] as Input;
    const item = (items[i] = shortcut?.(input, run) ?? read(members[isTuple ? i : 0]!, input, run));
    if (!(run.mayHaveFailed && item instanceof Failure)) continue;
    failures = collect(failures, indices?.[i] ?? i, item);
    if (failures.isFull) break;
  }
  run.depth--;
  return failures ?? items;
}

const PROTO = /* @__PURE__ */ constraint("is not allowed as a key");

export function readEntries<Input>(
  shape: Shape,
  inputs: Iterable<[string, Input]>,
  run: Run,
  read: Reader<Input>,
): unknown {
  const record: Record<string, unknown> = {};
  let failures: Failure | undefined;
  if (!run.descend()) return run.tooDeep();
  for (const [key, input] of inputs) {
    const value = key === "__proto__" ? fail(PROTO) : read(shape.item, input, run);
    if (value instanceof Failure) failures = collect(failures, key, value);
    // Assigning would throw where Object.prototype is frozen and the key is one of its members.
    else if (key in record)
      Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
    else record[key] = value;
    if (failures?.isFull) break;
  }
  run.depth--;
  return failures ?? record;
}
