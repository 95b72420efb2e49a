// Questions about a shape that readers, writers and descriptions all ask.
import { isBlankText } from "../text/chars";
import { Kind, type ClassModel, type Shape } from "./model";

export function isUnion({ kind }: Shape): boolean {
  return kind === Kind.Union || kind === Kind.Discriminated;
}

export function isSequence({ kind }: Shape): boolean {
  return kind === Kind.List || kind === Kind.Tuple;
}

/** Whether its values are objects, whose parts have names. */
export function isKeyed({ kind }: Shape): boolean {
  return kind === Kind.Object || kind === Kind.Record || kind === Kind.Discriminated;
}

export function isBoolean(shape: Shape): boolean {
  return shape.scalar?.facts.type === "boolean";
}

/** Whether a shape, or any member of a union, passes a test. */
export function someMember(shape: Shape, test: (member: Shape) => boolean): boolean {
  return shape.kind === Kind.Union ? shape.members.some((member) => someMember(member, test)) : test(shape);
}

/** The same, looking inside `json()` too. */
export function someJsonMember(shape: Shape, test: (member: Shape) => boolean): boolean {
  return someMember(shape, (member) =>
    member.kind === Kind.JsonText ? someJsonMember(member.item, test) : test(member),
  );
}

export function mayBeLeaf(shape: Shape): boolean {
  return someMember(shape, ({ isLeaf, kind }) => isLeaf || kind === Kind.JsonValue);
}

/** The first thing that `find` finds in a shape, or in any that it holds however deeply. */
export function findReached<T>(shape: Shape, find: (inner: Shape) => T, seen = new Set<Shape>()): T | undefined {
  if (seen.has(shape)) return undefined;
  seen.add(shape);
  const inner = shape.kind === Kind.Object ? shape.model.fields.map((field) => field.shape) : shape.members;
  return inner.reduce<T | undefined>((found, each) => found || findReached(each, find, seen), find(shape));
}

export function reaches(shape: Shape, test: (inner: Shape) => boolean, seen?: Set<Shape>): boolean {
  return findReached(shape, test, seen) === true;
}

export function classReaches({ fields }: ClassModel, test: (inner: Shape) => boolean): boolean {
  const seen = new Set<Shape>();
  return fields.some(({ shape }) => reaches(shape, test, seen));
}

/** Whether JSON `null` is one of its values. */
export function takesNull(shape: Shape): boolean {
  return shape.nullable || someJsonMember(shape, ({ kind }) => kind === Kind.JsonValue);
}

/** Whether text counts as blank here. Only spaces do, for anything but a string. */
export function isBlankFor(shape: Shape, text: string): boolean {
  return isBlankText(text) && !takesSpaces(shape, text);
}

function takesSpaces(shape: Shape, text: string): boolean {
  return someMember(shape, ({ scalar, kind }) =>
    kind === Kind.JsonValue ? text !== "" : scalar?.isBlank?.(text) === false,
  );
}
