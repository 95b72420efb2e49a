// The three formats that an instance can be written in.
import type { ClassModel } from "../model/class-model";
import { checkSpelling, type SpellingOptions } from "../model/options";
import { JsonWriter } from "./json-writer";
import { KeyStyle } from "./key-style";
import { PairWriter, type PairSink } from "./pair-writer";
import { encodeComponent, wellFormed } from "./percent-encoding";
import { Writing, type ReadBack } from "./writable";

/** The options of `toQuery`. */
export interface QueryOptions extends SpellingOptions {
  /** Writes the brackets of nesting as `%5B` and `%5D`. */
  readonly encodeBrackets?: boolean;
}

function writePairs(writing: Writing, instance: object, style: KeyStyle, sink: PairSink): void {
  try {
    new PairWriter(writing, sink).addFields(writing.model, instance, "", style, writing.model.prefix);
  } catch (error) {
    writing.rethrow(error);
  }
}

export function writeQuery(model: ClassModel, instance: object, options: QueryOptions, reader: ReadBack): string {
  const writing = new Writing(model, "query", reader);
  let query = "";
  writePairs(writing, instance, KeyStyle.of(options.encodeBrackets ? "brackets" : "names", options), (key, value) => {
    const text =
      typeof value === "string"
        ? encodeComponent(value)
        : writing.refuse("a query cannot carry a file; use toFormData()");
    query = (query === "" ? key : query + "&" + key) + ("=" + text);
  });
  return query;
}

/** Multipart has no way to tell these from the escapes that it uses for a quote, a line end or a backslash. */
const AMBIGUOUS_NAME = /%22|%0[AD]|\\\\|\\$/;

export function writeFormData(
  model: ClassModel,
  instance: object,
  options: SpellingOptions,
  reader: ReadBack,
): FormData {
  const writing = new Writing(model, "body", reader);
  const form = new FormData();
  writePairs(writing, instance, KeyStyle.of("none", options), (key, value) => {
    if (AMBIGUOUS_NAME.test(key)) writing.refuseKey(key);
    // FormData would turn half a surrogate pair into U+FFFD.
    form.append(wellFormed(key), typeof value === "string" ? wellFormed(value) : value);
  });
  return form;
}

export function writeJson(model: ClassModel, instance: object, options: SpellingOptions, reader: ReadBack): string {
  checkSpelling(options);
  return new JsonWriter(new Writing(model, "body", reader), options).root(instance);
}
