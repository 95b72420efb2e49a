// A flattened record or union has no key of its own. These say which of the keys at its level it takes.
import { Kind, perModel, type ClassModel, type Shape } from "../model";
import { isUnion } from "../shape-tests";
import { keyTableOf, type KeyTaker } from "./key-table";
import { segmentEnd, segmentText } from "./segments";
import { foldKey } from "./spelling";

/** The folded keys that a class's fields have at its own level of a path, a query or a body. */
export const claimedKeys: (model: ClassModel) => ReadonlySet<string> = /* @__PURE__ */ perModel((model) => {
  const keys = model.fields.flatMap(({ flatten, shape, from, key, name, parts }) => {
    if (from === "header" || from === "cookie") return [];
    if (!flatten) return [key ?? name, ...(parts.aliases ?? [])].map(foldKey);
    return keysInside(shape);
  });
  return new Set(keys);
});

function keysInside(shape: Shape): string[] {
  if (shape.kind === Kind.Object) return [...claimedKeys(shape.model)];
  return isUnion(shape) ? shape.members.flatMap(keysInside) : [];
}

/** A record takes any key but one that is pinned to another source, which must not slip in this way. */
export const recordTakesKey: KeyTaker = ({ field, via }, _source, key, at) =>
  !claimedKeys((via[0] ?? field).owner).has(foldKey(segmentText(key, at, segmentEnd(key, at))));

/** A union takes the keys that any of its members knows. */
export const unionTakesKey: KeyTaker = ({ field }, source, key, at) => {
  const knows = (shape: Shape): boolean => {
    if (shape.kind !== Kind.Object) return isUnion(shape) && shape.members.some(knows);
    const table = keyTableOf(shape.model, source, false);
    return table.match(key, at) !== undefined || table.keylessFor(key, at).length > 0;
  };
  return knows(field.shape);
};
