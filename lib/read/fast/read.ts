// The way into the fast paths. Each function gives `undefined` where the plain reader is to do all the work.
import { wholeBodyOf } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { perModel, type ClassModel } from "../../model/model";
import { Urlencoded } from "../pairs/urlencoded";
import type { ReadContext } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { ROOT_DEPTH } from "../values/object";
import { isFastAllowed } from "./code-generation";
import { placePairs } from "./pair-cells";
import { BODY_CELLS, JSON_BODY, PARSED_OBJECT, QUERY_CELLS, type FastReader, type FastReaders } from "./readers";

export { disableCodeGeneration } from "./code-generation";
export { scanJson } from "./json-scanner";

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
  if (!isFastAllowed() || context.options.takesNames) return undefined;
  const { model } = context;
  if (last instanceof Urlencoded) {
    const reader = last.source === Source.Query ? ofQuery(model) : ofForm(model);
    if (!reader) return undefined;
    const { cells, others } = placePairs(last, earlier, context);
    return reader(cells, context, ROOT_DEPTH, Format.Pair, others);
  }
  const entry = last.length === 1 ? last[0]! : undefined;
  if (!entry?.isJson || !entry.isWhole) return undefined;
  const reader = entry.source === Source.Body ? ofJson(model) : ofObject(model);
  return reader?.(entry.value, context, ROOT_DEPTH, entry.format, earlier.length > 0 ? earlier : undefined);
}
