// One read, from its sources to a Validated.
import type { Validated } from "../issues/validated";
import { perModel, type ClassModel } from "../model/class-model";
import { NO_OPTIONS } from "../model/options";
import { verified } from "../model/verify";
import { asSlots, type Gathered } from "./gather";
import { mergeFields } from "./merge";
import type { ReadOptions, SourceOptions } from "./options";
import { readPlainObject } from "./parsed-reader";
import { gatherPinned } from "./pinned-sources";
import { report, reportThrown } from "./report";
import { Run } from "./run";
import { readSlot, readObjectSlots } from "./slot-reader";
import { Rules, Sent, type ObjectSlots } from "./slots";
import { placeTyped } from "./typed-reader";

export function startRun(model: ClassModel, options: ReadOptions): Run {
  return new Run(verified(model), options, readSlot);
}

export function readWith<Input>(
  run: Run,
  gather: (input: Input, run: Run) => Gathered,
  input: Input,
): Validated<unknown> {
  let gathered: Gathered;
  try {
    gathered = gather(input, run);
  } catch (thrown) {
    return reportThrown(thrown, run);
  }
  return finishRun(run, run.options, undefined, gathered);
}

/** Merges the sources in order, a later one over an earlier one, and builds the instance. */
export function finishRun(run: Run, sources: SourceOptions, query: Gathered, body: Gathered): Validated<unknown> {
  const earlier = sources === NO_OPTIONS && query === undefined ? undefined : gatherEarlier(run, sources, query);
  if (earlier === undefined && body instanceof Sent && body.rules === Rules.Json) {
    run.channel = body.channel;
    const result = readPlainRoot(run.model)(body.value, run);
    if (result !== undefined) return report(result, body, run);
  }
  const slots = earlier === undefined && Array.isArray(body) ? body : merged(earlier, body, run);
  return report(readObjectSlots(run.model)(slots, run), slots, run);
}

function merged(earlier: Gathered, body: Gathered, run: Run): ObjectSlots {
  const { model } = run;
  if (body instanceof Sent && body.rules === Rules.Typed)
    return placeTyped(model, asSlots(earlier, run), body.value as object, run);
  return earlier && body
    ? mergeFields(model, asSlots(earlier, run), asSlots(body, run), run, 0)
    : asSlots(body ?? earlier, run);
}

function gatherEarlier(run: Run, sources: SourceOptions, query: Gathered): Gathered {
  const all = gatherPinned(sources, run);
  if (query) all.push(asSlots(query, run));
  return all.length === 0 ? undefined : all.reduce((earlier, later) => mergeFields(run.model, earlier, later, run, 0));
}

/** A `paramKey` puts the fields one level down, where only placing finds them. */
const readPlainRoot = /* @__PURE__ */ perModel((model) =>
  model.fields.some((field) => field.prefixWithin(model.prefix) !== null) ? () => undefined : readPlainObject(model),
);
