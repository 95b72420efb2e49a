import type { Fault } from "../issues/faults";
import { perModel, type ClassModel } from "./class-model";
import { isBlankText, type Scalar } from "./scalar";

export const enum Kind {
  Scalar,
  File,
  List,
  Tuple,
  Record,
  Object,
  Union,
  Json,
}

/** A broken rule, at a path below the value that was tested. */
export interface Violation {
  readonly path: readonly (string | number)[];
  readonly fault: Fault;
}

/** A `refine` or a `transform`. Steps run innermost first, and never see `null` or `undefined`. */
export interface Step {
  /** Gives the violations, or what the user's code returned where that was a promise. */
  test?(value: unknown): readonly Violation[] | PromiseLike<unknown>;
  /** Gives the new value, or an `Invalid`. */
  readonly read?: (value: unknown) => unknown;
  readonly write?: (value: unknown) => unknown;
}

/** The constraints of a list or a file. */
export interface Rules {
  readonly min?: number;
  readonly max?: number;
  readonly separator?: string;
  readonly maxSize?: number;
  readonly accept?: string;
  /** The first of them that a list or a file breaks. */
  check?(this: void, value: never): Fault | undefined;
}

export interface ShapeParts {
  readonly kind: Kind;
  readonly name: string;
  readonly optional?: boolean;
  readonly nullable?: boolean;
  readonly steps?: readonly Step[];
  readonly scalar?: Scalar;
  readonly rules?: Rules;
  /** For a discriminated union: a class of just the tag. Its choices are in the order of the members. */
  readonly tag?: ClassModel;
  /** Thunks, so that a shape can hold itself. */
  readonly members?: () => readonly Shape[];
  readonly model?: () => ClassModel;
}

/**
 * What a converter says a value is. Every format reads and writes these few shapes.
 * One class serves all kinds, which keeps the readers' property access monomorphic.
 */
export class Shape {
  readonly kind: Kind;
  readonly name: string;
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly steps: readonly Step[] | undefined;
  readonly scalar: Scalar | undefined;
  readonly rules: Rules;
  readonly tag: ClassModel | undefined;
  /** Whether one piece of text, or one file, is a whole value. */
  readonly isLeaf: boolean;
  private knownMembers: readonly Shape[] | undefined = undefined;
  private knownModel: ClassModel | undefined = undefined;

  constructor(private readonly parts: ShapeParts) {
    const { kind } = parts;
    this.kind = kind;
    this.name = parts.name;
    this.optional = parts.optional ?? false;
    this.nullable = parts.nullable ?? false;
    this.steps = parts.steps;
    this.scalar = parts.scalar;
    this.rules = parts.rules ?? {};
    this.tag = parts.tag;
    this.isLeaf =
      kind === Kind.Union
        ? !parts.tag && this.members.every((member) => member.isLeaf)
        : kind === Kind.Scalar || kind === Kind.File || kind === Kind.Json;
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

  withStep(step: Step): Shape {
    return this.with({ steps: [...(this.steps ?? []), step] });
  }
}

export function objectShape(name: string, model: () => ClassModel): Shape {
  return new Shape({ kind: Kind.Object, name, model });
}

/** Whether a shape, or any member of a union, passes a test. */
export function someMember(shape: Shape, test: (member: Shape) => boolean): boolean {
  return shape.kind === Kind.Union ? shape.members.some((member) => someMember(member, test)) : test(shape);
}

/** Whether a shape, or any that it holds however deeply, passes a test. */
export function reaches(shape: Shape, test: (inner: Shape) => boolean, seen = new Set<Shape>()): boolean {
  if (seen.has(shape)) return false;
  seen.add(shape);
  const inner = shape.kind === Kind.Object ? shape.model.fields.map((field) => field.shape) : shape.members;
  return test(shape) || inner.some((each) => reaches(each, test, seen));
}

export function isBoolean(shape: Shape): boolean {
  return shape.scalar?.facts.type === "boolean";
}

/** Whether text counts as blank here. Only spaces do, for anything but a string. */
export function isBlankFor(shape: Shape, text: string): boolean {
  return isBlankText(text) && !takesSpaces(shape, text);
}

function takesSpaces(shape: Shape, spaces: string): boolean {
  return someMember(shape, ({ scalar }) => scalar?.isBlank?.(spaces) === false);
}

export const shapeOfModel = /* @__PURE__ */ perModel((model) => objectShape(model.name, () => model));
