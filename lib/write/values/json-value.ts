// Writes `jsonValue()`. Its two members are a list and a record of itself.
import { isDictionary } from "../../model/brands";
import type { Shape } from "../../model/model";
import { refuseValue, type ShapeWriter } from "../state/writing";
import { primitiveJson } from "./leaves";
import { show, writeJson, writeParts } from "./value";

function containerOf({ members }: Shape, value: unknown): Shape | undefined {
  return Array.isArray(value) ? members[0] : isDictionary(value) ? members[1] : undefined;
}

export const JSON_VALUE_WRITER: ShapeWriter = {
  pairs(shape, value, key, sink, style, depth) {
    const container = containerOf(shape, value);
    const names = container ? Object.keys(value as object) : [];
    const looksLikeList = isDictionary(value) && names.every((name, i) => name === String(i));
    if (typeof value === "string") sink.add(key, value);
    else if (!container || looksLikeList || !writeParts(container, value, key, sink, style, depth))
      refuseValue("pairs carry only text, in lists and objects that are not empty; declare it as json(jsonValue())");
    return true;
  },
  json(shape, value, writing, style, depth) {
    const container = containerOf(shape, value);
    if (container) return writeJson(container, value, writing, style, depth);
    if (typeof value === "bigint" && shape.options.bigints) return String(value);
    const isJson = typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
    return isJson ? primitiveJson(value) : refuseValue("its value is no JSON value");
  },
  show(shape, value, around) {
    const container = containerOf(shape, value);
    return container && show(container, value, around);
  },
};
