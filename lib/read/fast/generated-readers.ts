// Generates a reader for each class, list and discriminated union, in which each load, call and store sees one type only.
// They take what is usual straight to its result, and hand any other value to the plain reader. They hold no rule.
import { isDictionary, isUntouchedFile } from "../../model/brands";
import { isSection, wholeBodyOf } from "../../model/keys/routes";
import { isHoisted, type Source } from "../../model/keys/sources";
import { keyOf } from "../../model/keys/spelling";
import { tagFieldIn, tagOf, tagOfMember } from "../../model/members";
import { Kind, type ClassModel, type Field, type Shape } from "../../model/model";
import { isBlankText } from "../../text/chars";
import { Format } from "../state/entry";
import { collect, Findings, resultOf } from "../state/findings";
import { validated } from "../values/instance";
import { checkList } from "../values/list";
import { containerWords, instanceWords, reserveWords } from "../values/memory";
import { readField } from "../values/object";
import { DEFAULT, readAbsent, readNull } from "../values/presence";
import { runRefinements } from "../values/refinements";
import { readScalarText } from "../values/scalar";
import { readValue } from "../values/value";
import { generatedOnce, literal, type Bind } from "./code-generation";
import type { FastReader, FastReaders } from "./fast-reader";
import { hasCells } from "./scanning/pair-cells";
import { isFlattenedClass, parsedCode } from "./matching/parsed-cells";
import { scalarCode } from "./scalar-code";
import { stampCode } from "./stamps";
import { loneText } from "./matching/usual-slots";
import { readRecordCells, slotOf } from "./usual-values";

export class GeneratedReaders implements FastReaders {
  private readonly outermost = generatedOnce<ClassModel, FastReader>((model, bind) =>
    this.classCode(model, "root", bind),
  );
  private readonly nested = generatedOnce<ClassModel, FastReader>((model, bind) =>
    this.classCode(model, "nested", bind),
  );
  /** A flattened class gets a list of what was sent for each of its fields, as a class of cells does. */
  private readonly section = generatedOnce<ClassModel, FastReader>((model, bind) =>
    this.classCode(model, "section", bind),
  );
  private readonly list = generatedOnce<Shape, FastReader>((shape, bind) => this.listCode(shape, bind));
  private readonly tagged = generatedOnce<Shape, FastReader>((shape, bind) => this.taggedCode(shape, bind));

  constructor(
    private readonly isJson: boolean,
    private readonly source: Source,
  ) {}

  /** A whole body that is flattened twice over has none. */
  root(model: ClassModel): FastReader | null {
    if (wholeBodyOf(model)?.via.length) return null;
    if (this.isJson) return this.outermost(model);
    // Cells with nothing beside them are read as a nested class's are, which takes half the code.
    let alone: FastReader | undefined;
    let mixed: FastReader | undefined;
    return (cells, context, depth, format, others) =>
      others === undefined
        ? (alone ??= this.nested(model))(cells, context, depth, format)
        : (mixed ??= this.outermost(model))(cells, context, depth, format, others);
  }

  private readerOf(shape: Shape, isFlattened: boolean): FastReader | undefined {
    if (shape.kind === Kind.Object) return (isFlattened ? this.section : this.nested)(shape.model);
    if (shape.kind === Kind.List) return this.isJson || hasCells(shape) ? this.list(shape) : undefined;
    if (shape.kind === Kind.Record && !this.isJson)
      return (cells, context, depth) => readRecordCells(shape, cells as string[], this.source, context, depth);
    return shape.kind === Kind.Discriminated && this.isJson && !isFlattened ? this.tagged(shape) : undefined;
  }

  /**
   * Statements that set the variable `value` from the variable `input`. `plain` are those for an input that is not usual,
   * and `note` those that take `Findings` out of `value`.
   */
  private valueCode(
    shape: Shape,
    [input, value, depth]: string[],
    plain: string,
    note: string,
    bind: Bind,
    isFlattened = false,
  ): string {
    const reader = this.readerOf(shape, isFlattened);
    const quick = reader
      ? `${value} = ${bind(reader)}(${input}, context, ${depth}, format);`
      : shape.scalar && !shape.scalar.custom
        ? scalarCode(shape.scalar, input!, value!, this.isJson, bind)
        : "";
    const refine = shape.refinements ? `${value} = ${bind(runRefinements)}(${bind(shape)}, ${value}, context);` : "";
    return `
      if (${input} !== undefined) { ${quick} }
      if (${value} === undefined) { ${plain} ${note} } else { ${refine} ${(reader ?? refine) ? note : ""} }`;
  }

  private listCode(shape: Shape, bind: Bind): string {
    const { check } = shape.options;
    const [own, each, row] = containerWords(shape);
    const plain = `item = ${bind(readValue)}(${bind(shape.item)}, ${bind(slotOf)}(input, format, ${this.source}), context, depth + 1);`;
    const note = `if (item instanceof ${bind(Findings)}) { found = ${bind(collect)}(found, i, item); if (found.isFull) break; item = item.value; }`;
    return `(inputs, context, depth, format) => {
      if (!Array.isArray(inputs)) return undefined;
      if (depth >= context.limits.depth${check ? ` || ${bind(check)}(inputs.length) !== undefined` : ""})
        return ${bind(checkList)}(${bind(shape)}, inputs.length, context, depth);
      ${bind(reserveWords)}(context, ${own} + inputs.length * ${each}, inputs.length * ${row});
      let found;
      const items = new Array(inputs.length);
      for (let i = 0; i < items.length; i++) {
        const input = inputs[i];
        let item;
        ${this.valueCode(shape.item, ["input", "item", "depth + 1"], plain, note, bind)}
        items[i] = item;
      }
      return ${bind(resultOf)}(items, found);
    }`;
  }

  /** Only a member that matches its tag's key as the union does, and has no rule of its own around it, is reached from here. */
  private taggedCode(union: Shape, bind: Bind): string {
    const members = union.members.flatMap((member) => {
      const field = tagFieldIn(member.model.fields, tagOf(union).name)!;
      return member.refinements || field.key !== undefined || field.from || field.parts.aliases
        ? []
        : { member, key: keyOf(field, field.owner.options) };
    });
    const keys = new Set([tagOf(union).name, ...members.map(({ key }) => key)]);
    const cases = members.map(
      ({ member }) =>
        `case ${literal(tagOfMember(union, member))}: return ${bind(this.nested(member.model))}(input, context, depth, format);`,
    );
    const lookups = [...keys].map(
      (
        key,
      ) => `if (typeof input[${literal(key)}] === "string" && (format === ${Format.OwnJson} && !(${literal(key)} in Object.prototype) || Object.hasOwn(input, ${literal(key)})))
        switch (input[${literal(key)}]) { ${cases.join("\n")} default: return; }`,
    );
    return `(input, context, depth, format) => { if (format === ${Format.OwnJson} ? typeof input === "object" && input !== null : ${bind(isDictionary)}(input)) { ${lookups.join("\n")} } }`;
  }

  private classCode(model: ClassModel, role: "root" | "nested" | "section", bind: Bind): string {
    const { fields } = model;
    const isParsed = this.isJson && role !== "section";
    const mayHaveOthers = isParsed || role === "root";
    const stores = fields.map((field) => {
      const store = `instance[${literal(field.name)}] = value${field.index};`;
      const mayKeepDefault = field.hasDefault || field.from !== undefined;
      return field.constant !== undefined
        ? ""
        : mayKeepDefault
          ? `if (value${field.index} !== ${bind(DEFAULT)}) ${store}`
          : store;
    });
    const sent = fields.map(
      ({ index }) => `cell${index} !== undefined${mayHaveOthers ? ` || slot${index} !== undefined` : ""}`,
    );
    return `(function (input, context, depth, format, others) {
      ${model.strict === undefined ? "" : `context = context.within(${bind(model)});`}
      ${isParsed ? parsedCode(model, this.source, role === "root", bind) : fields.map(({ index }) => `let cell${index} = input[${index}];`).join(" ")}
      if (depth >= context.limits.depth) return context.tooDeep(depth);
      let found;
      ${fields.map((field) => this.fieldCode(field, mayHaveOthers, bind)).join("\n")}
      ${mayHaveOthers ? `if (others?.extras) found = ${bind(collect)}(found, undefined, others.extras);` : ""}
      if (found !== undefined && found.count > 0) return found;
      ${bind(reserveWords)}(context, ${instanceWords(model)});
      const instance = new ${bind(model.Class)}();
      ${stores.join("\n")}
      ${stampCode(model, sent, bind)}
      return ${model.parts.validates ? `${bind(validated)}(${bind(model)}, instance, found, context)` : `found === undefined ? instance : ${bind(resultOf)}(instance, found)`};
    })`;
  }

  private fieldCode(field: Field, mayHaveOthers: boolean, bind: Bind): string {
    const { shape, index, flatten } = field;
    const [cell, value, slot] = [`cell${index}`, `value${index}`, `slot${index}`];
    const read = (entries: string): string =>
      `${value} = ${bind(readField)}(${bind(field)}, ${entries}, context, depth);`;
    const cellSlot = `${bind(slotOf)}(${cell}, format, ${this.source})`;
    const note = `if (${value} instanceof ${bind(Findings)}) { found = ${bind(collect)}(found, ${bind(field)}, ${value}); ${value} = ${value}.value; }`;
    // What an absent or null field gets is the same in every read, unless it is a fault or depends on the call.
    const isSettled = field.mayBeAbsent && !isHoisted(field.from);
    const whenNull = readNull(shape, field);
    const builtIn = shape.scalar?.custom || shape.refinements ? undefined : shape.scalar;
    // Text that is not blank is for the scalar alone to refuse.
    const isPlainScalar = builtIn && !shape.nullable;
    const plain = `
      ${isSettled ? `if (${cell} === undefined) ${value} = ${bind(readAbsent(shape, field))}; else` : ""}
      ${this.isJson && !(whenNull instanceof Findings) ? `if (${cell} === null) ${value} = ${bind(whenNull)}; else` : ""}
      ${isPlainScalar && !this.isJson ? `if (${cell} !== undefined && !${bind(isBlankText)}(${cell})) ${value} = ${bind(readScalarText)}(${bind(shape.scalar)}, ${cell}, context); else` : ""}
      { ${this.isJson ? `if (${bind(isUntouchedFile)}(${cell})) ${cell} = undefined;` : ""} ${read(cellSlot)} }`;
    const isAlwaysRead = isFlattenedClass(field) && isSection(field) && !field.mayBeAbsent && !isHoisted(field.from);
    const input = isAlwaysRead ? `(${cell} ?? ${bind([])})` : cell;
    const own = this.valueCode(shape, [input, value, flatten ? "depth" : "depth + 1"], plain, note, bind, flatten);
    if (!mayHaveOthers) return `let ${value}; ${own}`;
    const merged = this.isJson ? `${cell} === undefined ? ${slot} : ${slot}.concat(${cellSlot})` : slot;
    const fromText =
      builtIn && (field.from ?? "body") !== "body"
        ? `const text = ${cell} === undefined ? ${bind(loneText)}(${slot}) : undefined;
         if (text !== undefined) { ${scalarCode(builtIn, "text", value, false, bind)} }`
        : "";
    return `
      const ${slot} = others === undefined ? undefined : others.slots[${index}];
      let ${value};
      if (${slot} === undefined) { ${own} } else { ${fromText} if (${value} === undefined) { ${read(merged)} ${note} } }`;
  }
}
