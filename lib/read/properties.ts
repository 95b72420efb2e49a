// The quick way through a parsed object whose keys are plain names.
import { isDictionary, isUntouchedFile, type Dictionary } from "../model/brands";
import { Channel } from "../model/channels";
import type { ClassModel } from "../model/class-model";
import { generate, type Code } from "../model/code-generation";
import { keyTableOf } from "../model/key-table";
import { commonKeysOf, keyOf } from "../model/spelling";
import type { Layout } from "./objects";
import type { Run } from "./run";

/** No field has the empty key. */
const IRREGULAR = "";

/** The inputs are under the usual keys: those that the class itself writes, and that most clients therefore send. */
export function propertyLayout(model: ClassModel): Layout | undefined {
  // A class with pins or sections reads other keys in each source, so its objects are always placed key by key.
  if (model.fields.some((field) => field.from !== undefined || field.flatten)) return undefined;
  const places = model.fields.map((field) => keyOf(field, model.options));
  const adapt = respeller(model, places);
  // Read in place, an absent field could not be told from a member of Object.
  if (places.some((key) => key in Object.prototype)) return { places, adapt, holdsInputs: () => false };
  return { places, adapt, holdsInputs: generate(() => countingTest(places)) ?? comparingTest(places) };
}

/** Whether a value is a parsed object that has none but these keys. A caller's own object may have getters, and never is. */
function comparingTest(keys: readonly string[]): Layout["holdsInputs"] {
  const usual = new Set(keys);
  return (value, run) => {
    if (run.channel === Channel.Object || !hasProperties(value, run)) return false;
    for (const key in value) if (!usual.has(key) || !Object.prototype.hasOwnProperty.call(value, key)) return false;
    return true;
  };
}

/** `JSON.parse` makes no objects but arrays and plain ones, which spares it the slow test of the tag. */
export function hasProperties(value: unknown, run: Run): value is Dictionary {
  return run.channel === Channel.Object
    ? isDictionary(value)
    : typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The same test by counting the keys, which takes half the time of comparing them. */
function countingTest(keys: readonly string[]): Code {
  const found = keys.map((key) => `(${JSON.stringify(key)} in value ? 1 : 0)`);
  return [
    {},
    `(value, run) => {
      if (run.channel === ${Channel.Object} || typeof value !== "object" || value === null || Array.isArray(value)) return false;
      let count = 0;
      for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) return false;
        count++;
      }
      return count === ${found.join(" + ") || 0};
    }`,
  ];
}

/**
 * Copies an object's declared fields to their usual keys. It gives `undefined` for an object that needs placing key by
 * key: one with a flat key, two spellings of one key, or an undeclared key under `strict`.
 */
function respeller(model: ClassModel, keys: readonly string[]): Layout["adapt"] {
  const blank: Dictionary = Object.fromEntries(keys.map((key) => [key, undefined]));
  const known = new Map(model.fields.flatMap((field) => commonKeysOf(field).map((key) => [key, keys[field.index]!])));
  return (object, run) => {
    if (!hasProperties(object, run)) return undefined;
    const usual = { ...blank };
    for (const sent of Object.keys(object)) {
      const key = known.get(sent) ?? match(model, keys, sent, run);
      if (key === IRREGULAR || (key !== undefined && usual[key] !== undefined)) return undefined;
      if (key !== undefined && !(run.channel === Channel.Object && isUntouchedFile(object[sent])))
        usual[key] = object[sent];
    }
    return usual;
  };
}

function match(model: ClassModel, keys: readonly string[], sent: string, run: Run): string | undefined {
  const target = keyTableOf(model, run.channel, false).matchWhole(sent);
  if (target !== undefined) return target ? keys[target.field.index] : IRREGULAR;
  return run.strict || model.strict ? IRREGULAR : undefined;
}
