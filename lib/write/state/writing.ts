import { declaredAt } from "../../issues/definition-error";
import { quote } from "../../issues/quote";
import { MAX_DEPTH } from "../../model/limits";
import type { Verdicts } from "../../model/members";
import type { ClassModel, Field, Shape } from "../../model/model";
import { IllFormedText } from "../../text/percent-encoding";
import type { KeyStyle } from "./key-style";

/** What holds throughout one write. It never changes: a union passes a copy down. */
export interface Writing {
  /** The outermost class. */
  readonly model: ClassModel;
  readonly source: "query" | "body";
  /** The fields at the top level that are written elsewhere. */
  readonly skipped?: ReadonlySet<Field>;
  /** Set inside a union, which checks all that is written in it at once. */
  readonly verdicts?: Verdicts;
}

/** Takes pairs. A key is escaped as the style says; a value is left to the format. */
export interface PairSink {
  readonly writing: Writing;
  add(key: string, value: string | File): void;
}

/** Passes pairs on, and keeps a copy of them to be checked. */
export class CopyingSink implements PairSink {
  readonly pairs: (readonly [string, string | File])[] = [];

  constructor(
    private readonly next: PairSink,
    readonly writing = next.writing,
  ) {}

  add(key: string, value: string | File): void {
    this.pairs.push([key, value]);
    this.next.add(key, value);
  }
}

/** The objects that are being shown, innermost first, so that one that holds itself ends. */
export interface Showing {
  readonly value: unknown;
  readonly outer: Showing | undefined;
  readonly verdicts?: Verdicts;
}

/** Writes one kind of shape. The value is past its transforms, and neither `null` nor `undefined`. */
export interface ShapeWriter {
  /** Says whether there was anything to write. `key` is empty where the value's parts stand at the top level. */
  pairs(shape: Shape, value: unknown, key: string, sink: PairSink, style: KeyStyle, depth: number): boolean;
  json(shape: Shape, value: unknown, writing: Writing, style: KeyStyle, depth: number): string;
  /** What `toJSON()` shows, or `undefined` for a value of another kind. */
  show(shape: Shape, value: unknown, around: Showing): unknown;
  /** Refuses a flattened value with a key that would be read as another field's. `level` is the class that it is flattened into. */
  checkFlattened?(shape: Shape, typed: unknown, level: ClassModel): void;
  /** What `givenParams()` makes of a list, a record or an object that may hold this kind, where that is not the value itself. */
  given?(this: void, holder: unknown): unknown;
}

/** Thrown at a value that would not read back equal. The nearest field adds its name, on the way back up. */
class Unwritable extends Error {}

export function refuseValue(why: string): never {
  throw new Unwritable(why);
}

export function refuseKey(key: string): never {
  refuseValue(`this format cannot carry the key ${quote(key)}`);
}

/** Names the field in what writing it has thrown, unless a field inside it already has. */
export function rethrowAt({ fullName }: Field, error: unknown): never {
  const why =
    error instanceof IllFormedText ? "it holds half of a surrogate pair, which UTF-8 cannot carry" : undefined;
  if (why ?? error instanceof Unwritable)
    throw new TypeError(`Cannot write ${fullName}: ${why ?? (error as Error).message}`);
  return declaredAt(fullName, () => {
    throw error;
  });
}

/** The depth of the parts of a value at this one. */
export function deeper(depth: number): number {
  return depth > MAX_DEPTH ? refuseValue("it is nested too deeply, or holds itself") : depth + 1;
}
