// One read, from what a request sent to a Validated.
import { takesShortcuts } from "../edition/fast-paths";
import { ParamDefinitionError } from "../issues/definition-error";
import { Refusal } from "../issues/faults";
import { Invalid, Valid, type Validated } from "../issues/validated";
import { perModel, type ClassModel, type Field, type Shape } from "../model/model";
import { reaches } from "../model/shape-tests";
import { verified } from "../model/verify";
import { checkTimeZone } from "../text/time-zones";
import { runDeferredTests } from "./deferred-tests";
import { mayScanJson, readFast, scanJson } from "./fast/read";
import { issuesOf } from "./report";
import { entriesOf, JsonText, type Payload } from "./sources/payload";
import { ReadContext } from "./state/context";
import type { Entry } from "./state/entry";
import { fail, Findings } from "./state/findings";
import type { ReadSettings } from "./state/options";
import { MUST_BE_AWAITED } from "./values/instance";
import { readClass, ROOT_DEPTH } from "./values/object";

/** What a failed read was sent, so that a form can show it again. */
export interface Submission {
  readonly context: ReadContext;
  /** The entries of the sources before the last: the headers, the cookies, the path, and the query beside a body. */
  readonly earlier: readonly Entry[];
  readonly last: Payload;
}

/** It is a promise only where a rule has to be awaited, which takes the `async` setting. */
export type ReadResult = Validated<unknown> | Promise<Validated<unknown>>;

export function startRead(model: ClassModel, settings: ReadSettings): ReadContext {
  const waiting = asyncFieldOf(model);
  if (waiting && !settings.async)
    throw new ParamDefinitionError(`${waiting.fullName}: it has a refineAsync; ${MUST_BE_AWAITED}`);
  if (settings.timeZone !== undefined) checkTimeZone(settings.timeZone);
  return ReadContext.start(model, settings);
}

/** A field that has a `refineAsync` somewhere inside it, or `null`. Asking verifies the class. */
export const asyncFieldOf = /* @__PURE__ */ perModel((model): Field | null => {
  const isAsync = ({ refinements }: Shape): boolean => refinements?.some(({ isAsync }) => isAsync) === true;
  const seen = new Set<Shape>();
  return verified(model).fields.find(({ shape }) => reaches(shape, isAsync, seen)) ?? null;
});

export function read(context: ReadContext, earlier: readonly Entry[], last: Payload): ReadResult {
  let result: unknown;
  try {
    const sent = last instanceof JsonText ? jsonEntries(last, context) : last;
    if (takesShortcuts()) result = readFast(context, earlier, sent);
    result ??= readClass(context.model, earlier.concat(entriesOf(sent, context)), context, ROOT_DEPTH, true);
  } catch (thrown) {
    return reportThrown(thrown, context);
  }
  if (!(result instanceof Findings)) return new Valid(result);
  const sent: Submission = { context, earlier, last };
  return result.isWaiting && !result.isFatal ? awaitedOutcome(result, sent) : outcomeOf(result, sent);
}

function jsonEntries(json: JsonText, context: ReadContext): readonly Entry[] {
  return (mayScanJson() ? scanJson(json.text, context) : undefined) ?? entriesOf(json, context);
}

function outcomeOf(found: Findings, sent: Submission): Validated<unknown> {
  return found.count > 0 ? new Invalid(issuesOf(found, sent.context), sent) : new Valid(found.value);
}

async function awaitedOutcome(found: Findings, sent: Submission): Promise<Validated<unknown>> {
  await runDeferredTests(found, sent.context.options.signal);
  return outcomeOf(found, sent);
}

/** Reports a refusal of the whole request. Anything else that was thrown is not the client's fault, and goes on. */
export function reportThrown(thrown: unknown, context: ReadContext): Invalid {
  if (!(thrown instanceof Refusal)) throw thrown;
  return new Invalid(issuesOf(fail(thrown.fault), context), { context, earlier: [], last: [] });
}
