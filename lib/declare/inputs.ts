// What each `from…` method but `fromRequest` takes, as the reader wants it.
import { advice } from "../issues/definition-error";
import { refuse } from "../issues/faults";
import { isFile, isFormData, isSearchParams, isURL } from "../model/brands";
import { wholeBodyOf } from "../model/keys/routes";
import { Source } from "../model/keys/sources";
import type { ClassModel } from "../model/model";
import { NO_OPTIONS } from "../model/options";
import { read, reportThrown, startRead, type ReadResult } from "../read/read";
import { namedEntries } from "../read/sources/named-values";
import { checkBodyBytes, JsonText, withinLimits, type Payload } from "../read/sources/payload";
import type { ReadContext } from "../read/state/context";
import { Format, pairEntry, wholeEntry, type Entry } from "../read/state/entry";
import type { ReadSettings } from "../read/state/options";
import { rawShapeOf } from "../request/body/body";
import { utf8Length } from "../request/wire/bytes";
import { UTF8 } from "../request/wire/charset";
import { unsupportedType } from "../request/wire/content-type";
import { withBaseName } from "../request/wire/file-name";
import { asUtf8 } from "../request/wire/urlencoded";
import { Char } from "../text/chars";

export type InputReader<Input> = (input: Input, context: ReadContext) => Payload;

const NO_ENTRIES: readonly Entry[] = [];

export function readInput<Input>(
  model: ClassModel,
  take: InputReader<Input>,
  input: Input,
  settings: ReadSettings,
): ReadResult {
  const context = startRead(model, settings);
  let payload: Payload;
  try {
    payload = take(input, context);
  } catch (thrown) {
    return reportThrown(thrown, context);
  }
  return read(context, settings === NO_OPTIONS ? NO_ENTRIES : namedEntries(settings, model), payload);
}

function wrongInput(method: string, expected: string): never {
  throw new TypeError(`${method} needs ${expected}; ${advice("for a value that is already parsed, use fromObject")}`);
}

export function queryInput(query: string | URL | URLSearchParams, context: ReadContext): Payload {
  if (typeof query === "string") {
    const first = query === "" ? 0 : query.charCodeAt(0);
    return asUtf8(
      first === Char.Question || first === Char.ByteOrderMark ? query.slice(1) : query,
      Source.Query,
      context,
      UTF8,
    );
  }
  if (isURL(query)) return queryInput(query.search, context);
  if (!isSearchParams(query)) wrongInput("fromQuery", "text, a URL or URLSearchParams");
  return Array.from(withinLimits(query, context), ([key, value]) => pairEntry(key, value, Source.Query));
}

export function jsonInput(text: string, context: ReadContext): Payload {
  if (typeof text !== "string") wrongInput("fromJSON", "JSON text");
  // A character is one to three bytes, so only text that is near the limit has to be measured.
  if (3 * text.length > context.limits.bodyBytes) checkBodyBytes(utf8Length(text), context);
  const raw = text !== "" && rawShapeOf(context.model);
  if (!raw) return new JsonText(text);
  return [wholeEntry(raw.scalar ? text : new File([text], "", { type: "application/json" }), Format.Json, Source.Body)];
}

export function formDataInput(form: FormData, context: ReadContext): Payload {
  if (!isFormData(form)) wrongInput("fromFormData", "a FormData");
  if (wholeBodyOf(context.model)) refuse(unsupportedType("multipart/form-data", ["the value as the whole body"]));
  return Array.from(withinLimits(form, context), ([key, value]) =>
    pairEntry(key, isFile(value) ? withBaseName(value) : value, Source.Body),
  );
}

/** Express leaves `req.body` undefined where there was none. */
export function objectInput(value: unknown): Payload {
  return value === undefined ? NO_ENTRIES : [wholeEntry(value, Format.Json, Source.Object)];
}

export function valuesInput(values: object): Payload {
  return [wholeEntry(values, Format.Typed, Source.Object)];
}
