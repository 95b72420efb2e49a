import { isDictionary } from "../../model/brands";
import { claimedKeys } from "../../model/keys/keyless";
import { holdsSyntax } from "../../model/keys/segments";
import { foldKey } from "../../model/keys/spelling";
import { untransform } from "../../model/untransform";
import { isAutomatic } from "../../read/pairs/field-slots";
import { deeper, refuseKey, refuseValue, type ShapeWriter } from "../state/writing";
import { objectOf } from "./field-values";
import { inside, show, writeJson, writePairs } from "./value";

/** A key that would end its own segment, or read as the marker of an empty record. */
const UNBRACKETABLE = /^$|\][[.:]/;

function entriesOf(value: unknown): [string, unknown][] {
  if (!isDictionary(value)) refuseValue("its value is no plain object");
  if (Object.hasOwn(value, "__proto__")) refuseKey("__proto__");
  return Object.entries(value).filter(([, item]) => item !== undefined);
}

export const RECORD_WRITER: ShapeWriter = {
  pairs({ item }, value, key, sink, style, depth) {
    const entries = entriesOf(value);
    for (const [name, member] of entries) {
      // At the top level there are no brackets to hold a name, so only a single value's may hold syntax.
      if (key === "" ? name === "" || (!item.isLeaf && holdsSyntax(name)) : UNBRACKETABLE.test(name)) refuseKey(name);
      writePairs(item, member, key === "" ? style.escape(name) : key + style.nested(name), sink, style, deeper(depth));
    }
    return entries.length > 0;
  },
  json({ item }, value, writing, style, depth) {
    const members = entriesOf(value).map(
      ([name, member]) => `${JSON.stringify(name)}:${writeJson(item, member, writing, style, deeper(depth))}`,
    );
    return `{${members.join(",")}}`;
  },
  checkFlattened(shape, typed, level) {
    for (const key of Object.keys(objectOf(untransform(shape, typed)))) {
      const starts = [key, key.split(/[[.:]/)[0]!];
      if (starts.some((start) => isAutomatic(start) || claimedKeys(level).has(foldKey(start)))) refuseKey(key);
    }
  },
  show({ item }, value, outer) {
    if (!isDictionary(value)) return undefined;
    const around = inside(value, outer);
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, show(item, member, around)]));
  },
};
