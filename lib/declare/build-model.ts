import { findShape, shapeOf } from "../converters/resolve";
import { HAS_FAST_PATHS, CHECKS_DECLARATIONS } from "../edition/edition";
import { advice, declaredAt, misdeclared, ParamDefinitionError } from "../issues/definition-error";
import { defineValue, propertyOf, type Dictionary } from "../model/brands";
import type { InstanceClass } from "../model/instances";
import { ClassModel, type FieldParts, type Shape } from "../model/model";
import { checkClassOptions, checkFieldOptions } from "../model/options";
import { declarationsOf, optionsOf, type Declaration } from "./declarations";
import { designTypeOf } from "./design-type";

/** `base` is the prototype of ParamSerializable, whose methods no field may hide. */
export function buildModel(Class: InstanceClass, base: object): ClassModel {
  const options = optionsOf(Class);
  const name = options.name ?? (Class.name || "(anonymous class)");
  if (CHECKS_DECLARATIONS) declaredAt(name, () => checkClassOptions(options));
  const sample = CHECKS_DECLARATIONS ? sampleOf(Class, name) : (new Class() as Dictionary);
  const fields = declarationsOf(Class).map((field) => ({
    ...declaredAt(`${name}.${field.name}`, () => partsOf(field, sample, base)),
    classFrom: field.classFrom ?? options.from,
  }));
  const validates = sample.validateParams !== (base as Dictionary).validateParams;
  // V8 turns an object into a hash table when a dozen properties are assigned by computed name, unless it has seen their layout.
  if (HAS_FAST_PATHS)
    for (const field of fields)
      if (!(field.name in sample) && Object.isExtensible(sample)) defineValue(sample, field.name, undefined);
  return new ClassModel({ name, Class: Class as new () => Dictionary, options, fields, validates, sample });
}

/** An instance that shows which fields have an initializer. */
function sampleOf(Class: InstanceClass, name: string): Dictionary {
  try {
    return new Class() as Dictionary;
  } catch (cause) {
    throw new ParamDefinitionError(`${name}: it must be constructible with no arguments, but threw ${String(cause)}`, {
      cause,
    });
  }
}

function checkDeclaration({ name, options, problem }: Declaration, base: object): void {
  if (problem) misdeclared(problem);
  if (name === "__proto__" || (name !== "constructor" && Object.hasOwn(base, name))) {
    misdeclared(
      `a field of this name would hide a member of every instance; rename it, and give it { key: "${name}" }`,
    );
  }
  checkFieldOptions(options);
}

function partsOf(declaration: Declaration, sample: object, base: object): FieldParts {
  const { name, options, omissible } = declaration;
  if (CHECKS_DECLARATIONS) checkDeclaration(declaration, base);
  const initial = propertyOf(sample, name);
  return { ...options, name, shape: shapeFor(declaration, initial), initial, omissible };
}

function shapeFor({ name, options, prototype, inherits }: Declaration, initial: unknown): Shape {
  if ("converter" in options) {
    const shape = shapeOf(options.converter);
    // A decorator that names no converter compiles only on a field that is neither optional nor nullable.
    return inherits ? shape.with({ optional: false, nullable: false }) : shape;
  }
  const designType: unknown = prototype && designTypeOf(prototype, name);
  const initialType: unknown =
    initial === undefined || initial === null
      ? undefined
      : (Object.getPrototypeOf(initial) as object | null)?.constructor;
  return (
    findShape(designType) ??
    findShape(initialType) ??
    misdeclared(
      `its type cannot be inferred; ${advice("name a converter, as in @Param(String), @Param(array(int())) or @Param(jsonValue())")}`,
    )
  );
}
