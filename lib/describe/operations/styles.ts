// How OpenAPI is to spell a value that has parts, so that what a generated client sends is what the reader reads.
import { routesOf } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { Kind, type Shape } from "../../model/model";
import { isKeyed, isSequence, isUnion, mayBeLeaf, reaches } from "../../model/shape-tests";

/** `"json"` stands for JSON text, which is a `content` in place of a style. */
export type Style = { readonly style?: string; readonly explode?: boolean } | "json";

const SEPARATOR_STYLES: Record<string, string> = { ",": "form", " ": "spaceDelimited", "|": "pipeDelimited" };

export function isFlatList(shape: Shape): boolean {
  return isSequence(shape) && shape.members.every(({ isLeaf }) => isLeaf);
}

function partsOf(shape: Shape): Shape[] {
  if (shape.kind === Kind.Object)
    return routesOf(shape.model, Source.Object, false).flatMap(({ field }) =>
      field.flatten ? partsOf(field.shape) : field.shape,
    );
  return isUnion(shape) ? shape.members.flatMap(partsOf) : [...shape.members];
}

/** `deepObject` is defined for one level of single values only. */
export function isFlatObject(shape: Shape): boolean {
  return isKeyed(shape) && partsOf(shape).every(({ isLeaf, kind }) => isLeaf && kind !== Kind.JsonText);
}

export function holdsItself(shape: Shape): boolean {
  return partsOf(shape).some((part) =>
    reaches(part, (inner) => inner.kind === Kind.Object && inner.model === shape.model),
  );
}

/** The style of a value in a query or a form. */
export function pairStyleOf(shape: Shape): Style {
  if (shape.isLeaf) return shape.kind === Kind.JsonText ? "json" : {};
  const separated = SEPARATOR_STYLES[shape.options.separator ?? ""];
  if (separated) return { style: separated, explode: false };
  const members = shape.kind === Kind.Union ? shape.members.filter(({ isLeaf }) => !isLeaf) : [shape];
  if (members.every(isFlatList)) return { style: "form", explode: true };
  // Below the first level a client sends JSON text, which is read as such unless it could be an item of a list.
  const readsJsonBelow =
    shape.kind === Kind.Object &&
    holdsItself(shape) &&
    partsOf(shape).every((part) => part.isLeaf || !part.members.some(mayBeLeaf));
  return members.every(isFlatObject) || readsJsonBelow || shape.kind === Kind.JsonValue
    ? { style: "deepObject", explode: true }
    : "json";
}

/** The style of a value in a path, a header or a cookie, which have commas between items and no nesting. */
export function namedStyleOf(shape: Shape, source: Source): Style {
  const members = shape.kind === Kind.Union ? shape.members : [shape];
  if (shape.kind === Kind.JsonText || !members.every((member) => mayBeLeaf(member) || isFlatList(member)))
    return "json";
  return source === Source.Cookie && !shape.isLeaf ? { style: "form", explode: false } : {};
}
