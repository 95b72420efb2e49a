// What a key of the body leads to, known before its value has arrived. It decides where a multipart part is kept.
import { Kind, type ClassModel, type Shape } from "../model";
import { isSequence, isUnion } from "../shape-tests";
import { keyTableOf, type KeyTable } from "./key-table";
import { isEmptyBrackets, KEY_START, segmentEnd } from "./segments";
import { Source } from "./sources";

/** Every shape that a key's value may be read as. A union counts as its members, and a list as its items too. */
export function shapesAtKey(model: ClassModel, key: string, maxDepth: number): Shape[] {
  const found: Shape[] = [];
  const seen = new Map<number, Set<Shape>>();

  function visitTable(table: KeyTable, at: number, depth: number): void {
    const match = table.match(key, at);
    for (const { route, behind } of match?.claims ?? []) {
      if (!behind) visit(route.field.shape, match!.end, depth);
      else if (match!.end < key.length) visitTable(behind, match!.end, depth);
    }
    if (!match) for (const { field } of table.keylessFor(key, at)) visitKeyless(field.shape, at, depth);
  }

  // At the top, a flattened record of single values takes the whole key as its own.
  function visitKeyless(shape: Shape, at: number, depth: number): void {
    if (at === KEY_START && shape.kind === Kind.Record && shape.item.isLeaf) visit(shape.item, key.length, depth);
    else visit(shape, at, depth - 1);
  }

  function visit(shape: Shape, at: number, depth: number): void {
    const shapes = seen.get(at) ?? new Set();
    if (depth > maxDepth || shapes.has(shape)) return;
    seen.set(at, shapes.add(shape));
    const isWhole = at === key.length;
    if (isWhole && !isUnion(shape)) found.push(shape);
    if (isUnion(shape) || (isWhole && isSequence(shape))) for (const member of shape.members) visit(member, at, depth);
    else if (isWhole || shape.isLeaf) return;
    else if (shape.kind === Kind.Object) visitTable(keyTableOf(shape.model, Source.Body, false), at, depth + 1);
    else if (segmentEnd(key, at) >= 0 && (isSequence(shape) || !isEmptyBrackets(key, at)))
      for (const member of shape.members) visit(member, segmentEnd(key, at), depth + 1);
  }

  visitTable(keyTableOf(model, Source.Body, true), KEY_START, 0);
  return found;
}
