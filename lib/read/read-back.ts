// Lets a writer learn how a union's value would be read, since an earlier member may claim what a later one wrote.
import { Channel } from "../model/channels";
import type { ClassModel } from "../model/class-model";
import type { Shape } from "../model/shape";
import { Failure } from "./failure";
import { parseJson } from "./json-text";
import { Pair } from "./pair";
import { readParsed } from "./parsed-reader";
import { place } from "./place";
import { startRun } from "./reading";
import { readSlot } from "./slot-reader";
import { Rules, Sent, type Slot } from "./slots";

const UNLIMITED = { limits: { depth: Infinity, params: Infinity } };

/** Reads JSON text as a union. A failure gives `undefined`. */
export function readBackJson(model: ClassModel, union: Shape, text: string): unknown {
  const run = startRun(model, UNLIMITED);
  run.channel = Channel.Body;
  return valueOf(readParsed(union, parseJson(text), run));
}

/** Reads pairs as a union whose own key is `offset` characters long. A failure gives `undefined`. */
export function readBackPairs(
  model: ClassModel,
  union: Shape,
  pairs: readonly (readonly [string, string | File])[],
  offset: number,
  encoded: boolean,
): unknown {
  const run = startRun(model, UNLIMITED);
  let slot: Slot;
  for (const [key, value] of pairs)
    slot = place(union, slot, Pair.of(new Sent(key, encoded, value, Rules.Pair, run.channel), offset, run), 0);
  return valueOf(readSlot(union, slot, run));
}

function valueOf(result: unknown): unknown {
  return result instanceof Failure ? undefined : result;
}
