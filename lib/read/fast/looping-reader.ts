// Stands in for the generated readers where code may not be generated. Like them, it takes what is usual straight to its
// result, hands any other value to the plain reader, and holds no rule.
import { isDictionary, isUntouchedFile } from "../../model/brands";
import { keyTableOf } from "../../model/keys/key-table";
import type { Source } from "../../model/keys/sources";
import { Kind, type ClassModel, type Field, type Shape } from "../../model/model";
import type { ReadContext } from "../state/context";
import { Format, wholeEntry, type Entry } from "../state/entry";
import { readFields } from "../values/instance";
import { readItems } from "../values/list";
import { readField, ROOT_DEPTH } from "../values/object";
import { applyRefinements } from "../values/refinements";
import { readValue } from "../values/value";
import { isIgnored, overlap, usualKeysOf, type Slots } from "./matching/usual-slots";
import { readRecordCells, usualScalar } from "./usual-values";

/** Reads the cells of pairs, or parsed JSON, from one source. */
export class LoopingReader {
  constructor(
    private readonly format: Format,
    private readonly source: Source,
  ) {}

  /** It gives `undefined` for an input that it does not know, before it has run any custom code. */
  root(input: unknown, context: ReadContext, others: Slots | undefined): unknown {
    const { model } = context;
    const cells = this.cellsOf(model, input, context, true);
    if (!cells || !others) return cells && this.instance(model, cells, context, ROOT_DEPTH);
    if (overlap(others, cells)) return undefined;
    const inputs = Array.from(model.fields, ({ index }) => others.slots[index] ?? cells[index]);
    return readFields(model, inputs, others.extras, context, (field, sent) =>
      others.slots[field.index]
        ? readField(field, sent as Entry[], context, ROOT_DEPTH)
        : this.field(field, sent, context, ROOT_DEPTH),
    );
  }

  private cellsOf(model: ClassModel, input: unknown, context: ReadContext, isRoot: boolean): unknown[] | undefined {
    if (this.format === Format.Pair) return input as unknown[];
    if (!isDictionary(input)) return undefined;
    const indices = usualKeysOf(model, this.source, isRoot);
    const cells = new Array<unknown>(model.fields.length);
    for (const key of Object.keys(input)) {
      const index = indices.get(key);
      const value = input[key];
      if (
        index === undefined
          ? !isIgnored(keyTableOf(model, this.source, isRoot), key, context)
          : cells[index] !== undefined
      )
        return undefined;
      if (index !== undefined && !(typeof value === "object" && isUntouchedFile(value))) cells[index] = value;
    }
    return cells;
  }

  private instance(model: ClassModel, cells: readonly unknown[], context: ReadContext, depth: number): unknown {
    return (
      context.tooDeep(depth) ??
      readFields(model, cells, undefined, context, (field, cell) => this.field(field, cell, context, depth))
    );
  }

  private field(field: Field, input: unknown, context: ReadContext, depth: number): unknown {
    return this.value(field.shape, input, context, field.flatten ? depth : depth + 1, field);
  }

  private value(shape: Shape, input: unknown, context: ReadContext, depth: number, field?: Field): unknown {
    if (input === undefined) return readValue(shape, undefined, context, depth, field);
    const value = shape.scalar
      ? usualScalar(shape.scalar, input, this.format !== Format.Pair, context)
      : this.parts(shape, input, context, depth);
    return value === undefined
      ? readValue(shape, [wholeEntry(input, this.format, this.source)], context, depth, field)
      : applyRefinements(shape, value, context);
  }

  private parts(shape: Shape, input: unknown, outer: ReadContext, depth: number): unknown {
    if (shape.kind === Kind.List && Array.isArray(input))
      return readItems(shape, input.length, outer, depth, (item, i) => this.value(item, input[i], outer, depth + 1));
    if (shape.kind === Kind.Record && this.format === Format.Pair)
      return readRecordCells(shape, input as string[], this.source, outer, depth);
    if (shape.kind !== Kind.Object) return undefined;
    const context = outer.within(shape.model);
    const cells = this.cellsOf(shape.model, input, context, false);
    return cells && this.instance(shape.model, cells, context, depth);
  }
}
