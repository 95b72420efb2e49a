import { isFile } from "../model/brands";
import type { ClassModel, Field } from "../model/class-model";
import { foldKey } from "../model/key-trie";
import { untransform } from "../model/members";
import { decodeComponent } from "../model/percent-decoding";
import { isBlankText } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { JsonWriter } from "./json-writer";
import type { KeyStyle } from "./key-style";
import type { Writing } from "./writable";

/** A record key that would end its own segment, or read as the marker of an empty record. */
const UNBRACKETABLE = /^$|\][[.:]/;

/** Writes an instance as pairs. Keys come out escaped as the style says; values are left to the format. */
export class PairWriter {
  readonly keys: string[] = [];
  readonly values: (string | File)[] = [];
  /** The field of each pair, for a format that finds it cannot carry one. */
  readonly fields: (Field | undefined)[] = [];

  constructor(private readonly writing: Writing) {}

  root(instance: object, style: KeyStyle): this {
    const { model } = this.writing;
    this.addFields(model, instance, "", style, model.prefix);
    return this;
  }

  private add(key: string, value: string | File): void {
    this.keys.push(key);
    this.values.push(value);
    this.fields.push(this.writing.field);
  }

  private truncate(length: number): void {
    this.keys.length = this.values.length = this.fields.length = length;
  }

  /** `prefix` is `undefined` below the top level, where no `paramKey` counts. */
  private addFields(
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
      const start = this.keys.length;
      const isEmpty = this.addValue(field.shape, value, key, style);
      if (isEmpty && field.hasDefault && new PairWriter(writing).addValue(field.shape, field.parts.initial, key, style))
        this.truncate(start);
      if (lookalikes) this.checkLookalikes(lookalikes, start, key, style);
    }
  }

  /** Says whether all that it wrote is the marker of an empty list, record or object. */
  private addValue(shape: Shape, typed: unknown, key: string, style: KeyStyle): boolean {
    const { writing } = this;
    const value = untransform(shape, typed);
    if (value === null || value === undefined) {
      writing.checkNothing(shape, value, true);
      this.add(key, "");
    } else if (shape.scalar) {
      const text = writing.textOf(shape.scalar, value);
      writing.checkNotBlank(shape.scalar, text);
      this.add(key, text);
    } else {
      const start = this.keys.length;
      writing.enter();
      this.addParts(shape, value, key, style);
      writing.leave();
      if (this.keys.length > start) return false;
      this.add(shape.kind === Kind.List ? key : key + style.empty, "");
      return true;
    }
    return false;
  }

  private addParts(shape: Shape, value: unknown, key: string, style: KeyStyle): void {
    const { writing } = this;
    switch (shape.kind) {
      case Kind.Object: {
        const { field } = writing;
        this.addFields(shape.model, writing.objectOf(value), key, style, undefined);
        writing.field = field;
        return;
      }
      case Kind.List:
      case Kind.Tuple:
        return this.addItems(shape, writing.itemsOf(shape, value), key, style);
      case Kind.Record:
        for (const [name, item] of writing.entriesOf(value)) {
          if (UNBRACKETABLE.test(name)) writing.refuseKey(name);
          this.addValue(shape.item, item, key + style.nested(name), style);
        }
        return;
      case Kind.Json:
        return this.add(key, new JsonWriter(writing, style.call).value(shape.item, value, style.spelling));
      case Kind.Union:
        return this.addMember(shape, value, key, style);
      default:
        return isFile(value) ? this.add(key, value) : writing.refuse("its value is no File");
    }
  }

  private addItems(shape: Shape, items: readonly unknown[], key: string, style: KeyStyle): void {
    const { separator } = shape.rules;
    const { arrays } = style.spelling;
    const start = this.keys.length;
    const isIndexed =
      shape.kind === Kind.Tuple || !shape.item.isLeaf || (arrays === "indices" && separator === undefined);
    const itemKey =
      this.writing.field?.key?.endsWith("[]") && key.endsWith(style.escape("[]")) ? key : key + style.empty;
    for (let i = 0; i < items.length; i++) {
      this.addValue(shape.itemAt(i)!, items[i], isIndexed ? key + style.open + i + style.close : itemKey, style);
    }
    if (isIndexed || items.length === 0 || (separator === undefined && arrays !== "repeat" && itemKey !== key)) return;
    if (separator !== undefined) this.join(start, separator, key);
    // A blank under the bare key would be dropped on reading, so a list that holds one keeps its brackets.
    const hasBlank = this.values.slice(start).some((text) => typeof text === "string" && isBlankText(text));
    this.keys.fill(hasBlank ? key + style.empty : key, start);
  }

  private join(start: number, separator: string, key: string): void {
    const texts = this.values.slice(start) as string[];
    const joined = texts.join(separator);
    const split = joined.split(separator);
    if (texts.some((text, i) => text !== split[i])) this.writing.refuse(`an item holds its separator "${separator}"`);
    this.truncate(start);
    this.add(key, joined);
  }

  private addMember(union: Shape, value: unknown, key: string, style: KeyStyle): void {
    const { writing } = this;
    const member = writing.memberOf(union, value);
    const start = this.keys.length;
    this.addValue(member, value, key, style);
    if (union.tag || member === union.members[0]) return;
    const pairs = this.keys.slice(start).map((name, i) => [name, this.values[start + i]!] as const);
    writing.checkMember(
      union,
      member,
      writing.reader.readBackPairs(writing.model, union, pairs, key.length, style.escaping !== "none"),
    );
  }

  private checkLookalikes(tails: readonly string[], start: number, key: string, { escaping }: KeyStyle): void {
    for (const written of this.keys.slice(start)) {
      const tail = foldKey(
        escaping === "none" ? written.slice(key.length) : decodeComponent(written, key.length, written.length)!,
      );
      const isTaken = tails.some((other) => tail.startsWith(other) && /^(?:$|[[.:])/.test(tail.slice(other.length)));
      if (isTaken) this.writing.refuse(`another field answers to its key ${written}; choose another notation`);
    }
  }
}
