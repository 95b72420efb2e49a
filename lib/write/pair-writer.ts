import { isFile } from "../model/brands";
import type { ClassModel, Field } from "../model/class-model";
import { foldKey } from "../model/key-trie";
import { untransform } from "../model/members";
import { decodeComponent } from "../model/percent-decoding";
import { isSection } from "../model/routes";
import { isBlankText } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { JsonWriter } from "./json-writer";
import type { KeyStyle } from "./key-style";
import type { Writing } from "./writable";

/** Takes a pair. Its key is escaped as the style says; its value is left to the format. */
export type PairSink = (key: string, value: string | File) => void;

type Written = [key: string, value: string | File, field: Field | undefined];

/** A record key that would end its own segment, or read as the marker of an empty record. */
const UNBRACKETABLE = /^$|\][[.:]/;

/** Writes an instance as pairs. */
export class PairWriter {
  private count = 0;

  constructor(
    private readonly writing: Writing,
    private readonly sink: PairSink,
  ) {}

  /** `prefix` is `undefined` below the top level, where no `paramKey` counts. */
  addFields(
    model: ClassModel,
    instance: object,
    parent: string,
    outer: KeyStyle,
    prefix: string | null | undefined,
  ): void {
    const { writing } = this;
    const { style, keys } = outer.keysOf(model);
    for (const { field, atTop, nested, lookalikes } of keys) {
      const value = writing.valueOf(field, instance);
      if (value === undefined || (value === null && field.flatten)) continue;
      const own = prefix === undefined ? undefined : field.prefixWithin(prefix);
      if (field.flatten) {
        this.addFields(field.shape.model, writing.objectOf(untransform(field.shape, value)), parent, style, own);
        continue;
      }
      const key = own === null ? atTop : (own === undefined ? parent : style.escape(own)) + nested;
      if (lookalikes) this.addBesideLookalikes(field, value, key, style, lookalikes);
      else this.addValue(field.shape, value, key, style, field);
    }
  }

  private add(key: string, value: string | File): void {
    this.count++;
    this.sink(key, value);
  }

  /** The pairs that `write` gives, held back for a check or a change. */
  private collect(write: (writer: PairWriter) => void): Written[] {
    const pairs: Written[] = [];
    write(new PairWriter(this.writing, (key, value) => pairs.push([key, value, this.writing.field])));
    return pairs;
  }

  private addAll(pairs: readonly Written[]): void {
    const { writing } = this;
    const { field } = writing;
    for (const [key, value, own] of pairs) {
      writing.field = own;
      this.add(key, value);
    }
    writing.field = field;
  }

  private addValue(shape: Shape, typed: unknown, key: string, style: KeyStyle, field?: Field): void {
    const { writing } = this;
    const value = untransform(shape, typed);
    if (value === null || value === undefined) {
      writing.checkNothing(shape, value, true);
      this.add(key, "");
    } else if (shape.scalar) {
      const text = writing.textOf(shape.scalar, value);
      writing.checkNotBlank(shape.scalar, text);
      this.add(key, text);
    } else if (!this.addParts(shape, value, key, style) && !(field && this.isEmptyWhenAbsent(field, key, style))) {
      this.add(shape.kind === Kind.List ? key : key + style.empty, "");
    }
  }

  /** Whether leaving a field out reads back as an empty list, record or object. */
  private isEmptyWhenAbsent(field: Field, key: string, style: KeyStyle): boolean {
    if (isSection(field) && !field.mayBeAbsent) return true;
    const { shape, parts } = field;
    const initial = untransform(shape, parts.initial);
    return (
      initial !== undefined &&
      initial !== null &&
      !new PairWriter(this.writing, () => {}).addParts(shape, initial, key, style)
    );
  }

  /** Says whether there was anything to write. */
  private addParts(shape: Shape, value: unknown, key: string, style: KeyStyle): boolean {
    const { writing, count } = this;
    const { field } = writing;
    writing.enter();
    if (shape.kind === Kind.Object) this.addFields(shape.model, writing.objectOf(value), key, style, undefined);
    else if (shape.kind === Kind.List || shape.kind === Kind.Tuple)
      this.addItems(shape, writing.itemsOf(shape, value), key, style);
    else if (shape.kind === Kind.Record) this.addEntries(shape, value, key, style);
    else if (shape.kind === Kind.Union) this.addMember(shape, value, key, style);
    else if (shape.kind === Kind.Json)
      this.add(key, new JsonWriter(writing, style.call).value(shape.item, value, style.spelling));
    else this.add(key, isFile(value) ? value : writing.refuse("its value is no File"));
    writing.leave();
    writing.field = field;
    return this.count > count;
  }

  private addEntries(shape: Shape, record: unknown, key: string, style: KeyStyle): void {
    for (const [name, item] of this.writing.entriesOf(record)) {
      if (UNBRACKETABLE.test(name)) this.writing.refuseKey(name);
      this.addValue(shape.item, item, key + style.nested(name), style);
    }
  }

  private addItems(shape: Shape, items: readonly unknown[], key: string, style: KeyStyle): void {
    const { separator } = shape.rules;
    const { arrays } = style.spelling;
    if (shape.kind === Kind.Tuple || !shape.item.isLeaf || (arrays === "indices" && separator === undefined)) {
      for (let i = 0; i < items.length; i++) this.addValue(shape.itemAt(i)!, items[i], key + style.index(i), style);
    } else if (separator !== undefined || arrays === "repeat" || this.writing.field?.key?.endsWith("[]")) {
      this.addUnderBareKey(shape, items, key, style);
    } else {
      const itemKey = key + style.empty;
      for (const item of items) this.addValue(shape.item, item, itemKey, style);
    }
  }

  private addUnderBareKey(shape: Shape, items: readonly unknown[], key: string, style: KeyStyle): void {
    const { separator } = shape.rules;
    const written = this.collect((writer) => {
      for (const item of items) writer.addValue(shape.item, item, key, style);
    }).map(([, value]) => value);
    const values =
      separator === undefined || written.length === 0 ? written : [this.join(written as string[], separator)];
    // A blank under the bare key would be dropped on reading, so a list that holds one keeps its brackets.
    const hasBlank = values.some((value) => typeof value === "string" && isBlankText(value));
    for (const value of values) this.add(hasBlank ? key + style.empty : key, value);
  }

  private join(texts: readonly string[], separator: string): string {
    const joined = texts.join(separator);
    const split = joined.split(separator);
    return texts.every((text, i) => text === split[i])
      ? joined
      : this.writing.refuse(`an item holds its separator "${separator}"`);
  }

  private addMember(union: Shape, value: unknown, key: string, style: KeyStyle): void {
    const { writing } = this;
    const member = writing.memberOf(union, value);
    if (union.tag || member === union.members[0]) return this.addValue(member, value, key, style);
    const written = this.collect((writer) => writer.addValue(member, value, key, style));
    const pairs = written.map(([name, text]) => [name, text] as const);
    writing.checkMember(
      union,
      member,
      writing.reader.readBackPairs(writing.model, union, pairs, key.length, style.escaping !== "none"),
    );
    this.addAll(written);
  }

  private addBesideLookalikes(
    field: Field,
    value: unknown,
    key: string,
    style: KeyStyle,
    tails: readonly string[],
  ): void {
    const written = this.collect((writer) => writer.addValue(field.shape, value, key, style, field));
    for (const [name] of written) {
      const tail = foldKey(
        style.escaping === "none" ? name.slice(key.length) : decodeComponent(name, key.length, name.length)!,
      );
      const isTaken = tails.some((other) => tail.startsWith(other) && /^(?:$|[[.:])/.test(tail.slice(other.length)));
      if (isTaken) this.writing.refuse(`another field answers to its key ${name}; choose another notation`);
    }
    this.addAll(written);
  }
}
