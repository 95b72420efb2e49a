// Classes that are made from the fields of others.
import { defineConverter } from "../converters/converter";
import { ParamDefinitionError } from "../issues/definition-error";
import { propertyOf, type Dictionary } from "../model/brands";
import type { InstanceClass } from "../model/instances";
import { Kind, type Shape } from "../model/model";
import type { ParamClassOptions } from "../model/options";
import { declarationsOf, optionsOf, type Declaration } from "./declarations";
import type { CombinedFields, DeepPartialFields, FieldName, PartialFields } from "./field-types";
import { defineClass, type Mapping } from "./mapping";
import { modelOf, ParamSerializable } from "./param-serializable";

/** The options of `pick`, `omit`, `partial` and `combine`. */
export interface DeriveOptions {
  /** Says that you know that the new class does not run the old one's `validateParams`. */
  readonly dropValidation?: boolean;
}

const nameOf = (Class: InstanceClass): string => optionsOf(Class).name ?? Class.name;

function checkValidation(name: string, validates: boolean, { dropValidation }: DeriveOptions): void {
  if (!validates || dropValidation) return;
  throw new ParamDefinitionError(
    `${name}: the new class would not run validateParams; pass { dropValidation: true } if that is meant`,
  );
}

/** A class's fields, for the class of this name to take. `change` gives each its new shape. */
function fieldsFor(
  className: string,
  Source: InstanceClass,
  options: DeriveOptions,
  change = (shape: Shape, _flatten: boolean): Shape => shape,
): Declaration[] {
  const base = ParamSerializable.prototype as unknown as Dictionary;
  checkValidation(className, (Source.prototype as Dictionary).validateParams !== base.validateParams, options);
  // The source's model waits for the first use, as it may refer to classes that are declared later.
  const shapeOfField = (name: string): Shape => {
    const model = modelOf(Source);
    checkValidation(className, model.parts.validates === true, options);
    const { parts, flatten } = model.field(name)!;
    return change(parts.shape, flatten);
  };
  return declarationsOf(Source).map(({ name, options: own, omissible, classFrom = optionsOf(Source).from }) => ({
    name,
    options: { ...own, converter: defineConverter(() => shapeOfField(name)) },
    omissible,
    classFrom,
  }));
}

function copyDefaults(instance: Dictionary, Source: InstanceClass, fields: readonly Declaration[]): void {
  const source = new Source();
  for (const { name } of fields) instance[name] = propertyOf(source, name);
}

const inheritedOptions = (Source: InstanceClass): ParamClassOptions => ({ ...optionsOf(Source), name: undefined });

function select<T>(
  how: "pick" | "omit",
  Source: InstanceClass,
  names: readonly string[],
  options: DeriveOptions,
): Mapping<T> {
  const className = `${how}(${nameOf(Source)})`;
  const all = fieldsFor(className, Source, options);
  const unknown = names.find((name) => !all.some((declaration) => declaration.name === name));
  if (unknown !== undefined)
    throw new ParamDefinitionError(`${className}.${unknown}: there is no such field; name one that has @Param`);
  const kept = all.filter(({ name }) => names.includes(name) === (how === "pick"));
  return defineClass(className, kept, inheritedOptions(Source), (instance) => copyDefaults(instance, Source, kept));
}

/** `made` holds the partial class of each that has been reached, so that one which holds itself ends. */
function partialOf(
  Source: InstanceClass,
  options: PartialOptions,
  made: Map<InstanceClass, InstanceClass>,
): InstanceClass {
  const known = made.get(Source);
  if (known) return known;
  const className = `partial(${nameOf(Source)})`;
  const fields = fieldsFor(className, Source, options, (shape, flatten) => {
    // A rule or a transform on a class is written for all of it, so such a class stays whole.
    if (!(flatten || options.deep) || shape.kind !== Kind.Object || shape.refinements) return shape;
    return shape.with({ model: () => modelOf(partialOf(shape.model.Class, options, made)) });
  });
  made.set(
    Source,
    defineClass(
      className,
      fields.map((field) => ({ ...field, omissible: true })),
      inheritedOptions(Source),
      undefined,
    ),
  );
  return made.get(Source)!;
}

type PartialOptions = DeriveOptions & { readonly deep?: boolean };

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
  return select("pick", Class, names, options);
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
  return select("omit", Class, names, options);
}

/**
 * A class in which every field may be absent and has no default. A blank or null still cannot clear a required field.
 * With `deep`, so are its nested classes, though not those in a list, a record or a union, which are replaced whole.
 *
 * @example
 * const patch = partial(EditUser).fromJSON('{"bio":null}').givenParams(); // { bio: null }
 */
export function partial<T extends ParamSerializable>(
  Class: new () => T,
  options: DeriveOptions & { readonly deep: true },
): Mapping<DeepPartialFields<T>>;
export function partial<T extends ParamSerializable>(
  Class: new () => T,
  options?: DeriveOptions & { readonly deep?: false },
): Mapping<PartialFields<T>>;
export function partial(Class: InstanceClass, options: PartialOptions = {}): InstanceClass {
  return partialOf(Class, options, new Map());
}

/**
 * A class with the fields of all, but none of their methods. Each field keeps its class's `from` and `paramKey`.
 * Of the other options, a later class's win.
 *
 * @example
 * const ListBooks = combine(Paging, BookFilter);
 */
export function combine<Classes extends readonly (new () => ParamSerializable)[]>(
  ...given: [...Classes] | [...Classes, DeriveOptions]
): Mapping<CombinedFields<Classes>>;
export function combine(...given: (InstanceClass | DeriveOptions)[]): InstanceClass {
  const options = typeof given.at(-1) === "object" ? (given.pop() as DeriveOptions) : {};
  const Sources = given as InstanceClass[];
  if (Sources.length === 0 || !Sources.every((Source) => Source?.prototype instanceof ParamSerializable))
    throw new ParamDefinitionError("combine(): it takes one or more params classes, and then perhaps its options");
  const className = `combine(${Sources.map(nameOf).join(", ")})`;
  const groups = Sources.map((Source) => {
    const { paramKey = null } = optionsOf(Source);
    return fieldsFor(className, Source, options).map((field) => ({
      ...field,
      options: { paramKey, ...field.options },
    }));
  });
  const fields = groups.flat();
  const twice = fields.find(({ name }, i) => fields.findIndex((other) => other.name === name) < i);
  if (twice)
    throw new ParamDefinitionError(`${className}.${twice.name}: two of the classes declare it; omit it from one`);
  const merged = Sources.map(inheritedOptions).reduce((earlier, own) => ({
    ...earlier,
    ...own,
    limits: { ...earlier.limits, ...own.limits },
  }));
  return defineClass(className, fields, { ...merged, from: undefined, paramKey: undefined }, (instance) =>
    Sources.forEach((Source, i) => copyDefaults(instance, Source, groups[i]!)),
  );
}
