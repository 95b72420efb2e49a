// What every writer asks of a value before it writes it.
import { declaredAt } from "../issues/definition-error";
import { quote } from "../issues/quote";
import { isDictionary, type Dictionary } from "../model/brands";
import type { ClassModel, Field } from "../model/class-model";
import { MAX_DEPTH } from "../model/limits";
import { memberFor, untransform } from "../model/members";
import { isBlankText, isWritable, type Scalar } from "../model/scalar";
import { Kind, someMember, type Shape } from "../model/shape";
import { IllFormedText } from "./percent-encoding";

/** The readers, as far as a writer needs them: to learn which member of a union would claim what it wrote. */
export interface ReadBack {
  readBackJson(model: ClassModel, union: Shape, text: string): unknown;
  readBackPairs(
    model: ClassModel,
    union: Shape,
    pairs: readonly (readonly [string, string | File])[],
    offset: number,
    encoded: boolean,
  ): unknown;
}

/** The state that writers share, and their checks. A value that would not read back equal throws, naming its field. */
export class Writing {
  /** The field being written. */
  field: Field | undefined = undefined;
  private depth = 0;

  constructor(
    readonly model: ClassModel,
    readonly source: "query" | "body",
    readonly reader: ReadBack,
  ) {}

  refuse(why: string): never {
    throw new TypeError(`Cannot write ${this.field?.label}: ${why}`);
  }

  /** Names the field in a mistake that its custom code has made. */
  rethrow(error: unknown): never {
    if (error instanceof IllFormedText) this.refuse("it holds half of a surrogate pair, which UTF-8 cannot carry");
    return declaredAt(`${this.field?.label}`, () => {
      throw error;
    });
  }

  enter(): void {
    if (++this.depth > MAX_DEPTH + 1) this.refuse("it is nested too deeply, or holds itself");
  }

  leave(): void {
    this.depth--;
  }

  /** A field's value, or `undefined` if it is left out. */
  valueOf(field: Field, instance: object): unknown {
    this.field = field;
    if (field.from !== undefined && field.from !== this.source) return undefined;
    const value = field.valueIn(instance);
    return value === null && !field.shape.nullable && field.shape.optional ? undefined : value;
  }

  /** Checks a `null`, or the `undefined` of an item. Both are written as "no value". */
  checkNothing(shape: Shape, value: null | undefined, asBlank: boolean): void {
    const blankIsList = asBlank && someMember(shape, ({ kind }) => kind === Kind.List);
    const readsBack = value === null ? shape.nullable : shape.optional && !shape.nullable && !blankIsList;
    if (!readsBack) this.refuse(`${value} would not read back as ${value} here`);
  }

  textOf(scalar: Scalar, value: unknown): string {
    if (!isWritable(scalar, value)) this.refuse(`its value is no ${scalar.name}`);
    return scalar.toParam(value);
  }

  checkNotBlank(scalar: Scalar, text: string): void {
    if (!scalar.isBlank && isBlankText(text)) this.refuse(`its ${scalar.name} is blank text, which reads as no value`);
  }

  itemsOf(shape: Shape, value: unknown): readonly unknown[] {
    if (!Array.isArray(value)) this.refuse("its value is no list");
    if (shape.kind === Kind.Tuple && value.length !== shape.members.length)
      this.refuse(`its tuple must have ${shape.members.length} items`);
    return value;
  }

  objectOf(value: unknown): Dictionary {
    return typeof value === "object" && !Array.isArray(value)
      ? (value as Dictionary)
      : this.refuse("its value is no object");
  }

  entriesOf(value: unknown): [string, unknown][] {
    if (!isDictionary(value)) this.refuse("its value is no plain object");
    if (Object.hasOwn(value, "__proto__")) this.refuseKey("__proto__");
    return Object.entries(value).filter(([, item]) => item !== undefined);
  }

  refuseKey(key: string): never {
    this.refuse(`this format cannot carry the key ${quote(key)}`);
  }

  memberOf(union: Shape, value: unknown): Shape {
    return memberFor(union, value) ?? this.refuse(`its value is none of ${union.name}`);
  }

  checkMember(union: Shape, member: Shape, readBack: unknown): void {
    const rival = readBack === undefined || readBack === null ? member : memberFor(union, untransform(union, readBack));
    if (rival !== member)
      this.refuse(`its ${member.name} would read back as ${rival?.name}, which the union tries first`);
  }
}
