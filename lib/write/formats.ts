// The three formats that an instance can be written in.
import type { ClassModel } from "../model/class-model";
import { checkSpelling, type SpellingOptions } from "../model/options";
import { JsonWriter } from "./json-writer";
import { KeyStyle } from "./key-style";
import { PairWriter } from "./pair-writer";
import { encodeComponent } from "./percent-encoding";
import { Writing, type ReadBack } from "./writable";

/** The options of `toQuery`. */
export interface QueryOptions extends SpellingOptions {
  /** Writes the brackets of nesting as `%5B` and `%5D`. */
  readonly encodeBrackets?: boolean;
}

export function writeQuery(model: ClassModel, instance: object, options: QueryOptions, reader: ReadBack): string {
  const writing = new Writing(model, "query", reader);
  try {
    const style = KeyStyle.of(options.encodeBrackets ? "brackets" : "names", options);
    const { keys, values, fields } = new PairWriter(writing).root(instance, style);
    let query = "";
    for (let i = 0; i < keys.length; i++) {
      const value = values[i]!;
      writing.field = fields[i];
      if (typeof value !== "string") return writing.refuse("a query cannot carry a file; use toFormData()");
      query += `${i === 0 ? "" : "&"}${keys[i]!}=${encodeComponent(value)}`;
    }
    return query;
  } catch (error) {
    return writing.rethrow(error);
  }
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
  try {
    const { keys, values, fields } = new PairWriter(writing).root(instance, KeyStyle.of("none", options));
    const form = new FormData();
    keys.forEach((key, i) => {
      const value = values[i]!;
      writing.field = fields[i];
      if (AMBIGUOUS_NAME.test(key)) writing.refuseKey(key);
      // FormData would turn half a surrogate pair into U+FFFD.
      if (!key.isWellFormed() || (typeof value === "string" && !value.isWellFormed())) throw new URIError();
      form.append(key, value);
    });
    return form;
  } catch (error) {
    return writing.rethrow(error);
  }
}

export function writeJson(model: ClassModel, instance: object, options: SpellingOptions, reader: ReadBack): string {
  checkSpelling(options);
  return new JsonWriter(new Writing(model, "body", reader), options).root(instance);
}
