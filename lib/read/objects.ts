// Builds an instance from one input for each field.
import type { Dictionary } from "../model/brands";
import type { ClassModel } from "../model/class-model";
import { generate, type Code } from "../model/code-generation";
import { sentRecordOf, sentSource } from "../model/sent";
import { collect, Failure } from "./failure";
import { isSettledWhenAbsent, readAbsent } from "./presence";
import { DEFAULT, mayKeepDefault, type Reader, type Run, type Shortcut } from "./run";
import { validate } from "./validate";

/** Where one format has the inputs of one class's fields. */
export interface Layout {
  /** Whether a value holds the inputs as it is. */
  readonly holdsInputs: (value: unknown, run: Run) => boolean;
  /** For one that does not: an object that does, if one can be made of it. */
  readonly adapt: (value: unknown, run: Run) => object | undefined;
  /** The property that has each field's input. */
  readonly places: readonly (string | number)[];
  /** The property that has the failures of undeclared keys, if any does. */
  readonly extras?: number;
}

interface Plan<Input> extends Layout {
  /** For each field that has one. */
  readonly shortcuts: readonly (Shortcut<Input> | undefined)[];
  readonly read: Reader<Input>;
}

export function builderFor<Input>(model: ClassModel, plan: Plan<Input>): Shortcut<Input> {
  const build = generate<Shortcut<Input>>(() => unrolled(model, plan)) ?? looping(model, plan);
  if (model.strict === undefined && !model.validates) return build;
  return (input, run) => {
    const { strict } = run;
    run.adopt(model);
    const built = build(input, run);
    run.strict = strict;
    const isInstance = built !== undefined && !(built instanceof Failure);
    return (model.validates && isInstance ? validate(model, built as Dictionary) : undefined) ?? built;
  };
}

function looping<Input>({ Class, fields }: ClassModel, plan: Plan<Input>): Shortcut<Input> {
  const { holdsInputs, adapt, places, extras, shortcuts, read } = plan;
  const Recorded = sentRecordOf(Class);
  return (given, run) => {
    const inputs = (holdsInputs(given, run) ? given : adapt(given, run)) as Dictionary | undefined;
    if (inputs === undefined) return undefined;
    if (!run.descend()) return run.tooDeep();
    const instance = new Class();
    const sent = new Array<boolean>(fields.length);
    let failures: Failure | undefined;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i]!;
      const input = inputs[places[i]!] as Input;
      const value = shortcuts[i]?.(input, run) ?? read(field.shape, input, run, field);
      sent[i] = input !== undefined;
      if (run.mayHaveFailed && value instanceof Failure) failures = collect(failures, field, value);
      else if (value !== DEFAULT && field.constant === undefined) instance[field.name] = value;
    }
    run.depth--;
    if (extras !== undefined && inputs[extras]) failures = collect(failures, undefined, inputs[extras] as Failure);
    return failures ?? new Recorded(instance, sent);
  };
}

/**
 * The same loop, unrolled. Each load, call and store then sees one class only, which V8 makes several times faster.
 * The stores come last, right after the instance is made, where they need no write barrier.
 */
function unrolled<Input>({ Class, fields }: ClassModel, plan: Plan<Input>): Code {
  const { holdsInputs, adapt, places, extras, shortcuts, read } = plan;
  const bindings: Dictionary = {
    Class,
    Recorded: sentRecordOf(Class),
    Failure,
    DEFAULT,
    collect,
    holdsInputs,
    adapt,
    read,
  };
  const reads = fields.map((field, i) => {
    Object.assign(bindings, { [`shortcut${i}`]: shortcuts[i], [`field${i}`]: field });
    const readSent = `read(field${i}.shape, input${i}, run, field${i})`;
    const isSettled = isSettledWhenAbsent(field);
    if (isSettled) bindings[`absent${i}`] = readAbsent(field.shape, field);
    const readInFull = `value${i} = ${isSettled ? `input${i} === undefined ? absent${i} :` : ""} ${readSent};`;
    const noteFailure = `if (run.mayHaveFailed && value${i} instanceof Failure) failures = collect(failures, field${i}, value${i});`;
    // A scalar's shortcut never fails, so its value needs no test.
    return `
      const input${i} = inputs[${JSON.stringify(places[i])}];
      let value${i} = ${shortcuts[i] ? `shortcut${i}(input${i}, run)` : "undefined"};
      if (value${i} === undefined) ${field.shape.scalar ? `{ ${readInFull} ${noteFailure} }` : `${readInFull} ${noteFailure}`}`;
  });
  const stores = fields.map((field, i) => {
    const { name, constant } = field;
    return constant === undefined
      ? `${mayKeepDefault(field) ? `if (value${i} !== DEFAULT)` : ""} instance[${JSON.stringify(name)}] = value${i};`
      : "";
  });
  return [
    bindings,
    `(given, run) => {
      const inputs = holdsInputs(given, run) ? given : adapt(given, run);
      if (inputs === undefined) return undefined;
      if (!run.descend()) return run.tooDeep();
      let failures;
      ${reads.join("")}
      run.depth--;
      ${extras === undefined ? "" : `if (inputs[${extras}]) failures = collect(failures, undefined, inputs[${extras}]);`}
      if (failures !== undefined) return failures;
      const instance = new Class();
      ${stores.join("\n")}
      return new Recorded(instance, ${sentSource(fields.map((_, i) => `input${i} !== undefined`))});
    }`,
  ];
}
