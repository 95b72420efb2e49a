// The parts of a multipart body, whoever has parsed it: what each is taken for, and its entry.
import { invalidBytes } from "../../issues/faults";
import { shapesAtKey } from "../../model/keys/key-targets";
import { KEY_START } from "../../model/keys/segments";
import { Source } from "../../model/keys/sources";
import { Kind, type Shape } from "../../model/model";
import { isKeyed } from "../../model/shape-tests";
import { parseJson } from "../../read/json/parse";
import { checkBodyBytes, withinLimits } from "../../read/sources/payload";
import type { ReadContext } from "../../read/state/context";
import { Entry, Format, pairEntry, type PairValue } from "../../read/state/entry";
import { fail } from "../../read/state/findings";
import { utf8Length } from "./bytes";
import { stripBom, UTF8, type Charset } from "./charset";
import { usualFormatOf } from "./content-type";
import { withBaseName } from "./file-name";
import type { FormPart } from "./incoming";

/** Every shape that a part may be read as. axios puts `{}` after the name of one that holds JSON. */
export function shapesOfPart(key: string, { model, limits }: ReadContext): Shape[] {
  const shapes = shapesAtKey(model, key, limits.depth);
  return shapes.length === 0 && key.endsWith("{}") ? shapesAtKey(model, key.slice(0, -2), limits.depth) : shapes;
}

/** Whether a file part is really JSON text, as `new Blob([text])` sends it. */
export function wantsJsonText(shapes: readonly Shape[], type: string): boolean {
  const isJson = usualFormatOf(type) === "json";
  const takesIt = (shape: Shape): boolean =>
    shape.kind === Kind.JsonText || (isJson && (isKeyed(shape) || shape.kind === Kind.JsonValue));
  return shapes.some(takesIt) && !shapes.some(({ kind }) => kind === Kind.File);
}

export function decodePart(bytes: Uint8Array, charset: Charset): PairValue {
  return charset.decode(bytes) ?? fail(invalidBytes(charset.label));
}

export function decodeBlob(sent: Uint8Array, fallback: Charset): PairValue {
  const { bytes, charset } = stripBom(sent) ?? { bytes: sent, charset: fallback };
  return decodePart(bytes, charset);
}

/** To `jsonValue()` any text is a string, so only the part's type can say that it holds JSON. */
export function partEntry(key: string, value: PairValue, type: string, context: ReadContext): Entry {
  const isJson = type !== "text/plain" && typeof value === "string" && usualFormatOf(type) === "json";
  return isJson && !key.endsWith("{}") && shapesOfPart(key, context).some(({ kind }) => kind === Kind.JsonValue)
    ? new Entry(key, KEY_START, parseJson(value, context.model), Format.OwnJson, Source.Body)
    : pairEntry(key, value, Source.Body);
}

/** The entries of the parts that another parser has read. */
export async function entriesOfParts(parts: Iterable<FormPart>, context: ReadContext): Promise<Entry[]> {
  const entries: Entry[] = [];
  let textBytes = 0;
  for (const [key, value] of withinLimits(parts, context)) {
    const isText = typeof value === "string";
    if (!isText && !wantsJsonText(shapesOfPart(key, context), value.type)) {
      entries.push(pairEntry(key, withBaseName(value), Source.Body));
      continue;
    }
    checkBodyBytes((textBytes += isText ? utf8Length(value) : value.size), context);
    const text = isText ? value : decodeBlob(new Uint8Array(await value.arrayBuffer()), UTF8);
    entries.push(partEntry(key, text, isText ? "text/plain" : value.type, context));
  }
  return entries;
}
