import type { ClassModel } from "../../model/model";
import type { ReadContext } from "../state/context";
import type { Format } from "../state/entry";

/**
 * Gives a value, `Findings`, or `undefined` for an input that it does not know, before it has run any custom code.
 * Only the outermost class gets `others`: beside cells a `Slots`, and beside JSON the entries of the earlier sources.
 */
export type FastReader = (
  input: unknown,
  context: ReadContext,
  depth: number,
  format: Format,
  others?: unknown,
) => unknown;

/** The readers of one kind of input from one source: the cells of pairs, or parsed JSON. */
export interface FastReaders {
  /** The reader of an outermost class, if it can have one. */
  root(model: ClassModel): FastReader | null;
}
