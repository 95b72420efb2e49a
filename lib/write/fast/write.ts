// The way into the fast paths of writing. Each function gives `undefined` where the plain code is to do all the work.
import type { Dictionary } from "../../model/brands";
import { routesOf } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { perModel, type ClassModel } from "../../model/model";
import { mayGenerate } from "../../read/fast/code-generation";
import type { KeyStyle } from "../state/key-style";
import type { Showing, Writing } from "../state/writing";
import { classWriter, type JsonWriter } from "./json";
import { showerOf } from "./snapshot";

/** By style. A `paramKey` puts the fields one level down, where the generated code does not. */
const rootWriters = /* @__PURE__ */ perModel((model) =>
  routesOf(model, Source.Body, true).every(({ prefix }) => prefix === null)
    ? new Map<KeyStyle, JsonWriter | undefined>()
    : null,
);

export function writeJsonFast(instance: object, writing: Writing, style: KeyStyle): string | undefined {
  const writers = mayGenerate() && !writing.skipped ? rootWriters(writing.model) : undefined;
  if (writers && !writers.has(style)) writers.set(style, classWriter(writing.model, style));
  return writers?.get(style)?.(instance, writing, 0);
}

const rootShower = /* @__PURE__ */ perModel((model) => showerOf(model) ?? null);

export function showFast(model: ClassModel, instance: object, around: Showing): Dictionary | undefined {
  try {
    return mayGenerate() ? rootShower(model)?.(instance, around) : undefined;
  } catch {
    // A getter has thrown, or a declaration is wrong. The plain code shows all the rest.
    return undefined;
  }
}
