import type { ClassModel, Field } from "./class-model";
import { Channel, channelOf, isPayload } from "./channels";
import { foldKey } from "./key-trie";
import type { ParamSource } from "./options";
import { Kind } from "./shape";

/** A field as the wire sees it: one key, at the level of the class that the route starts from. */
export interface Route {
  readonly field: Field;
  /** The fields that hold it, outermost first, where it is flattened or hoisted out of a nested class. */
  readonly via: readonly Field[];
  readonly prefix: string | null;
  readonly from: ParamSource | undefined;
}

/** Paths, headers and cookies have no nesting: a field pinned to one answers to its own key, however deep it is declared. */
export function isHoisted(from: ParamSource | undefined): boolean {
  return from !== undefined && from !== "query" && from !== "body";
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

/** Whether a field only groups others, and so needs no key of its own on the wire. */
export function isSection({ shape, flatten }: Field): boolean {
  if (shape.kind !== Kind.Object) return false;
  return flatten || (shape.model.fields.length > 0 && shape.model.fields.every(({ from }) => isHoisted(from)));
}

/** Whether every request must hold this route's key. */
export function isRequired({ field, via }: Route): boolean {
  return !field.mayBeAbsent && !isSection(field) && via.every((outer) => !outer.mayBeAbsent);
}

function carries(channel: Channel, from: ParamSource | undefined, isRoot: boolean): boolean {
  if (from === undefined) return !isRoot || (channel !== Channel.Header && channel !== Channel.Cookie);
  return channelOf(from) === channel || (channel === Channel.Object && !isHoisted(from));
}

/** The keys that a class answers to in one channel, as the outermost class or as a nested one. */
export function routesOf(model: ClassModel, channel: Channel, isRoot: boolean): Route[] {
  const routes: Route[] = [];
  const hoists = isRoot && !isPayload(channel);

  function visit(owner: ClassModel, outer: Omit<Route, "field">, isNested: boolean): void {
    for (const field of owner.writtenFields) {
      const from = field.from ?? outer.from;
      const prefix = isRoot ? field.prefixWithin(outer.prefix) : null;
      const inner = { via: [...outer.via, field], prefix, from };
      if (field.flatten) {
        visit(field.shape.model, inner, isNested);
      } else if (carries(channel, from, isRoot) && (!isNested || from !== undefined)) {
        routes.push({ field, via: outer.via, prefix, from });
      }
      const mayHoldPins = hoists && !field.flatten && from === undefined && field.shape.kind === Kind.Object;
      if (mayHoldPins && !outer.via.includes(field) && findHoisted(field.shape.model))
        visit(field.shape.model, inner, true);
    }
  }

  visit(model, { via: [], prefix: model.prefix, from: undefined }, false);
  return hoists ? withoutPrefixes(routes) : routes;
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
