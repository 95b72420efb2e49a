// The way into the fast paths. Each function gives `undefined` where the plain reader is to do all the work.
import { GENERATES_CODE } from "../../edition/edition";
import { Source } from "../../model/keys/sources";
import { perModel, type ClassModel } from "../../model/model";
import { Urlencoded } from "../pairs/urlencoded";
import type { ReadContext } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { ROOT_DEPTH } from "../values/object";
import { mayGenerate } from "./code-generation";
import type { FastReader, FastReaders } from "./fast-reader";
import { GeneratedReaders } from "./generated-readers";
import { LoopingReaders } from "./looping-readers";
import { placePairs } from "./scanning/pair-cells";

export { scanJson } from "./scanning/json-scanner";

/** JavaScriptCore's own parser is so fast that a scan gains nothing. */
const IS_WORTH_SCANNING = !("Bun" in globalThis);

export function mayScanJson(): boolean {
  return mayGenerate() && IS_WORTH_SCANNING;
}

/** Gives the reader of an outermost class, for one kind of input from one source. */
function rootReaders(isJson: boolean, source: Source): (model: ClassModel) => FastReader | null {
  const byModel = (readers: FastReaders): ((model: ClassModel) => FastReader | null) =>
    perModel((model) => readers.root(model));
  const generated = GENERATES_CODE ? byModel(new GeneratedReaders(isJson, source)) : undefined;
  const looping = byModel(new LoopingReaders(isJson, source));
  return (model) => (mayGenerate() ? generated!(model) : looping(model));
}

const ofQuery = /* @__PURE__ */ rootReaders(false, Source.Query);
const ofForm = /* @__PURE__ */ rootReaders(false, Source.Body);
const ofJson = /* @__PURE__ */ rootReaders(true, Source.Body);
const ofObject = /* @__PURE__ */ rootReaders(true, Source.Object);

export function readFast(
  context: ReadContext,
  earlier: readonly Entry[],
  last: Urlencoded | readonly Entry[],
): unknown {
  const { model, options } = context;
  if (options.takesNames) return undefined;
  if (last instanceof Urlencoded) {
    const reader = last.source === Source.Query ? ofQuery(model) : ofForm(model);
    if (!reader) return undefined;
    const { cells, others } = placePairs(last, earlier, context);
    return reader(cells, context, ROOT_DEPTH, Format.Pair, others);
  }
  const entry = parsedValueIn(last);
  const reader = entry && (entry.source === Source.Body ? ofJson(model) : ofObject(model));
  return reader?.(entry!.value, context, ROOT_DEPTH, entry!.format, earlier.length > 0 ? earlier : undefined);
}

function parsedValueIn(entries: readonly Entry[]): Entry | undefined {
  return entries.length === 1 && entries[0]!.isJson && entries[0]!.isWhole ? entries[0] : undefined;
}
