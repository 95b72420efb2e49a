// Reads records, whatever the format of their values.
import { constraint } from "../issues/faults";
import type { Dictionary } from "../model/brands";
import type { Shape } from "../model/shape";
import { collect, fail, Failure } from "./failure";
import type { Reader, Run } from "./run";

const PROTO = /* @__PURE__ */ constraint("is not allowed as a key");

export function readMap<Input>(shape: Shape, map: ReadonlyMap<string, Input>, run: Run, read: Reader<Input>): unknown {
  return readEntries(shape, [...map.keys()], [...map.values()], run, read);
}

/** An object that nothing else will read `isSpare`. If none of its values changes, it serves as the record itself. */
export function readDictionary(
  shape: Shape,
  object: Dictionary,
  run: Run,
  read: Reader<unknown>,
  isSpare = false,
): unknown {
  const keys = Object.keys(object);
  const inputs = keys.map((key) => object[key]);
  return readEntries(shape, keys, inputs, run, read, isSpare ? object : undefined);
}

/** Each value that is read takes the place of its input in `values`. */
function readEntries<Input>(
  shape: Shape,
  keys: readonly string[],
  values: unknown[],
  run: Run,
  read: Reader<Input>,
  spare?: Dictionary,
): unknown {
  let failures: Failure | undefined;
  let unchanged = spare;
  if (!run.descend()) return run.tooDeep();
  for (let i = 0; i < keys.length && !failures?.isFull; i++) {
    const value = keys[i] === "__proto__" ? fail(PROTO) : read(shape.item, values[i] as Input, run);
    if (run.mayHaveFailed && value instanceof Failure) failures = collect(failures, keys[i], value);
    if (!Object.is(value, values[i])) unchanged = undefined;
    values[i] = value;
  }
  run.depth--;
  return failures ?? unchanged ?? recordOf(keys, values);
}

function recordOf(keys: readonly string[], values: readonly unknown[]): Dictionary {
  const record: Dictionary = {};
  keys.forEach((key, i) => {
    // Assigning would throw where Object.prototype is frozen and the key is one of its members.
    if (key in Object.prototype)
      Object.defineProperty(record, key, { value: values[i], writable: true, enumerable: true, configurable: true });
    else record[key] = values[i];
  });
  return record;
}
