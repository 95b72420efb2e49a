// Reads the usual scalar and the usual record with no generated code. Custom code must run once for each value, so only a
// built-in scalar may be tried here and then read again.
import { Invalid } from "../../issues/validated";
import type { Source } from "../../model/keys/sources";
import type { Shape } from "../../model/model";
import type { Scalar } from "../../model/scalar";
import type { ReadContext } from "../state/context";
import { pairEntry, wholeEntry, type Format, type Slot } from "../state/entry";
import { reserveItems } from "../values/memory";
import { emptyRecord, readRecord } from "../values/record";

/** An input that is not usual, as the plain reader takes it. */
export function slotOf(input: unknown, format: Format, source: Source): Slot {
  return input === undefined ? undefined : [wholeEntry(input, format, source)];
}

/** The reader gives `undefined` where the plain one has to say what the input is. */
export function scalarReader(scalar: Scalar, isJson: boolean): (input: unknown, context: ReadContext) => unknown {
  const { fromParam, is, check, normalizes, custom } = scalar;
  if (custom) return () => undefined;
  const fromText = (text: unknown, { options }: ReadContext): unknown => {
    const value = fromParam(text as string, options.timeZone);
    // A built-in scalar either refuses blank text or reads it as "".
    const isRefused = typeof value === "object" ? value instanceof Invalid : value === "";
    return isRefused || check?.(value) ? undefined : value;
  };
  if (!isJson) return fromText;
  const isWrittenAsText = scalar.facts.type === "string";
  return (input, context) => {
    if (!normalizes && is(input)) return check?.(input) ? undefined : input;
    return isWrittenAsText && typeof input === "string" ? fromText(input, context) : undefined;
  };
}

/** The cells of a record are its keys and their texts, in turn. */
export function readRecordCells(
  shape: Shape,
  cells: readonly string[],
  source: Source,
  context: ReadContext,
  depth: number,
): unknown {
  const { scalar, refinements } = shape.item;
  const record = emptyRecord(
    cells.filter((_, i) => i % 2 === 0),
    context,
  );
  const read = scalar && !refinements ? scalarReader(scalar, false) : undefined;
  let at = 0;
  for (; read && at < cells.length; at += 2) {
    const value = read(cells[at + 1], context);
    if (value === undefined || cells[at]! in record) break;
    record[cells[at]!] = value;
  }
  if (at === cells.length) return (reserveItems(shape, at / 2, context), record);
  const entries = cells.flatMap((key, i) =>
    i % 2 === 0 ? pairEntry(`[${key}]`, cells[i + 1]!, source).advance(0) : [],
  );
  return readRecord(shape, entries, context, depth);
}
