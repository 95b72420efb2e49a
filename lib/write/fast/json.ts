// Generates `toJSONBody` for each class. It writes the usual values itself, and hands any other to the plain writer.
import { keyTableOf } from "../../model/keys/key-table";
import { Source } from "../../model/keys/sources";
import { Kind, type ClassModel, type Shape } from "../../model/model";
import type { Scalar } from "../../model/scalar";
import { generatedOnce, literal, type Bind } from "../../read/fast/code-generation";
import { Char } from "../../text/chars";
import type { ClassKeys, FieldKey, KeyStyle } from "../state/key-style";
import { deeper, rethrowAt, type Writing } from "../state/writing";
import { writtenValue } from "../values/field-values";
import { primitiveJson } from "../values/leaves";
import { jsonMembers } from "../values/object-json";
import { writeJson } from "../values/value";

export type JsonWriter = (instance: object, writing: Writing, depth: number) => string;

/** A RegExp takes as long to start as a loop takes over this many characters. */
const SHORT_TEXT = 12;
// eslint-disable-next-line no-control-regex -- they are what JSON escapes
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;
const FIRST_SURROGATE = 0xd800;

/** Text as it stands between quotes. */
function escaped(text: string): string {
  let isPlain = text.length <= SHORT_TEXT || !NEEDS_ESCAPE.test(text);
  for (let at = 0; at < text.length && text.length <= SHORT_TEXT; at++) {
    const code = text.charCodeAt(at);
    if (code < Char.Space || code === Char.Quote || code === Char.Backslash || code >= FIRST_SURROGATE) isPlain = false;
  }
  return isPlain ? text : JSON.stringify(text).slice(1, -1);
}

function unquoted(json: unknown): string {
  return typeof json === "boolean" || (typeof json === "number" && json !== 0) ? `${json}` : primitiveJson(json);
}

/** The test that a variable holds a usual value of a shape, and its JSON, which goes between `quote`s. */
interface ValueCode {
  readonly test: string;
  readonly json: string;
  readonly quote: string;
}

function scalarCode({ is, toParam, toJSON, facts }: Scalar, value: string, bind: Bind): ValueCode {
  const test = `${bind(is)}(${value})`;
  if (facts.type !== "string") return { test, json: `${bind(unquoted)}(${bind(toJSON)}(${value}))`, quote: "" };
  const text = `${bind(toParam)}(${value})`;
  // Of the formats, only a URL can hold a character that JSON escapes.
  return { test, json: facts.format && facts.format !== "uri" ? text : `${bind(escaped)}(${text})`, quote: '"' };
}

function valueCode(shape: Shape, value: string, style: KeyStyle, bind: Bind): ValueCode | undefined {
  if (shape.refinements?.some(({ write }) => write)) return undefined;
  if (shape.scalar) return shape.scalar.custom ? undefined : scalarCode(shape.scalar, value, bind);
  const isClass = shape.kind === Kind.Object;
  const writer = isClass
    ? classWriter(shape.model, style)
    : shape.kind === Kind.List
      ? listWriters(style)(shape)
      : undefined;
  const test = isClass
    ? `typeof ${value} === "object" && ${value} !== null && !Array.isArray(${value})`
    : `Array.isArray(${value})`;
  return writer && { test, json: `${bind(writer)}(${value}, writing, ${bind(deeper)}(depth))`, quote: "" };
}

const listsByStyle = /* @__PURE__ */ new Map<KeyStyle, (shape: Shape) => JsonWriter>();

function listWriters(style: KeyStyle): (shape: Shape) => JsonWriter {
  if (!listsByStyle.has(style))
    listsByStyle.set(
      style,
      generatedOnce(({ item }, bind) => listCode(item, style, bind)),
    );
  return listsByStyle.get(style)!;
}

function listCode(item: Shape, style: KeyStyle, bind: Bind): string {
  const code = valueCode(item, "item", style, bind);
  const [first, later] = ["[", ","].map((mark) => literal(mark + (code?.quote ?? "")));
  return `(items, writing, depth) => {
    let text = "";
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      ${code ? `if (${code.test}) text += (i === 0 ? ${first} : ${later}) + ${code.json} + ${literal(code.quote)}; else` : ""}
      text += (i === 0 ? "[" : ",") + ${bind(writeJson)}(${bind(item)}, item, writing, ${bind(style)}, depth);
    }
    return text === "" ? "[]" : text + "]";
  }`;
}

/** A class that takes keys which it does not declare has them checked by the plain writer. */
export function classWriter(model: ClassModel, outer: KeyStyle): JsonWriter | undefined {
  return keyTableOf(model, Source.Body, false).keyless.length === 0 ? writerOfKeys(outer.keysOf(model)) : undefined;
}

const writerOfKeys = /* @__PURE__ */ generatedOnce<ClassKeys, JsonWriter>(({ keys, style }, bind) => {
  const addPlainly = (text: string, key: FieldKey, instance: object, writing: Writing, depth: number): string => {
    const value = writtenValue(key.field, instance, writing);
    const members = value === undefined ? "" : jsonMembers(key, value, key.field.owner, writing, style, depth);
    return text === "" && members !== "" ? "{" + members.slice(1) : text + members;
  };
  const members = keys.map((key) => {
    const { name, shape, from, flatten, constant, parts } = key.field;
    if (from !== undefined && from !== "body") return "";
    const code = flatten ? undefined : valueCode(shape, "value", style, bind);
    const [first, later] = ["{", ","].map((mark) => literal(mark + key.json + (code?.quote ?? "")));
    return `
      try {
        value = ${constant === undefined ? `instance[${literal(name)}]` : bind(constant)};
        ${code ? `if (${code.test}) text += (text === "" ? ${first} : ${later}) + ${code.json}${code.quote && ` + '"'`}; else` : ""}
        ${parts.omissible ? "" : "if (value !== undefined)"} text = ${bind(addPlainly)}(text, ${bind(key)}, instance, writing, depth);
      } catch (error) { ${bind(rethrowAt)}(${bind(key.field)}, error); }`;
  });
  return `(instance, writing, depth) => {
    let text = "", value;
    ${members.join("\n")}
    return text === "" ? "{}" : text + "}";
  }`;
});
