// One read, from its sources to a Validated.
import type { Validated } from "../issues/validated";
import { perModel, type ClassModel } from "../model/class-model";
import { verified } from "../model/verify";
import { asSlots, type Gathered } from "./gather";
import { mergeFields } from "./merge";
import type { ReadOptions, SourceOptions } from "./options";
import { readPlainObject } from "./parsed-reader";
import { gatherPinned } from "./pinned-sources";
import { report, reportThrown } from "./report";
import { Run } from "./run";
import { readSlot, readObjectSlots } from "./slot-reader";
import { Rules, Sent } from "./slots";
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
  const { model } = run;
  const isAlone = query === undefined && !sources.path && !sources.headers && !sources.cookies;
  const earlier = isAlone ? undefined : gatherEarlier(run, sources, query);
  if (body instanceof Sent && body.rules === Rules.Typed) {
    const slots = placeTyped(model, asSlots(earlier, run), body.value as object, run);
    return report(readObjectSlots(model)(slots, run), slots, run);
  }
  if (body instanceof Sent && body.rules === Rules.Json && !earlier) {
    run.channel = body.channel;
    const result = readPlainRoot(model)(body.value, run);
    if (result) return report(result, body, run);
  }
  const slots = earlier ? mergeFields(model, asSlots(earlier, run), asSlots(body, run), run, 0) : asSlots(body, run);
  return report(readObjectSlots(model)(slots, run), slots, run);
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
