// The way into the fast paths. Each function gives `undefined` where the plain reader is to do all the work.
import { wholeBodyOf } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { perModel, type ClassModel } from "../../model/model";
import { Urlencoded } from "../pairs/urlencoded";
import type { ReadContext } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { ROOT_DEPTH } from "../values/object";
import { mayGenerate } from "./code-generation";
import { LoopingReader } from "./looping-reader";
import { placePairs } from "./scanning/pair-cells";
import { BODY_CELLS, JSON_BODY, PARSED_OBJECT, QUERY_CELLS, type FastReader, type FastReaders } from "./readers";
import { rootSlots } from "./matching/usual-slots";

export { scanJson } from "./scanning/json-scanner";

/** JavaScriptCore's own parser is so fast that a scan gains nothing. */
const IS_WORTH_SCANNING = !("Bun" in globalThis);

export function mayScanJson(): boolean {
  return mayGenerate() && IS_WORTH_SCANNING;
}

/** The readers of the outermost class. A whole body that is flattened twice over has none. */
function rootReaders(readers: FastReaders): (model: ClassModel) => FastReader | null {
  return perModel((model) => (wholeBodyOf(model)?.via.length ? null : readers.root(model)));
}

const ofQuery = /* @__PURE__ */ rootReaders(QUERY_CELLS);
const ofForm = /* @__PURE__ */ rootReaders(BODY_CELLS);
const ofJson = /* @__PURE__ */ rootReaders(JSON_BODY);
const ofObject = /* @__PURE__ */ rootReaders(PARSED_OBJECT);

export function readFast(
  context: ReadContext,
  earlier: readonly Entry[],
  last: Urlencoded | readonly Entry[],
): unknown {
  if (context.options.takesNames) return undefined;
  return mayGenerate() ? readGenerated(context, earlier, last) : readLooping(context, earlier, last);
}

function readGenerated(context: ReadContext, earlier: readonly Entry[], last: Urlencoded | readonly Entry[]): unknown {
  const { model } = context;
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

function readLooping(context: ReadContext, earlier: readonly Entry[], last: Urlencoded | readonly Entry[]): unknown {
  if (wholeBodyOf(context.model)) return undefined;
  if (last instanceof Urlencoded) {
    const { cells, others } = placePairs(last, earlier, context);
    return new LoopingReader(Format.Pair, last.source).root(cells, context, others);
  }
  const entry = parsedValueIn(last);
  const others = entry && earlier.length > 0 ? rootSlots(context.model, earlier, context) : undefined;
  return entry && new LoopingReader(entry.format, entry.source).root(entry.value, context, others);
}

function parsedValueIn(entries: readonly Entry[]): Entry | undefined {
  return entries.length === 1 && entries[0]!.isJson && entries[0]!.isWhole ? entries[0] : undefined;
}
