import type { ParamSource } from "../options";

/** Where a value was sent. `Object` is the value given to `fromObject`, which is both the query and the body. */
export const enum Source {
  Query,
  Body,
  Object,
  Path,
  Header,
  Cookie,
}

export const SOURCE_NAMES = ["query", "body", "object", "path", "header", "cookie"] as const;

export function sourceNamed(name: ParamSource): Source {
  return SOURCE_NAMES.indexOf(name);
}

/** Whether a source is the query or the body. Only those know `paramKey` and `strict`. */
export function isPayload(source: Source): boolean {
  return source <= Source.Object;
}

/** Paths, headers and cookies have no nesting: a field pinned to one answers to its own key, however deep it is declared. */
export function isHoisted(from: ParamSource | undefined): boolean {
  return from !== undefined && from !== "query" && from !== "body";
}
