import { isStrayPromise, MUST_BE_SYNCHRONOUS, ParamDefinitionError } from "../issues/definition-error";
import { constraint } from "../issues/faults";
import type { Dictionary } from "../model/brands";
import type { ClassModel } from "../model/class-model";
import { shapeOfModel, type Violation } from "../model/shape";
import type { Failure } from "./failure";
import { failureOf } from "./steps";

/** Runs an instance's `validateParams`. */
export function validate(model: ClassModel, instance: Dictionary): Failure | undefined {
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
