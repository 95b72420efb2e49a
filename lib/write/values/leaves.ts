// Writes the values that are one piece of text or one file.
import { isFile } from "../../model/brands";
import { isWritable, jsonOf, type Scalar } from "../../model/scalar";
import { isBlankText } from "../../text/chars";
import { deeper, refuseValue, type ShapeWriter } from "../state/writing";
import { show, writeJson } from "./value";

function textOf(scalar: Scalar, value: unknown): string {
  if (!isWritable(scalar, value)) refuseValue(`its value is no ${scalar.name}`);
  return scalar.toParam(value);
}

function notBlank(scalar: Scalar, text: string): string {
  return !scalar.isBlank && isBlankText(text)
    ? refuseValue(`its ${scalar.name} is blank text, which reads as no value`)
    : text;
}

/** `JSON.stringify` would drop the sign of -0. */
export function primitiveJson(value: unknown): string {
  return Object.is(value, -0) ? "-0" : JSON.stringify(value);
}

export const SCALAR_WRITER: ShapeWriter = {
  pairs({ scalar }, value, key, sink) {
    sink.add(key, notBlank(scalar!, textOf(scalar!, value)));
    return true;
  },
  json({ scalar }, value) {
    const text = textOf(scalar!, value);
    return primitiveJson(scalar!.toJSON?.(value) ?? (scalar!.custom ? notBlank(scalar!, text) : text));
  },
  show: ({ scalar }, value) => (isWritable(scalar!, value) ? jsonOf(scalar!, value) : undefined),
};

export const FILE_WRITER: ShapeWriter = {
  pairs(_shape, value, key, sink) {
    sink.add(key, isFile(value) ? value : refuseValue("its value is no File"));
    return true;
  },
  json: () => refuseValue("JSON cannot carry a file; use toFormData()"),
  // A file is shown alike wherever it stands.
  show: () => undefined,
};

export const JSON_TEXT_WRITER: ShapeWriter = {
  pairs({ item }, value, key, sink, style, depth) {
    sink.add(key, writeJson(item, value, sink.writing, style, deeper(depth)));
    return true;
  },
  json: ({ item }, value, writing, style, depth) => writeJson(item, value, writing, style, depth),
  show: ({ item }, value, around) => show(item, value, around),
};
