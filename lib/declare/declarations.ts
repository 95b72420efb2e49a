// What the decorators and `mapping` have said about each class, kept until its first use.
import { CHECKS_DECLARATIONS, IS_FOR_NODE } from "../edition/edition";
import { ParamDefinitionError } from "../issues/definition-error";
import type { InstanceClass } from "../model/instances";
import type { FieldOptions, ParamClassOptions, ParamSource } from "../model/options";
import { announceField } from "./field-watchers";
import { METADATA } from "./symbols";

export interface Declaration {
  readonly name: string;
  /** `converter` counts as given if the key is there, since a circular import makes its value `undefined`. */
  readonly options: FieldOptions & { readonly converter?: unknown };
  /** Where `design:type` is found, under legacy decorators. */
  readonly prototype?: object;
  /** Whether its converter is the parent's, under a decorator that names none. */
  readonly inherits?: boolean;
  readonly omissible?: boolean;
  /** In a derived class: the `from` of the class that it was taken from. */
  readonly classFrom?: ParamSource;
  /** What is wrong with it, to be thrown at the class's first use. */
  readonly problem?: string;
}

/** By prototype, or, under standard decorators, by the class's metadata object. */
const fields = /* @__PURE__ */ new WeakMap<object, Declaration[]>();
const classOptions = /* @__PURE__ */ new WeakMap<object, ParamClassOptions>();

/** The prototypes of the classes whose declarations have been read, and so can no longer change. */
const sealed = /* @__PURE__ */ new WeakSet<object>();

function checkOpen(prototype: object): void {
  if (CHECKS_DECLARATIONS && sealed.has(prototype))
    throw new ParamDefinitionError(
      `${prototype.constructor.name}: it was used before its decorators ran; move that use out of the class's static initializers`,
    );
}

export function declareField(owner: object, declaration: Declaration): void {
  checkOpen(owner);
  const own = fields.get(owner) ?? [];
  if (IS_FOR_NODE) announceField(owner, declaration.name);
  const isTwice = CHECKS_DECLARATIONS && own.some(({ name }) => name === declaration.name);
  fields.set(owner, [
    ...own,
    isTwice ? { ...declaration, problem: "it has two @Param decorators; remove one" } : declaration,
  ]);
}

export function declareClass(Class: { readonly prototype: object }, options: ParamClassOptions): void {
  checkOpen(Class.prototype);
  classOptions.set(Class, { ...classOptions.get(Class), ...options });
}

/** A class and its ancestors, the oldest first. swc does not link metadata objects, so the classes are walked instead. */
function lineage(Class: InstanceClass): InstanceClass[] {
  const parent = Object.getPrototypeOf(Class) as InstanceClass;
  return parent.prototype ? [...lineage(parent), Class] : [Class];
}

function ownDeclarations(Class: InstanceClass): Declaration[] {
  if (CHECKS_DECLARATIONS) sealed.add(Class.prototype as object);
  const metadata = Object.getOwnPropertyDescriptor(Class, METADATA)?.value as object;
  return [...(fields.get(Class.prototype as object) ?? []), ...(fields.get(metadata) ?? [])];
}

/** A redeclared field keeps its place, and the options that it does not set. */
export function declarationsOf(Class: InstanceClass): Declaration[] {
  const merged = new Map<string, Declaration>();
  for (const own of lineage(Class).flatMap(ownDeclarations)) {
    const parent = merged.get(own.name);
    const inherits = parent !== undefined && !("converter" in own.options);
    merged.set(own.name, {
      classFrom: parent?.classFrom,
      ...own,
      inherits,
      options: { ...parent?.options, ...own.options },
    });
  }
  return [...merged.values()];
}

export function optionsOf(Class: InstanceClass): ParamClassOptions {
  return lineage(Class).reduce<ParamClassOptions>((inherited, Ancestor) => {
    const own = classOptions.get(Ancestor);
    const limits = own?.limits && { limits: { ...inherited.limits, ...own.limits } };
    return { ...inherited, name: undefined, ...own, ...limits };
  }, {});
}
