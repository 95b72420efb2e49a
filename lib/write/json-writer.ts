import type { ClassModel } from "../model/class-model";
import { untransform } from "../model/members";
import { NO_OPTIONS, type SpellingOptions } from "../model/options";
import { Kind, type Shape } from "../model/shape";
import { keyOf, spellingWithin } from "../model/spelling";
import type { Writing } from "./writable";

/** The members of one JSON object, by the `paramKey` that they go behind. */
type Members = Map<string | null, string[]>;

/** Writes the text itself, as `JSON.stringify` would drop the sign of -0. */
export class JsonWriter {
  constructor(
    private readonly writing: Writing,
    private readonly call: SpellingOptions,
  ) {}

  root(instance: object): string {
    const { model } = this.writing;
    try {
      return this.object(model, instance, NO_OPTIONS, model.prefix);
    } catch (error) {
      return this.writing.rethrow(error);
    }
  }

  value(shape: Shape, typed: unknown, spelling: SpellingOptions): string {
    const { writing } = this;
    const value = untransform(shape, typed);
    if (value === null || value === undefined) {
      writing.checkNothing(shape, value, false);
      return "null";
    }
    if (shape.scalar) return this.scalar(shape, value);
    writing.enter();
    const text = this.container(shape, value, spelling);
    writing.leave();
    return text;
  }

  private scalar(shape: Shape, value: unknown): string {
    const scalar = shape.scalar!;
    const text = this.writing.textOf(scalar, value);
    if (scalar.custom) this.writing.checkNotBlank(scalar, text);
    const json = scalar.toJSON?.(value) ?? text;
    return Object.is(json, -0) ? "-0" : JSON.stringify(json);
  }

  private container(shape: Shape, value: unknown, spelling: SpellingOptions): string {
    const { writing } = this;
    switch (shape.kind) {
      case Kind.Object:
        return this.object(shape.model, writing.objectOf(value), spelling, undefined);
      case Kind.List:
      case Kind.Tuple:
        return `[${Array.from(writing.itemsOf(shape, value), (item, i) => this.value(shape.itemAt(i)!, item, spelling)).join(",")}]`;
      case Kind.Record:
        return braces(
          writing.entriesOf(value).map(([key, item]) => member(key, this.value(shape.item, item, spelling))),
        );
      case Kind.Json:
        return this.value(shape.item, value, spelling);
      case Kind.Union: {
        const chosen = writing.memberOf(shape, value);
        const text = this.value(chosen, value, spelling);
        if (!shape.tag) writing.checkMember(shape, chosen, writing.reader.readBackJson(writing.model, shape, text));
        return text;
      }
      default:
        return writing.refuse("JSON cannot carry a file; use toFormData()");
    }
  }

  /** `prefix` is `undefined` below the top level, where no `paramKey` counts. */
  private object(
    model: ClassModel,
    instance: object,
    spelling: SpellingOptions,
    prefix: string | null | undefined,
  ): string {
    const { field } = this.writing;
    const members: Members = new Map();
    this.addFields(members, model, instance, spelling, prefix);
    this.writing.field = field;
    return braces([...members].flatMap(([key, texts]) => (key === null ? texts : member(key, braces(texts)))));
  }

  private addFields(
    members: Members,
    model: ClassModel,
    instance: object,
    outer: SpellingOptions,
    prefix: string | null | undefined,
  ): void {
    const spelling = spellingWithin(outer, model.options, this.call);
    for (const field of model.writtenFields) {
      const value = this.writing.valueOf(field, instance);
      if (value === undefined || (value === null && field.flatten)) continue;
      const own = prefix === undefined ? undefined : field.prefixWithin(prefix);
      if (field.flatten) {
        this.addFields(
          members,
          field.shape.model,
          this.writing.objectOf(untransform(field.shape, value)),
          spelling,
          own,
        );
      } else {
        const texts = members.get(own ?? null) ?? [];
        members.set(own ?? null, texts);
        texts.push(member(keyOf(field, spelling), this.value(field.shape, value, spelling)));
      }
    }
  }
}

function member(key: string, text: string): string {
  return `${JSON.stringify(key)}:${text}`;
}

function braces(members: readonly string[]): string {
  return `{${members.join(",")}}`;
}
