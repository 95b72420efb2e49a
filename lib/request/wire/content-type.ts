import { unsupported, type Fault } from "../../issues/faults";
import { quote } from "../../issues/quote";
import type { BodyFormat, SharedOptions } from "../../model/options";

export type ContentTypes = NonNullable<SharedOptions["contentTypes"]>;

export const USUAL_TYPES: ContentTypes = {
  "application/json": "json",
  "application/x-www-form-urlencoded": "urlencoded",
  "multipart/form-data": "multipart",
};

/** A content type without its parameters. */
export function essenceOf(contentType: string | undefined): string {
  return contentType?.split(/[;,]/)[0]!.trim().toLowerCase() ?? "";
}

/** How a type is read where nothing else is declared. */
export function usualFormatOf(contentType: string | undefined): BodyFormat | undefined {
  if (contentType === "application/json") return "json";
  const type = essenceOf(contentType);
  return /^[^/]+\/[^/]+\+json$/.test(type) ? "json" : type.includes("/") ? USUAL_TYPES[type] : undefined;
}

/** The most exact of the declared types that matches. */
export function declaredFormatOf(contentType: string | undefined, declared: ContentTypes): BodyFormat | undefined {
  const type = essenceOf(contentType);
  const formats = new Map(Object.entries(declared).map(([name, format]) => [name.toLowerCase(), format]));
  const patterns = [type, type.replace(/\/.*\+/, "/*+"), type.replace(/\/.*/, "/*"), "*/*"];
  return patterns.map((pattern) => formats.get(pattern)).find(Boolean);
}

const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** Lenient where clients are careless: a trailing `;`, and an unquoted value that holds `=`. */
export function parameterOf(header: string | undefined, name: string): string | undefined {
  if (!header?.includes(";")) return undefined;
  for (const [, key, quoted, plain] of header.matchAll(PARAMETER)) {
    if (key!.toLowerCase() === name) return (quoted?.replace(/\\(.)/g, "$1") ?? plain!.trim()) || undefined;
  }
  return undefined;
}

export function unsupportedType(contentType: string | undefined, types: readonly string[]): Fault {
  const sent = contentType ? `the content type ${quote(contentType)}` : "a body but no content type";
  return unsupported(`has ${sent}; send ${types.join(", ").replace(/, (?!.*, )/, " or ")}`);
}

/** The fault of a "form" that starts as another format does, as `curl -d` sends one. Every key of it would be ignored. */
export function mislabelled(start: string): Fault | undefined {
  const isJson = /^\s*(?:\{\s*["}]|\[\s*[{"]|\[[^=&]*\]\s*$)/.test(start);
  const other = isJson
    ? "JSON"
    : /^--\S+\r?\ncontent-/i.test(start)
      ? "multipart"
      : /^\s*<[?a-z][^&]*>/i.test(start) && "XML";
  if (!other) return undefined;
  const right =
    other === "multipart"
      ? "it as multipart/form-data"
      : isJson
        ? "it as application/json"
        : "a form, or application/json";
  return unsupported(`holds ${other} under the content type application/x-www-form-urlencoded; send ${right}`);
}
