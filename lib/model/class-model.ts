import { propertyOf, type Dictionary } from "./brands";
import { withLimits, type Limits } from "./limits";
import type { FieldOptions, ParamClassOptions, ParamSource } from "./options";
import type { Primitive } from "./scalar";
import type { Shape } from "./shape";

/** What tells an instance of a params class from other objects, for the types of the layers below `declare/`. */
export interface ParamsInstance {
  toQuery(): string;
  toJSONBody(): string;
}

export type InstanceClass = new () => object;

/** The static method by which a params class hands over its model, so that lower layers need not import `declare/`. */
export const MODEL = /* @__PURE__ */ Symbol("model");

export interface ModelledClass extends InstanceClass {
  [MODEL](): ClassModel;
}

export function isModelled(value: unknown): value is ModelledClass {
  return typeof value === "function" && MODEL in value;
}

/** Goes by the prototype, since an instance may have a field named `constructor`. */
export function modelOfInstance(instance: object): ClassModel | undefined {
  const Class: unknown = (Object.getPrototypeOf(instance) as object | null)?.constructor;
  return isModelled(Class) ? Class[MODEL]() : undefined;
}

export interface FieldParts extends FieldOptions {
  readonly name: string;
  readonly shape: Shape;
  /** A sample of the default. Each instance evaluates its own. */
  readonly initial?: unknown;
  /** From `partial`: the field may be absent, though not blank or null. */
  readonly omissible?: boolean;
  /** For the tag of a discriminated union that the class does not declare: it is on the wire, but on no instance. */
  readonly constant?: Primitive;
}

export class Field {
  readonly name: string;
  readonly shape: Shape;
  readonly key: string | undefined;
  readonly from: ParamSource | undefined;
  readonly flatten: boolean;
  readonly sensitive: boolean;
  readonly hasDefault: boolean;
  readonly constant: Primitive | undefined;

  constructor(
    readonly parts: FieldParts,
    readonly owner: ClassModel,
    readonly index: number,
  ) {
    this.name = parts.name;
    this.shape = parts.shape;
    this.key = parts.key;
    this.from = parts.from;
    this.flatten = parts.flatten ?? false;
    this.sensitive = parts.sensitive ?? false;
    this.hasDefault = parts.initial !== undefined;
    this.constant = parts.constant;
  }

  /** As a definition error names it. */
  get label(): string {
    return `${this.owner.name}.${this.name}`;
  }

  /** Whether a request may leave it out. */
  get mayBeAbsent(): boolean {
    return this.hasDefault || this.shape.optional || this.parts.omissible === true;
  }

  /** Its prefix, given the one that holds around it. */
  prefixWithin(outer: string | null): string | null {
    return this.parts.paramKey === undefined ? outer : this.parts.paramKey;
  }

  valueIn(instance: object): unknown {
    return this.constant ?? propertyOf(instance, this.name);
  }
}

/** All that is known about a params class. Built once, at its first use. */
export class ClassModel {
  readonly fields: readonly Field[];
  /** The fields as they are written: a union's tag goes first. */
  readonly writtenFields: readonly Field[];
  readonly prefix: string | null;
  readonly strict: boolean | undefined;
  readonly limits: Limits;
  /** What the layers above have prepared for this class, such as its key tables. See `perModel`. */
  readonly prepared: unknown[] = [];

  constructor(
    readonly name: string,
    readonly Class: new () => Dictionary,
    readonly options: ParamClassOptions,
    fields: readonly FieldParts[],
    /** Whether it has a `validateParams` of its own. */
    readonly validates: boolean,
  ) {
    this.fields = fields.map((parts, index) => new Field(parts, this, index));
    this.writtenFields = this.fields.toSorted(
      (a, b) => Number(a.constant === undefined) - Number(b.constant === undefined),
    );
    this.prefix = options.paramKey ?? null;
    this.strict = options.strict;
    this.limits = withLimits(options.limits);
  }

  field(name: string): Field | undefined {
    return this.fields.find((field) => field.name === name);
  }

  withField(parts: FieldParts): ClassModel {
    const fields = [...this.fields.map((field) => field.parts), parts];
    return new ClassModel(this.name, this.Class, this.options, fields, this.validates);
  }
}

let preparations = 0;

/** Remembers what `prepare` gives for each model. It is an array slot, as a WeakMap lookup costs more than reading a field. */
export function perModel<T>(prepare: (model: ClassModel) => T): (model: ClassModel) => T {
  const slot = preparations++;
  return (model) => (model.prepared[slot] ??= prepare(model)) as T;
}
