// Which fields a class takes from a source, through the classes that are flattened into it or nested in it.
import { Kind, perModel, type ClassModel, type Field } from "../model";
import type { ParamSource } from "../options";
import { isKeyed, someMember } from "../shape-tests";
import { isHoisted, isPayload, Source, sourceNamed } from "./sources";
import { foldKey } from "./spelling";

/** A field as the wire sees it, at the level of the class that the route starts from. */
export interface Route {
  readonly field: Field;
  /** The fields that hold it, outermost first, where it is flattened or hoisted out of a nested class. */
  readonly via: readonly Field[];
  readonly prefix: string | null;
  readonly from: ParamSource | undefined;
}

/** A field that is pinned to a path, header or cookie, in a class or in the classes nested in it. */
export function findHoisted(model: ClassModel, seen = new Set<ClassModel>()): Field | undefined {
  if (seen.has(model)) return undefined;
  seen.add(model);
  for (const field of model.fields) {
    const found = isHoisted(field.from)
      ? field
      : field.shape.kind === Kind.Object && findHoisted(field.shape.model, seen);
    if (found) return found;
  }
  return undefined;
}

/** Whether a field is flattened though it has no keys to put at its level: a list, say. It is then the whole body. */
export function isWholeBody({ shape, flatten }: Field): boolean {
  return flatten && !someMember(shape, isKeyed);
}

/** The route of the field that takes the whole body, or `null`. */
export const wholeBodyOf = /* @__PURE__ */ perModel(
  (model) => allRoutes(model, Source.Body, true).find(({ field }) => isWholeBody(field)) ?? null,
);

/** Whether a field only groups others, and so needs no key of its own on the wire. */
export function isSection(field: Field): boolean {
  const { shape } = field;
  if (field.flatten) return !isWholeBody(field);
  const fields = shape.kind === Kind.Object ? shape.model.fields : [];
  return fields.length > 0 && fields.every(({ from }) => isHoisted(from));
}

/** Whether every request must hold this route's key. */
export function isRequired({ field, via }: Route): boolean {
  return !field.mayBeAbsent && !isSection(field) && via.every((outer) => !outer.mayBeAbsent);
}

function carries(source: Source, from: ParamSource | undefined, isRoot: boolean): boolean {
  if (from === undefined) return !isRoot || (source !== Source.Header && source !== Source.Cookie);
  return sourceNamed(from) === source || (source === Source.Object && !isHoisted(from));
}

/** What a class takes from one source, as the outermost class or as a nested one. */
export function routesOf(model: ClassModel, source: Source, isRoot: boolean): Route[] {
  const wholeBody = isRoot && (source === Source.Body || source === Source.Object) && wholeBodyOf(model);
  if (wholeBody) return [wholeBody];
  const routes = allRoutes(model, source, isRoot);
  return isRoot && !isPayload(source) ? withoutPrefixes(routes) : routes;
}

export function allRoutes(model: ClassModel, source: Source, isRoot: boolean): Route[] {
  const routes: Route[] = [];
  const hoists = isRoot && !isPayload(source);

  function visit(owner: ClassModel, outer: Omit<Route, "field">, isNested: boolean): void {
    for (const field of owner.writtenFields) {
      const from = field.from ?? outer.from;
      const prefix = isRoot ? field.prefixWithin(outer.prefix) : null;
      const inner: Omit<Route, "field"> = { via: [...outer.via, field], prefix, from };
      const isClass = field.shape.kind === Kind.Object;
      // A path names its own keys, and none of them is meant for a record of the client's.
      const isUnmeant = hoists && field.flatten && from === undefined && field.shape.kind === Kind.Record;
      if (field.flatten && isClass) {
        visit(field.shape.model, inner, isNested);
      } else if (carries(source, from, isRoot) && (!isNested || from !== undefined) && !isUnmeant) {
        routes.push({ field, via: outer.via, prefix, from });
      }
      const mayHoldPins = hoists && !field.flatten && from === undefined && isClass;
      if (mayHoldPins && !outer.via.includes(field) && findHoisted(field.shape.model))
        visit(field.shape.model, inner, true);
    }
  }

  visit(model, { via: [], prefix: model.prefix, from: undefined }, false);
  return routes;
}

/** A `paramKey` holds only in the query and body. Elsewhere, an unpinned field that only its prefix sets apart is not read. */
function withoutPrefixes(routes: readonly Route[]): Route[] {
  const keys = routes.map(({ field }) => foldKey(field.key ?? field.name));
  const isShared = (i: number): boolean =>
    routes.some((other, j) => keys[j] === keys[i] && (other.from ?? other.prefix) !== routes[i]!.prefix);
  return routes.flatMap((route, i) =>
    route.prefix !== null && !route.from && isShared(i) ? [] : { ...route, prefix: null },
  );
}
