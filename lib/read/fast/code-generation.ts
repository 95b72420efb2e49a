import { GENERATES_CODE } from "../../edition/edition";
import { fastPaths } from "../../edition/fast-paths";

/** `undefined` until the runtime has been asked. */
let isPossible: boolean | undefined;
let generated = 0;

export function mayGenerate(): boolean {
  return GENERATES_CODE && fastPaths() === "all" && (isPossible ??= canGenerate());
}

function canGenerate(): boolean {
  try {
    return generate<boolean>(() => "true");
  } catch {
    return false;
  }
}

/** Gives a value a name by which generated code can refer to it. Such constants let V8 inline what they name. */
export type Bind = (value: unknown) => string;

/**
 * Compiles the expression that `describe` gives. The source is built from declarations alone, never from a request.
 * V8 parses a `function` in parentheses once, and an arrow twice.
 */
export function generate<F>(describe: (bind: Bind) => string): F {
  const values: unknown[] = [];
  const source = describe((value) => `$${values.includes(value) ? values.indexOf(value) : values.push(value) - 1}`);
  // The serial number stops V8 from sharing feedback between equal sources.
  const body = `"use strict"; const [${values.map((_, i) => `$${i}`).join()}] = values; return ${source}; // ${generated++}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the one place that generates code
  return (new Function("values", body) as (bound: unknown[]) => F)(values);
}

/** A name or a key as a string literal, so that it stays text. */
export const literal = (text: string): string => JSON.stringify(text);

type AnyFunction = (...args: never[]) => unknown;

/** Generates a function once for each key. One that needs itself, as a recursive class's does, meets a stand-in. */
export function generatedOnce<Key extends object, F extends AnyFunction>(
  describe: (key: Key, bind: Bind) => string,
): (key: Key) => F {
  const known = new WeakMap<Key, F>();
  return (key) => {
    if (known.has(key)) return known.get(key)!;
    known.set(key, ((...args) => known.get(key)!(...args)) as F);
    try {
      known.set(
        key,
        generate<F>((bind) => describe(key, bind)),
      );
    } catch (error) {
      known.delete(key);
      throw error;
    }
    return known.get(key)!;
  };
}
