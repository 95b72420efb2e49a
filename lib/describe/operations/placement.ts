// Which part of a request each field goes in. The OpenAPI that describes a request and `toRequest`, which makes one, share it.
import { ParamDefinitionError } from "../../issues/definition-error";
import { isRequired, isSection, routesOf, type Route } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { foldKey } from "../../model/keys/spelling";
import { Kind, type ClassModel } from "../../model/model";
import { reaches } from "../../model/shape-tests";

export interface Endpoint {
  /** In lower case. */
  readonly method: string;
  /** With `{id}` for each parameter. */
  readonly path: string;
}

export function parseEndpoint(route: string, caller: string): Endpoint {
  const [, method, path] = /^([a-z]+) +(\/\S*)$/i.exec(route) ?? [];
  if (!method || !path) throw new TypeError(`${caller} needs a method and a path, as in "PUT /users/{id}"`);
  return { method: method.toLowerCase(), path: path.replace(/(?<=[/.-]):([a-z_]\w*)/gi, "{$1}") };
}

export const PATH_PARAMETER = /\{([^}]+)\}/g;

export interface Placement {
  /** By each name in the path. One that no field answers to has no route. */
  readonly path: ReadonlyMap<string, Route | undefined>;
  /** The routes that are pinned to the path, but that this one does not name. */
  readonly unplaced: readonly Route[];
  readonly query: readonly Route[];
  readonly header: readonly Route[];
  readonly cookie: readonly Route[];
  readonly body: readonly Route[];
}

const WITHOUT_BODY = ["get", "head", "delete", "options", "trace"];

export function takesFile({ field }: Route): boolean {
  return reaches(field.shape, ({ kind }) => kind === Kind.File);
}

const isSame = (a: Route, b: Route): boolean =>
  a.field === b.field && a.via.length === b.via.length && a.via.every((step, i) => step === b.via[i]);

/** A field with no pin goes in the path if that names it, else in the body, or in the query for a method that has no body. */
export function placeFields(model: ClassModel, { method, path }: Endpoint): Placement {
  const routesIn = (source: Source): Route[] =>
    routesOf(model, source, true).filter(({ field }) => field.flatten || !isSection(field));
  const candidates = routesIn(Source.Path).filter(({ field }) => !field.flatten);
  const answersTo =
    (name: string) =>
    ({ field }: Route) =>
      (field.key === undefined ? foldKey(field.name) === foldKey(name) : field.key === name) ||
      field.parts.aliases?.includes(name);
  const inPath = new Map(
    Array.from(path.matchAll(PATH_PARAMETER), ([, name]) => [name!, candidates.find(answersTo(name!))]),
  );
  const isElsewhere = (route: Route): boolean => ![...inPath.values()].some((other) => other && isSame(route, other));
  const unplaced = candidates.filter((route) => route.from && isElsewhere(route));
  const stray = unplaced.find(isRequired)?.field;
  if (stray)
    throw new ParamDefinitionError(
      `${stray.fullName}: it is pinned to the path; add {${stray.key ?? stray.name}} to "${path}"`,
    );
  const body = routesIn(Source.Body).filter(
    (route) => isElsewhere(route) && (route.from ?? (!WITHOUT_BODY.includes(method) || takesFile(route))),
  );
  const query = routesIn(Source.Query)
    .filter(isElsewhere)
    .flatMap((route) => (body.some((other) => isSame(route, other)) ? queryPinsIn(route) : route));
  return { path: inPath, unplaced, query, header: routesIn(Source.Header), cookie: routesIn(Source.Cookie), body };
}

/** The fields that are pinned to the query inside a class that is sent in the body. */
function queryPinsIn({ field, via, prefix }: Route): Route[] {
  if (field.shape.kind !== Kind.Object || via.includes(field)) return [];
  return routesOf(field.shape.model, Source.Query, false).flatMap((inner) => {
    const route: Route = { ...inner, via: [...via, field, ...inner.via], prefix };
    return inner.from ? route : queryPinsIn(route);
  });
}
