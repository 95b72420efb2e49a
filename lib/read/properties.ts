// The quick way from a parsed object to one input for each field. It serves objects whose keys are plain names.
import type { Dictionary } from "../model/brands";
import { Char } from "../model/chars";
import { perModel, type ClassModel } from "../model/class-model";
import { keyTableOf } from "../model/key-table";
import { keyOf } from "../model/spelling";
import { generate } from "./code-generation";
import { Pair } from "./pair";
import type { Run } from "./run";
import { slotsFor } from "./slots";

/** Gives `undefined` for an object that needs placing key by key: one with a flat key, or two spellings of one key. */
type Collector = (object: Dictionary, run: Run) => unknown[] | undefined;

const UNDECLARED = -1;
const IRREGULAR = -2;

/** The index of the field that a key names. */
function locate(model: ClassModel, key: string, run: Run): number {
  const cursor = new Pair(run);
  cursor.start(key, 0, false);
  const target = keyTableOf(model, run.channel, false).match(cursor);
  if (target) return cursor.peek() === Char.End ? target.field.index : IRREGULAR;
  return run.strict || model.strict ? IRREGULAR : UNDECLARED;
}

/** The keys that most clients use, which need no matching. */
function usualKeys(model: ClassModel): Map<string, number> {
  const spellings = [model.options, {}, { keyCase: "snake" } as const];
  return new Map(
    spellings.flatMap((spelling) => model.fields.map((field) => [keyOf(field, spelling), field.index] as const)),
  );
}

function looping(model: ClassModel, usual: ReadonlyMap<string, number>): Collector {
  return (object, run) => {
    const inputs: unknown[] = slotsFor(model);
    for (const key in object) {
      const index = Object.prototype.hasOwnProperty.call(object, key)
        ? (usual.get(key) ?? locate(model, key, run))
        : UNDECLARED;
      if (index === UNDECLARED) continue;
      if (index === IRREGULAR || inputs[index] !== undefined) return undefined;
      inputs[index] = object[key];
    }
    return inputs;
  };
}

/** The same loop with the usual keys in a switch, which compares pointers where a Map hashes. */
function switching(model: ClassModel, usual: ReadonlyMap<string, number>): Collector | undefined {
  const cases = [...usual].map(([key, index]) => `case ${JSON.stringify(key)}: index = ${index}; break;`);
  return generate(
    { model, locate },
    `(object, run) => {
      const inputs = [${"undefined, ".repeat(model.fields.length + 1)}];
      for (const key in object) {
        if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
        let index;
        switch (key) { ${cases.join(" ")} default: index = locate(model, key, run); }
        if (index === ${UNDECLARED}) continue;
        if (index === ${IRREGULAR} || inputs[index] !== undefined) return undefined;
        inputs[index] = object[key];
      }
      return inputs;
    }`,
  );
}

export const collectorOf = /* @__PURE__ */ perModel((model): Collector => {
  if (model.fields.some((field) => field.from !== undefined || field.flatten)) return () => undefined;
  const usual = usualKeys(model);
  return switching(model, usual) ?? looping(model, usual);
});
