// Reads the usual scalar and the usual record with no generated code. Custom code must run once for each value, so only a
// built-in scalar may be tried here and then read again.
import { Invalid } from "../../issues/validated";
import type { Source } from "../../model/keys/sources";
import type { Shape } from "../../model/model";
import type { Scalar } from "../../model/scalar";
import type { ReadContext } from "../state/context";
import { pairEntry } from "../state/entry";
import { reserveItems } from "../values/memory";
import { emptyRecord, readRecord } from "../values/record";

/** It gives `undefined` where the plain reader has to say what the input is. */
export function usualScalar(scalar: Scalar, input: unknown, isJson: boolean, { options }: ReadContext): unknown {
  let value = input;
  if (scalar.custom) return undefined;
  if (!isJson || scalar.normalizes || !scalar.is(input)) {
    if (typeof input !== "string" || (isJson && scalar.facts.type !== "string")) return undefined;
    value = scalar.fromParam(input, options.timeZone);
    // A built-in scalar either refuses blank text or reads it as "".
    if (value === "" || value instanceof Invalid) return undefined;
  }
  return scalar.check?.(value) ? undefined : value;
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
  let at = 0;
  for (; scalar && !refinements && at < cells.length; at += 2) {
    const value = usualScalar(scalar, cells[at + 1], false, context);
    if (value === undefined || cells[at]! in record) break;
    record[cells[at]!] = value;
  }
  if (at === cells.length) return (reserveItems(shape, at / 2, context), record);
  const entries = cells.flatMap((key, i) =>
    i % 2 === 0 ? pairEntry(`[${key}]`, cells[i + 1]!, source).advance(0) : [],
  );
  return readRecord(shape, entries, context, depth);
}
