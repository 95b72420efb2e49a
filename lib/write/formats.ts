// The three formats that an instance can be written in.
import { wholeBodyOf, type Route } from "../model/keys/routes";
import { Kind, type ClassModel, type Field } from "../model/model";
import type { SpellingOptions } from "../model/options";
import { untransform } from "../model/untransform";
import { encodeComponent, wellFormed } from "../text/percent-encoding";
import { writeJsonFast } from "./fast/write";
import { KeyStyle } from "./state/key-style";
import { refuseKey, refuseValue, rethrowAt, type PairSink, type Writing } from "./state/writing";
import { writeJsonObject } from "./values/object-json";
import { writeFieldPairs } from "./values/object-pairs";
import { writeJson } from "./values/value";

/** The options of `toQuery`. */
export interface QueryOptions extends SpellingOptions {
  /** Writes the brackets of nesting as `%5B` and `%5D`. */
  readonly encodeBrackets?: boolean;
}

export class QuerySink implements PairSink {
  query = "";

  constructor(readonly writing: Writing) {}

  add(key: string, value: string | File): void {
    const text =
      typeof value === "string" ? encodeComponent(value) : refuseValue("a query cannot carry a file; use toFormData()");
    this.query = (this.query === "" ? key : this.query + "&" + key) + ("=" + text);
  }
}

export function writeQuery(
  model: ClassModel,
  instance: object,
  options: QueryOptions,
  skipped?: ReadonlySet<Field>,
): string {
  const sink = new QuerySink({ model, source: "query", skipped });
  writeFieldPairs(
    model,
    instance,
    "",
    sink,
    KeyStyle.of(options.encodeBrackets ? "brackets" : "names", options),
    0,
    model,
  );
  return sink.query;
}

/** Multipart has no way to tell these from the escapes that it uses for a quote, a line end or a backslash. */
const AMBIGUOUS_NAME = /%22|%0[AD]|\\\\|\\$/;

export function writeFormData(
  model: ClassModel,
  instance: object,
  options: SpellingOptions,
  skipped?: ReadonlySet<Field>,
): FormData {
  const whole = wholeBodyOf(model);
  if (whole)
    throw new TypeError(
      `Cannot write ${whole.field.fullName}: it is the whole body, which is no form; use toRequest()`,
    );
  const form = new FormData();
  const add = (key: string, value: string | File): void => {
    if (AMBIGUOUS_NAME.test(key)) refuseKey(key);
    // FormData would turn half a surrogate pair into U+FFFD.
    form.append(wellFormed(key), typeof value === "string" ? wellFormed(value) : value);
  };
  writeFieldPairs(
    model,
    instance,
    "",
    { writing: { model, source: "body", skipped }, add },
    KeyStyle.of("none", options),
    0,
    model,
  );
  return form;
}

export function writeJsonBody(
  model: ClassModel,
  instance: object,
  options: SpellingOptions,
  skipped?: ReadonlySet<Field>,
): string {
  const writing: Writing = { model, source: "body", skipped };
  const style = KeyStyle.of("none", options);
  const whole = wholeBodyOf(model);
  if (!whole)
    return writeJsonFast(instance, writing, style) ?? writeJsonObject(model, instance, writing, style, 0, true);
  const { field } = whole;
  try {
    if (field.shape.scalar || field.shape.kind === Kind.File)
      refuseValue("it is the whole body, which need not be JSON; use toRequest()");
    const value = valueAt(whole, instance);
    return value === undefined ? "" : writeJson(field.shape, value, writing, style.keysOf(field.owner).style, 0);
  } catch (error) {
    rethrowAt(field, error);
  }
}

/** The value of a route's field, through the fields that hold it. */
export function valueAt({ via, field }: Pick<Route, "via" | "field">, instance: object): unknown {
  const owner = via.reduce<unknown>((outer, step) => outer && untransform(step.shape, step.valueIn(outer)), instance);
  return owner ? field.valueIn(owner) : undefined;
}
