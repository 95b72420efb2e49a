// Writes the fields of an instance as pairs.
import { isSection } from "../../model/keys/routes";
import { foldKey } from "../../model/keys/spelling";
import { Kind, type ClassModel, type Field } from "../../model/model";
import { untransform } from "../../model/untransform";
import { decodeComponent } from "../../text/percent-decoding";
import type { KeyStyle } from "../state/key-style";
import { CopyingSink, refuseValue, rethrowAt, type PairSink } from "../state/writing";
import { CLEARED, objectOf, writtenValue } from "./field-values";
import { writeEmpty, writeParts, writerOf } from "./value";

/** What holds at the top level, and in the classes that are flattened into it. Only there does a `paramKey` count. */
export interface TopLevel {
  readonly prefix: string | null;
}

/** Says whether there was anything to write. `level` is the class that this one is flattened into. */
export function writeFieldPairs(
  model: ClassModel,
  instance: object,
  parent: string,
  sink: PairSink,
  outer: KeyStyle,
  depth: number,
  top?: TopLevel,
  level = model,
): boolean {
  const { style, keys } = outer.keysOf(model);
  let hasWritten = false;
  for (const { field, atTop, nested, lookalikes } of keys) {
    const value = top && sink.writing.skipped?.has(field) ? undefined : writtenValue(field, instance, sink.writing);
    if (value === undefined) continue;
    const { shape } = field;
    const prefix = top ? field.prefixWithin(top.prefix) : null;
    const start = prefix === null ? parent : style.escape(prefix);
    try {
      if (!field.flatten) {
        const key = start === "" ? atTop : start + nested;
        const copy = lookalikes && new CopyingSink(sink);
        hasWritten = writeField(field, value, key, copy ?? sink, style, depth) || hasWritten;
        if (copy) checkLookalikes(copy.pairs, key, style, lookalikes);
      } else if (shape.kind === Kind.Object) {
        const section = objectOf(untransform(shape, value));
        hasWritten =
          writeFieldPairs(shape.model, section, parent, sink, style, depth, top && { prefix }, level) || hasWritten;
      } else {
        writerOf(shape).checkFlattened?.(shape, value, level);
        hasWritten = writeParts(shape, value, start, sink, style, depth) || hasWritten;
      }
    } catch (error) {
      rethrowAt(field, error);
    }
  }
  return hasWritten;
}

function writeField(
  field: Field,
  value: unknown,
  key: string,
  sink: PairSink,
  style: KeyStyle,
  depth: number,
): boolean {
  if (value === CLEARED) sink.add(key, "");
  else if (!writeParts(field.shape, value, key, sink, style, depth)) {
    if (isEmptyWhenAbsent(field, key, sink, style)) return false;
    writeEmpty(field.shape, key, sink, style);
  }
  return true;
}

/** Whether leaving a field out reads back as an empty list, record or object. */
function isEmptyWhenAbsent(field: Field, key: string, { writing }: PairSink, style: KeyStyle): boolean {
  if (isSection(field) && !field.mayBeAbsent) return true;
  const { initial } = field.parts;
  return (
    initial !== undefined && initial !== null && !writeParts(field.shape, initial, key, { writing, add() {} }, style, 0)
  );
}

/** Refuses a key that a sibling such as `hub.mode` would take from an object `hub`. */
function checkLookalikes(pairs: CopyingSink["pairs"], key: string, style: KeyStyle, tails: readonly string[]): void {
  for (const [name] of pairs) {
    const rest = name.slice(key.length);
    const tail = foldKey(style.escaping === "none" ? rest : decodeComponent(rest)!);
    if (tails.some((other) => tail.startsWith(other) && /^(?:$|[[.:])/.test(tail.slice(other.length))))
      refuseValue(`another field answers to its key ${name}; choose another notation`);
  }
}
