// What a declaration says: a class has fields, a field has a shape, and a shape may be a class.
import type { Fault } from "../issues/faults";
import { propertyOf, type Dictionary } from "./brands";
import { withLimits, type Limits } from "./limits";
import type { FieldOptions, ParamClassOptions, ParamSource } from "./options";
import type { Refinement } from "./refinement";
import type { Primitive, Scalar } from "./scalar";

export const enum Kind {
  Scalar,
  File,
  List,
  Tuple,
  Record,
  Object,
  /** Its members are tried in turn. */
  Union,
  /** A tag names its member. */
  Discriminated,
  /** `json()`: one piece of text that holds JSON. */
  JsonText,
  /** `jsonValue()`: whatever was sent. */
  JsonValue,
}

/** The options of a list, a file or a JSON value. */
export interface ShapeOptions {
  readonly min?: number;
  readonly max?: number;
  readonly separator?: string;
  readonly unindexed?: boolean;
  readonly maxSize?: number;
  readonly accept?: string;
  readonly bigints?: boolean;
  /** The first constraint that a file, or a list or a tuple of this many items, breaks. */
  check?(this: void, subject: File | number): Fault | undefined;
}

export interface ShapeParts {
  readonly kind: Kind;
  readonly name: string;
  /** The kind's `ShapeReader` and `ShapeWriter`. A converter brings them, so a bundle holds only the kinds that it uses. */
  readonly reader: unknown;
  readonly writer: unknown;
  readonly optional?: boolean;
  /** `false` where an optional value may be absent, but not blank or null. */
  readonly clearable?: boolean;
  readonly nullable?: boolean;
  readonly refinements?: readonly Refinement[];
  /** The `Refiner` that runs them. The converters that add a refinement bring it. */
  readonly refiner?: unknown;
  /** Runs their transforms backwards. */
  undoTransforms?(shape: Shape, value: unknown): unknown;
  /** For a shape with no class of its own that may be flattened: its `KeyTaker`. */
  readonly keyTaker?: unknown;
  readonly scalar?: Scalar;
  readonly options?: ShapeOptions;
  /** For a discriminated union: a class of just the tag. Its choices are in the order of the members. */
  readonly tag?: ClassModel;
  /** Thunks, so that a shape can hold itself. */
  readonly members?: () => readonly Shape[];
  readonly model?: () => ClassModel;
}

/** What a converter says a value is. One class serves all kinds, which keeps property access monomorphic. */
export class Shape {
  readonly kind: Kind;
  readonly name: string;
  readonly reader: unknown;
  readonly writer: unknown;
  readonly optional: boolean;
  /** Whether a blank or null gives `undefined`. */
  readonly clearable: boolean;
  readonly nullable: boolean;
  readonly refinements: readonly Refinement[] | undefined;
  readonly scalar: Scalar | undefined;
  readonly options: ShapeOptions;
  /** Whether one piece of text, or one file, is a whole value. */
  readonly isLeaf: boolean;
  private knownMembers: readonly Shape[] | undefined = undefined;
  private knownModel: ClassModel | undefined = undefined;

  constructor(readonly parts: ShapeParts) {
    const { kind } = parts;
    this.kind = kind;
    this.name = parts.name;
    this.reader = parts.reader;
    this.writer = parts.writer;
    this.optional = parts.optional ?? false;
    this.clearable = this.optional && parts.clearable !== false;
    this.nullable = parts.nullable ?? false;
    this.refinements = parts.refinements;
    this.scalar = parts.scalar;
    this.options = parts.options ?? {};
    this.isLeaf =
      kind === Kind.Union
        ? this.members.every((member) => member.isLeaf)
        : kind === Kind.Scalar || kind === Kind.File || kind === Kind.JsonText;
  }

  /** The members of a union or a tuple, or the one shape inside a list, a record or `json`. */
  get members(): readonly Shape[] {
    return (this.knownMembers ??= this.parts.members?.() ?? []);
  }

  get item(): Shape {
    return this.members[0]!;
  }

  /** The class of an object shape. */
  get model(): ClassModel {
    return (this.knownModel ??= this.parts.model!());
  }

  /** The shape of a list's or a tuple's item. Past the end of a tuple there is none. */
  itemAt(index: number): Shape | undefined {
    return this.members[this.kind === Kind.Tuple ? index : 0];
  }

  with(changes: Partial<ShapeParts>): Shape {
    return new Shape({ ...this.parts, ...changes });
  }
}

export interface FieldParts extends FieldOptions {
  readonly name: string;
  readonly shape: Shape;
  /** The `from` of its class, which holds where it has no pin of its own. */
  readonly classFrom?: ParamSource;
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
  readonly flatten: boolean;
  readonly sensitive: boolean;
  /** Set where it has a label or messages of its own. */
  readonly wording: Pick<FieldOptions, "label" | "messages"> | undefined;
  readonly hasDefault: boolean;
  readonly constant: Primitive | undefined;
  /** Whether a request may leave it out. */
  readonly mayBeAbsent: boolean;
  /** `null` until it is asked for, as that may need a class which is declared later. */
  private knownFrom: ParamSource | undefined | null = null;

  constructor(
    readonly parts: FieldParts,
    readonly owner: ClassModel,
    readonly index: number,
  ) {
    const { shape, classFrom } = parts;
    const passesSourceOn = classFrom && !parts.from && shape.kind === Kind.Object;
    this.name = parts.name;
    this.shape = passesSourceOn
      ? shape.with({ model: () => (this.from ? shape.model : shape.model.withSource(classFrom)) })
      : shape;
    this.key = parts.key;
    this.flatten = parts.flatten ?? false;
    this.sensitive = parts.sensitive ?? false;
    this.wording = (parts.label ?? parts.messages) === undefined ? undefined : parts;
    this.hasDefault = parts.initial !== undefined;
    this.constant = parts.constant;
    this.mayBeAbsent = this.hasDefault || shape.optional || parts.omissible === true;
  }

  /** Its pin. Where it holds a class with other pins, its own class's `from` passes on to that one's fields instead. */
  get from(): ParamSource | undefined {
    if (this.knownFrom !== null) return this.knownFrom;
    const { from, classFrom, shape } = this.parts;
    return (this.knownFrom = from ?? (classFrom && holdsOtherPins(shape, classFrom, []) ? undefined : classFrom));
  }

  /** As a definition error names it. */
  get fullName(): string {
    return `${this.owner.name}.${this.name}`;
  }

  /** Its prefix, given the one that holds around it. */
  prefixWithin(outer: string | null): string | null {
    return this.parts.paramKey === undefined ? outer : this.parts.paramKey;
  }

  valueIn(instance: object): unknown {
    return this.constant ?? propertyOf(instance, this.name);
  }
}

function holdsOtherPins(shape: Shape, source: ParamSource, around: readonly Shape[]): boolean {
  if (shape.kind !== Kind.Object || around.includes(shape)) return false;
  return shape.model.fields.some(
    ({ parts }) =>
      (parts.from ?? parts.classFrom ?? source) !== source || holdsOtherPins(parts.shape, source, [...around, shape]),
  );
}

export interface ClassParts {
  readonly name: string;
  readonly Class: new () => Dictionary;
  readonly options: ParamClassOptions;
  readonly fields: readonly FieldParts[];
  /** Whether it has a `validateParams` of its own. */
  readonly validates?: boolean;
  /** An instance that has every field. While it lives, V8 keeps the compact layout that later ones take. */
  readonly sample?: object;
}

/** All that is known about a params class. Built once, at its first use. */
export class ClassModel {
  readonly name: string;
  readonly Class: new () => Dictionary;
  readonly options: ParamClassOptions;
  readonly fields: readonly Field[];
  /** The fields as they are written: a union's tag goes first. */
  readonly writtenFields: readonly Field[];
  readonly prefix: string | null;
  readonly strict: boolean | undefined;
  readonly limits: Limits;
  /** What the layers above have prepared for this class, such as its key tables. See `perModel`. */
  readonly prepared: unknown[] = [];
  private readonly bySource: Partial<Record<ParamSource, ClassModel>> = {};

  constructor(readonly parts: ClassParts) {
    const { options } = parts;
    this.name = parts.name;
    this.Class = parts.Class;
    this.options = options;
    this.fields = parts.fields.map((field, index) => new Field(field, this, index));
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

  /** The same class, with a source for the fields that have none. */
  withSource(source: ParamSource): ClassModel {
    const fields = this.parts.fields.map((field) => ({ ...field, classFrom: field.classFrom ?? source }));
    const isSame = this.parts.fields.every(({ classFrom }) => classFrom);
    return isSame ? this : (this.bySource[source] ??= new ClassModel({ ...this.parts, fields }));
  }
}

let preparations = 0;

/** Remembers what `prepare` gives for each model. It is an array slot, as a WeakMap lookup costs more than reading a field. */
export function perModel<T>(prepare: (model: ClassModel) => T): (model: ClassModel) => T {
  const slot = preparations++;
  return (model) => {
    const known = model.prepared[slot];
    return (known === undefined ? (model.prepared[slot] = prepare(model)) : known) as T;
  };
}
