// Writes one value of any shape. What all shapes share happens here; the rest is its kind's writer's.
import { isFile } from "../../model/brands";
import { Kind, type Shape } from "../../model/model";
import { someMember, takesNull } from "../../model/shape-tests";
import { untransform } from "../../model/untransform";
import type { KeyStyle } from "../state/key-style";
import { refuseValue, type PairSink, type ShapeWriter, type Showing, type Writing } from "../state/writing";

export const writerOf = (shape: Shape): ShapeWriter => shape.writer as ShapeWriter;

/** Says whether there was anything to write. An empty list, record or object has nothing. */
export function writeParts(
  shape: Shape,
  typed: unknown,
  key: string,
  sink: PairSink,
  style: KeyStyle,
  depth: number,
): boolean {
  const value = untransform(shape, typed);
  if (value !== null && value !== undefined) return writerOf(shape).pairs(shape, value, key, sink, style, depth);
  const isJsonNull = value === null && !shape.nullable && shape.kind === Kind.JsonText && takesNull(shape);
  const readsBack =
    value === null ? shape.nullable : isUndefinedItem(shape) && !someMember(shape, ({ kind }) => kind === Kind.List);
  if (!readsBack && !isJsonNull) refuseNothing(value);
  sink.add(key, isJsonNull ? "null" : "");
  return true;
}

/** Writes a value, or else the pair that says that it is there but empty. */
export function writePairs(
  shape: Shape,
  typed: unknown,
  key: string,
  sink: PairSink,
  style: KeyStyle,
  depth: number,
): true {
  if (!writeParts(shape, typed, key, sink, style, depth)) writeEmpty(shape, key, sink, style);
  return true;
}

export function writeEmpty({ kind }: Shape, key: string, sink: PairSink, style: KeyStyle): void {
  if (key !== "") sink.add(kind === Kind.List ? key : key + style.empty, "");
}

export function writeJson(shape: Shape, typed: unknown, writing: Writing, style: KeyStyle, depth: number): string {
  const value = untransform(shape, typed);
  if (value !== null && value !== undefined) return writerOf(shape).json(shape, value, writing, style, depth);
  return (value === null ? takesNull(shape) : isUndefinedItem(shape)) ? "null" : refuseNothing(value);
}

/** Whether "no value" reads back as `undefined`. */
function isUndefinedItem(shape: Shape): boolean {
  return shape.clearable && !takesNull(shape);
}

function refuseNothing(value: null | undefined): never {
  refuseValue(`${value} would not read back as ${value} here`);
}

/** A logger must never be the thing that fails a request, so this never throws, and shows what it can of a wrong value. */
export function show(shape: Shape, typed: unknown, around: Showing): unknown {
  try {
    const value = untransform(shape, typed);
    if (value === undefined || value === null) return value;
    for (let outer: Showing | undefined = around; outer && typeof value === "object"; outer = outer.outer)
      if (outer.value === value) return "[Circular]";
    return writerOf(shape).show(shape, value, around) ?? showStray(value);
  } catch {
    return UNWRITABLE;
  }
}

export const UNWRITABLE = "[Unwritable]";

/** Goes inside a list, a record or an object. */
export function inside(value: unknown, outer: Showing): Showing {
  return { value, outer, verdicts: outer.verdicts };
}

function showStray(value: unknown): unknown {
  if (isFile(value)) return { name: value.name, size: value.size, type: value.type };
  if (typeof value === "bigint") return String(value);
  return typeof value === "object" || typeof value === "function" ? UNWRITABLE : value;
}
