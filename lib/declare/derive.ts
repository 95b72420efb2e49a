// Classes that are made from the fields of another.
import { defineConverter } from "../converters/converter";
import { ParamDefinitionError } from "../issues/definition-error";
import { propertyOf, type Dictionary } from "../model/brands";
import type { InstanceClass } from "../model/class-model";
import { Kind, type Shape } from "../model/shape";
import { declarationsOf, optionsOf } from "./declarations";
import type { FieldName, PartialFields } from "./field-types";
import { defineClass, type Mapping } from "./mapping";
import { modelOf, ParamSerializable } from "./param-serializable";

/** The options of `pick`, `omit` and `partial`. */
export interface DeriveOptions {
  /** Says that you know that the new class does not run the old one's `validateParams`. */
  readonly dropValidation?: boolean;
}

function checkValidation(name: string, validates: boolean, { dropValidation }: DeriveOptions): void {
  if (!validates || dropValidation) return;
  throw new ParamDefinitionError(
    `${name}: the new class would not run validateParams; pass { dropValidation: true } if that is meant`,
  );
}

function derive<T>(
  how: "pick" | "omit" | "partial",
  Source: InstanceClass,
  names: readonly string[],
  options: DeriveOptions,
): Mapping<T> {
  const className = `${how}(${Source.name})`;
  const isPartial = how === "partial";
  checkValidation(
    className,
    (Source.prototype as Dictionary).validateParams !==
      (ParamSerializable.prototype as unknown as Dictionary).validateParams,
    options,
  );
  const all = declarationsOf(Source);
  const unknown = names.find((name) => !all.some((declaration) => declaration.name === name));
  if (unknown !== undefined)
    throw new ParamDefinitionError(`${className}.${unknown}: there is no such field; name one that has @Param`);

  // The source's model waits for the first use, as it may refer to classes that are declared later.
  const shapeOfField = (name: string): Shape => {
    const model = modelOf(Source);
    checkValidation(className, model.validates, options);
    const { shape, flatten } = model.field(name)!;
    if (!isPartial || !flatten || shape.kind !== Kind.Object || shape.steps) return shape;
    const Section = derive<object>(how, shape.model.Class, [], options);
    return shape.with({ model: () => modelOf(Section) });
  };
  const kept = all.filter(({ name }) => names.includes(name) === (how === "pick"));
  const declarations = kept.map(({ name, options: own, omissible }) => ({
    name,
    options: { ...own, converter: defineConverter(() => shapeOfField(name)) },
    omissible: omissible || isPartial,
  }));
  const copyDefaults = (instance: Dictionary): void => {
    const source = new Source();
    for (const { name } of kept) instance[name] = propertyOf(source, name);
  };
  return defineClass(className, declarations, optionsOf(Source), isPartial ? undefined : copyDefaults);
}

type Picked<T, K> = { [P in keyof T as P extends K ? P : never]: T[P] };

/**
 * A class with some of the fields of another, and its options, but none of its methods.
 *
 * @example
 * const Rename = pick(EditUser, ["id", "name"]);
 */
export function pick<T extends ParamSerializable, K extends FieldName<T>>(
  Class: new () => T,
  names: readonly K[],
  options: DeriveOptions = {},
): Mapping<Picked<T, K>> {
  return derive("pick", Class, names, options);
}

/**
 * A class with all but some of the fields of another, and its options, but none of its methods.
 *
 * @example
 * const CreateUser = omit(EditUser, ["id"]);
 */
export function omit<T extends ParamSerializable, K extends FieldName<T>>(
  Class: new () => T,
  names: readonly K[],
  options: DeriveOptions = {},
): Mapping<Picked<T, Exclude<FieldName<T>, K>>> {
  return derive("omit", Class, names, options);
}

/**
 * A class in which every field may be absent and has no default. A blank or null still cannot clear a required field.
 *
 * @example
 * const patch = partial(EditUser).fromJSON('{"bio":null}').givenParams(); // { bio: null }
 */
export function partial<T extends ParamSerializable>(
  Class: new () => T,
  options: DeriveOptions = {},
): Mapping<PartialFields<T>> {
  return derive("partial", Class, [], options);
}
