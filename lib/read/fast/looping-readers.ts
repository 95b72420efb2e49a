// Stands in for the generated readers where code may not be generated. Like them, these take what is usual straight to
// its result, hand any other value to the plain reader, and hold no rule.
import { isDictionary, isUntouchedFile, type Dictionary } from "../../model/brands";
import { keyTableOf } from "../../model/keys/key-table";
import { wholeBodyOf } from "../../model/keys/routes";
import type { Source } from "../../model/keys/sources";
import { Kind, perModel, type ClassModel, type Shape } from "../../model/model";
import { FieldSlots } from "../pairs/field-slots";
import type { ReadContext } from "../state/context";
import { Format, wholeEntry, type Entry } from "../state/entry";
import { collect, Findings, resultOf } from "../state/findings";
import { instanceOf, sentFields } from "../values/instance";
import { checkList } from "../values/list";
import { readField } from "../values/object";
import { applyRefinements } from "../values/refinements";
import { readValue } from "../values/value";
import { isIgnored, overlap, rootSlots, usualKeysOf, type Slots } from "./matching/usual-slots";
import type { FastReader, FastReaders } from "./fast-reader";
import { readRecordCells, scalarReader, slotOf } from "./usual-values";

export class LoopingReaders implements FastReaders {
  private readonly fieldReaders = perModel(({ fields }) => fields.map(({ shape }) => this.readerOf(shape)));

  constructor(
    private readonly isJson: boolean,
    private readonly source: Source,
  ) {}

  root(model: ClassModel): FastReader | null {
    return wholeBodyOf(model) ? null : this.classReader(model, true);
  }

  private readerOf(shape: Shape): FastReader {
    if (shape.scalar) return scalarReader(shape.scalar, this.isJson);
    if (shape.kind === Kind.Object) return this.classReader(shape.model, false);
    if (shape.kind === Kind.List) return this.listReader(shape);
    return shape.kind === Kind.Record && !this.isJson
      ? (cells, context, depth) => readRecordCells(shape, cells as string[], this.source, context, depth)
      : () => undefined;
  }

  private listReader(shape: Shape): FastReader {
    // A list may hold itself.
    let readItem: FastReader | undefined;
    return (inputs, context, depth, format) =>
      Array.isArray(inputs)
        ? this.readList(shape, (readItem ??= this.readerOf(shape.item)), inputs, context, depth, format)
        : undefined;
  }

  private readList(
    shape: Shape,
    readItem: FastReader,
    inputs: readonly unknown[],
    context: ReadContext,
    depth: number,
    format: Format,
  ): unknown {
    let found = checkList(shape, inputs.length, context, depth);
    if (found) return found;
    const { item } = shape;
    const items = new Array<unknown>(inputs.length);
    for (let i = 0; i < items.length && !found?.isFull; i++) {
      const input = inputs[i];
      const usual = input === undefined ? undefined : readItem(input, context, depth + 1, format);
      const value =
        usual === undefined
          ? readValue(item, slotOf(input, format, this.source), context, depth + 1)
          : applyRefinements(item, usual, context);
      if (value instanceof Findings) found = collect(found, i, value);
      items[i] = value instanceof Findings ? value.value : value;
    }
    return resultOf(items, found);
  }

  private classReader(model: ClassModel, isRoot: boolean): FastReader {
    return this.isJson
      ? (input, context, depth, format, earlier) =>
          this.readParsed(model, isRoot, input, earlier as Entry[] | undefined, context.within(model), depth, format)
      : (cells, context, depth, format, others) =>
          this.readCells(model, cells as unknown[], others as Slots | undefined, context.within(model), depth, format);
  }

  private readParsed(
    model: ClassModel,
    isRoot: boolean,
    input: unknown,
    earlier: readonly Entry[] | undefined,
    context: ReadContext,
    depth: number,
    format: Format,
  ): unknown {
    if (!isDictionary(input)) return undefined;
    const cells = this.cellsOf(model, input, context, format, isRoot);
    const others = cells && earlier && rootSlots(model, earlier, context);
    if (cells && !(others && overlap(others, cells)))
      return this.readCells(model, cells, others, context, depth, format);
    const all = new FieldSlots(model, [...(earlier ?? []), wholeEntry(input, format, this.source)], context, isRoot);
    return all.misfit ? undefined : this.readCells(model, this.takeCells(all, format), all, context, depth, format);
  }

  /** The members of a parsed object by field, or `undefined` if one of its keys needs a rule. */
  private cellsOf(
    model: ClassModel,
    object: Dictionary,
    context: ReadContext,
    format: Format,
    isRoot: boolean,
  ): unknown[] | undefined {
    const { inOrder, indices } = usualKeysOf(model, this.source, isRoot);
    const cells = new Array<unknown>(inOrder.length);
    let next = 0;
    for (const key in object) {
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const value = object[key];
      // Most clients send the keys in the order of the fields, and a comparison is quicker than a lookup.
      const index = next < inOrder.length && inOrder[next] === key ? next : indices.get(key);
      if (index === undefined) {
        if (isIgnored(keyTableOf(model, this.source, isRoot), key, context)) continue;
        return undefined;
      }
      if (cells[index] !== undefined) return undefined;
      if (format === Format.OwnJson || !isUntouchedFile(value)) cells[index] = value;
      next = index + 1;
    }
    return cells;
  }

  /** Takes the value out of each slot that holds one whole member, and nothing else. */
  private takeCells({ slots }: Slots, format: Format): unknown[] {
    const cells = new Array<unknown>(slots.length);
    for (let i = 0; i < slots.length; i++) {
      const entry = slots[i]?.length === 1 ? slots[i]![0]! : undefined;
      if (entry?.isWhole && entry.format === format && entry.source === this.source) {
        cells[i] = entry.value;
        slots[i] = undefined;
      }
    }
    return cells;
  }

  /** A field has a cell or a slot among `others`, never both. Its value takes the place of its cell. */
  private readCells(
    model: ClassModel,
    cells: unknown[],
    others: Slots | undefined,
    context: ReadContext,
    depth: number,
    format: Format,
  ): unknown {
    let found = context.tooDeep(depth);
    if (found) return found;
    const { fields } = model;
    const readers = this.fieldReaders(model);
    const sent = sentFields(others ? fields.map((_, i) => others.slots[i] ?? cells[i]) : cells);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i]!;
      const cell = cells[i];
      const usual =
        cell === undefined ? undefined : readers[i]!(cell, context, field.flatten ? depth : depth + 1, format);
      const value =
        usual === undefined
          ? readField(field, others?.slots[i] ?? slotOf(cell, format, this.source), context, depth)
          : applyRefinements(field.shape, usual, context);
      if (typeof value === "object" && value instanceof Findings) {
        found = collect(found, field, value);
        cells[i] = value.value;
      } else cells[i] = value;
    }
    return instanceOf(model, cells, sent, found, others?.extras, context);
  }
}
