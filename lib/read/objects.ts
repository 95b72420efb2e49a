// Builds an instance from one input for each field.
import { isStrayPromise, MUST_BE_SYNCHRONOUS, ParamDefinitionError } from "../issues/definition-error";
import { constraint } from "../issues/faults";
import type { Dictionary } from "../model/brands";
import { perModel, type ClassModel, type Field } from "../model/class-model";
import { SentRecord } from "../model/sent";
import { shapeOfModel, type Violation } from "../model/shape";
import { generate } from "./code-generation";
import { collect, Failure } from "./failure";
import { DEFAULT, type Run } from "./run";
import { failureOf } from "./steps";

/** A reader that is bound to one field. */
export type FieldReader = (input: unknown, run: Run) => unknown;

/** `inputs` has a last entry for the failures of undeclared keys. */
type Builder = (inputs: readonly unknown[], run: Run) => unknown;

/** Makes the object reader of one format, given how that format reads a field. */
export function objectReader(
  readerFor: (field: Field) => FieldReader,
): (model: ClassModel, inputs: readonly unknown[], run: Run) => unknown {
  const builderOf = perModel((model) => {
    const readers = model.fields.map(readerFor);
    return unrolledBuilder(model, readers) ?? loopingBuilder(model, readers);
  });
  return (model, inputs, run) => {
    const { strict, depth } = run;
    if (depth >= run.limits.depth) return run.tooDeep();
    run.adopt(model);
    run.depth = depth + 1;
    const result = builderOf(model)(inputs, run);
    run.depth = depth;
    run.strict = strict;
    return result;
  };
}

function loopingBuilder(model: ClassModel, readers: readonly FieldReader[]): Builder {
  const { Class, fields } = model;
  return (inputs, run) => {
    const instance = new Class();
    let failures: Failure | undefined;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i]!;
      const value = readers[i]!(inputs[i], run);
      if (value instanceof Failure) failures = collect(failures, field, value);
      else if (value !== DEFAULT && field.constant === undefined) instance[field.name] = value;
    }
    return conclude(model, instance, inputs, failures);
  };
}

/** The same loop, unrolled. Each call and each store then sees one class only, which V8 makes several times faster. */
function unrolledBuilder(model: ClassModel, readers: readonly FieldReader[]): Builder | undefined {
  const { Class, fields } = model;
  const statements = fields.map(
    ({ name, constant }, i) => `
      value = read${i}(inputs[${i}], run);
      if (value instanceof Failure) failures = collect(failures, fields[${i}], value);
      ${constant === undefined ? `else if (value !== DEFAULT) instance[${JSON.stringify(name)}] = value;` : ""}`,
  );
  return generate(
    {
      Class,
      Failure,
      DEFAULT,
      model,
      fields,
      collect,
      conclude,
      ...Object.fromEntries(readers.map((read, i) => [`read${i}`, read])),
    },
    `(inputs, run) => {
      const instance = new Class();
      let value, failures;
      ${statements.join("")}
      return conclude(model, instance, inputs, failures);
    }`,
  );
}

function conclude(
  model: ClassModel,
  instance: Dictionary,
  inputs: readonly unknown[],
  failures: Failure | undefined,
): unknown {
  const extras = inputs[model.fields.length] as Failure | undefined;
  if (extras !== undefined) return collect(failures, undefined, extras);
  if (failures !== undefined) return failures;
  SentRecord.write(instance, inputs);
  return (model.validates ? validate(model, instance) : undefined) ?? instance;
}

function validate(model: ClassModel, instance: Dictionary): Failure | undefined {
  const violations: Violation[] = [];
  const report = (field: string, message: string): void => {
    const path = field === "" ? [] : model.field(field) ? [field] : field.split(".");
    if (path.length > 0 && !model.field(path[0]!)) {
      throw new ParamDefinitionError(
        `${model.name}.validateParams: it reports "${field}", which is no field; use a property name`,
      );
    }
    violations.push({ path, fault: constraint(message) });
  };
  if (isStrayPromise((instance.validateParams as (report: unknown) => unknown)(report))) {
    throw new ParamDefinitionError(`${model.name}.validateParams: ${MUST_BE_SYNCHRONOUS}`);
  }
  return failureOf(shapeOfModel(model), violations);
}
