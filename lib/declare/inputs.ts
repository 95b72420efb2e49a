// What each synchronous `from…` method takes, and how that is gathered.
import { isFile, isFormData, isSearchParams, isURL } from "../model/brands";
import { Channel } from "../model/channels";
import { Char } from "../model/chars";
import { checkBodyBytes, gatherJson, gatherPairs, gatherParsed, withinLimits, type Gathered } from "../read/gather";
import type { Run } from "../read/run";
import { Rules } from "../read/slots";
import { utf8Length } from "../request/bytes";
import { UTF8 } from "../request/charset";
import { withBaseName } from "../request/file-name";
import { gatherEscaped } from "../request/urlencoded";

function wrongInput(method: string, expected: string): never {
  throw new TypeError(`${method} needs ${expected}; for a value that is already parsed, use fromObject`);
}

export function queryInput(query: string | URL | URLSearchParams, run: Run): Gathered {
  if (typeof query === "string") {
    const first = query === "" ? 0 : query.charCodeAt(0);
    return gatherEscaped(
      first === Char.Question || first === Char.ByteOrderMark ? query.slice(1) : query,
      Channel.Query,
      run,
      UTF8,
    );
  }
  if (isURL(query)) return queryInput(query.search, run);
  return isSearchParams(query)
    ? gatherPairs(withinLimits(query, run), Channel.Query, run)
    : wrongInput("fromQuery", "text, a URL or URLSearchParams");
}

export function jsonInput(text: string, run: Run): Gathered {
  if (typeof text !== "string") wrongInput("fromJSON", "JSON text");
  // A character is one to three bytes, so only text that is near the limit has to be measured.
  if (3 * text.length > run.limits.bodyBytes) checkBodyBytes(utf8Length(text), run);
  return gatherJson(text, run);
}

export function formDataInput(form: FormData, run: Run): Gathered {
  if (!isFormData(form)) wrongInput("fromFormData", "a FormData");
  const pairs = Array.from(
    withinLimits(form, run),
    ([key, value]) => [key, isFile(value) ? withBaseName(value) : value] as const,
  );
  return gatherPairs(pairs, Channel.Body, run);
}

/** Express leaves `req.body` undefined where there was none. */
export function objectInput(value: unknown): Gathered {
  return value === undefined ? undefined : gatherParsed(value, Rules.Json, Channel.Object);
}

export function valuesInput(values: object): Gathered {
  return gatherParsed(values, Rules.Typed, Channel.Object);
}
