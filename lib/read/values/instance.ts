// When and how an instance is made: once all of its fields are valid, and then in their order.
import { IS_FOR_SERVERS, CHECKS_DECLARATIONS } from "../../edition/edition";
import { advice, isStrayPromise, ParamDefinitionError } from "../../issues/definition-error";
import { constraint } from "../../issues/faults";
import type { Dictionary } from "../../model/brands";
import { FIELDS_PER_WORD, OriginStamp, type SentFields } from "../../model/instances";
import type { ClassModel } from "../../model/model";
import { NO_OPTIONS } from "../../model/options";
import type { Violation } from "../../model/refinement";
import type { ReadContext } from "../state/context";
import { collect, defer, resultOf, type Findings } from "../state/findings";
import { instanceWords, reserveWords } from "./memory";
import { DEFAULT } from "./presence";
import { findingsOf } from "./violations";

/** `found` is what was found in the values, and `extras` the faults of the keys that no field answers to. */
export function instanceOf(
  model: ClassModel,
  values: readonly unknown[],
  sent: SentFields,
  found: Findings | undefined,
  extras: Findings | undefined,
  context: ReadContext,
): unknown {
  if (extras) found = collect(found, undefined, extras);
  if (found?.count) return found;
  if (IS_FOR_SERVERS) reserveWords(context, instanceWords(model));
  const instance = new model.Class();
  const { fields } = model;
  for (let i = 0; i < fields.length; i++)
    if (values[i] !== DEFAULT && fields[i]!.constant === undefined) instance[fields[i]!.name] = values[i];
  new OriginStamp(instance, { model, sent });
  return validated(model, instance, found, context);
}

/** `inputs` holds what was sent for each field. */
export function sentFields(inputs: readonly unknown[]): SentFields {
  if (inputs.length <= FIELDS_PER_WORD) return sentWord(inputs);
  return Array.from({ length: Math.ceil(inputs.length / FIELDS_PER_WORD) }, (_, i) =>
    sentWord(inputs.slice(i * FIELDS_PER_WORD, (i + 1) * FIELDS_PER_WORD)),
  );
}

function sentWord(inputs: readonly unknown[]): number {
  let word = 0;
  for (let i = 0; i < inputs.length; i++) if (inputs[i] !== undefined) word |= 1 << i;
  return word;
}

/** Runs an instance's `validateParams`. It is deferred if it is async, or if rules of the fields have been. */
export function validated(
  model: ClassModel,
  instance: Dictionary,
  waiting: Findings | undefined,
  context: ReadContext,
): unknown {
  if (!model.parts.validates) return resultOf(instance, waiting);
  const validate = instance.validateParams as (report: unknown, context: object) => unknown;
  const violations: Violation[] = [];
  const run = (): unknown =>
    validate.call(instance, reporter(model, instance, violations), context.options.context ?? NO_OPTIONS);
  const found = (): Findings | undefined => findingsOf(model, violations);
  const mayWait = context.options.async;
  const isAsync = (validate as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncFunction";
  if (waiting || (mayWait && isAsync))
    return resultOf(
      instance,
      defer(waiting, async () => (await run(), found())),
    );
  const returned = run();
  if (!isStrayPromise(returned)) return found() ?? instance;
  if (mayWait)
    return resultOf(
      instance,
      defer(undefined, async () => (await returned, found())),
    );
  throw new ParamDefinitionError(`${model.name}.validateParams: it returned a promise; ${MUST_BE_AWAITED}`);
}

export const MUST_BE_AWAITED = /* @__PURE__ */ advice("use fromRequest, or pass { async: true } and await the result");

function reporter(
  model: ClassModel,
  instance: object,
  violations: Violation[],
): (field: string, message: string) => void {
  return (field, message) => {
    const path = field === "" ? [] : model.field(field) ? [field] : field.split(".");
    if (CHECKS_DECLARATIONS && path.length > 0 && !model.field(path[0]!))
      throw new ParamDefinitionError(
        `${model.name}.validateParams: it reports "${field}", which is no field; use a property name`,
      );
    violations.push({ path, fault: constraint("custom", message, { tested: instance }) });
  };
}
