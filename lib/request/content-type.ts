import { unsupported, type Fault } from "../issues/faults";
import { quote } from "../issues/quote";

export type BodyFormat = "json" | "urlencoded" | "multipart";

export function formatOf(contentType: string | undefined): BodyFormat | undefined {
  if (contentType === "application/json") return "json";
  const type = contentType?.split(/[;,]/)[0]!.trim().toLowerCase() ?? "";
  if (type === "application/x-www-form-urlencoded") return "urlencoded";
  if (type === "multipart/form-data") return "multipart";
  return /^application\/json$|^[^/]+\/[^/]+\+json$/.test(type) ? "json" : undefined;
}

const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** Lenient where clients are careless: a trailing `;`, and an unquoted value that holds `=`. */
export function parameterOf(contentType: string | undefined, name: "charset" | "boundary"): string | undefined {
  if (!contentType?.includes(";")) return undefined;
  for (const [, key, quoted, plain] of contentType.matchAll(PARAMETER)) {
    if (key!.toLowerCase() === name) return (quoted?.replace(/\\(.)/g, "$1") ?? plain!.trim()) || undefined;
  }
  return undefined;
}

export function unsupportedType(contentType: string | undefined): Fault {
  const sent = contentType ? `the content type ${quote(contentType)}` : "a body but no content type";
  return unsupported(`has ${sent}; send application/json, application/x-www-form-urlencoded or multipart/form-data`);
}
