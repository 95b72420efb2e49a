// JSON text in one value of a query or a form, where the class expects an object or a list. Many clients send that.
import { isPayload, Source } from "../../model/keys/sources";
import type { Shape } from "../../model/model";
import { isSequence, mayBeLeaf } from "../../model/shape-tests";
import type { ReadContext } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { Findings } from "../state/findings";
import { refuseLoose, shapeFailure } from "../state/misfits";
import { parseJson } from "./parse";

export function holdsJsonText(entry: Entry, opener: "{" | "["): boolean {
  const { value, format } = entry;
  const isQueryOrForm = format === Format.Pair || (format === Format.Json && entry.source === Source.Object);
  return isQueryOrForm && entry.isWhole && typeof value === "string" && value.trimStart()[0] === opener;
}

/** The entry of what its text holds. It keeps its source, so that it fills no field that is pinned to another. */
export function parsedEntry(entry: Entry, context: ReadContext): Entry {
  const known = context.trial?.memo?.members;
  const parsed = known?.get(entry.origin) ?? [
    entry.holding(parseJson(entry.value as string, context.model), Format.OwnJson),
  ];
  known?.set(entry.origin, parsed);
  return parsed[0]!;
}

/** Under `strict`, a query or a body may hold JSON text only where that is declared. */
export function mayHoldJsonText(entry: Entry, context: ReadContext, opener: "{" | "["): boolean {
  return !(context.strict && isPayload(entry.source)) && holdsJsonText(entry, opener);
}

/** The entries of an object or a list, with each that holds JSON text of that shape parsed. */
export function withJsonParsed(
  shape: Shape,
  entries: readonly Entry[],
  context: ReadContext,
): readonly Entry[] | Findings {
  const opener = isSequence(shape) ? "[" : "{";
  const isJsonText = (entry: Entry): boolean => mayHoldJsonText(entry, context, opener);
  // In a list of single values, such text is an item.
  if (!entries.some(isJsonText) || (opener === "[" && shape.members.some(mayBeLeaf))) return entries;
  const refusal = refuseLoose(context, shapeFailure(shape));
  if (refusal) return refusal;
  const parsed = entries.map((entry) => (isJsonText(entry) ? parsedEntry(entry, context) : entry));
  return (
    (parsed.find(({ value, isWhole }) => isWhole && value instanceof Findings)?.value as Findings | undefined) ?? parsed
  );
}
