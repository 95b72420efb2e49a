import { isDictionary, type Dictionary } from "../../model/brands";
import { originOf } from "../../model/instances";
import { MAX_DEPTH } from "../../model/limits";
import { memberFor, tagFieldIn, tagOf, type Verdicts } from "../../model/members";
import type { Shape } from "../../model/model";
import { refuseValue, type ShapeWriter } from "../state/writing";
import { show, writeJson, writePairs } from "./value";

export function memberOf(union: Shape, value: unknown, known?: Verdicts): Shape {
  return memberFor(union, value, known) ?? refuseValue(`its value is none of ${union.name}`);
}

/** A member's class has the tag among its fields, and so writes it. */
export const DISCRIMINATED_WRITER: ShapeWriter = {
  pairs: (shape, value, key, sink, style, depth) => writePairs(memberOf(shape, value), value, key, sink, style, depth),
  json: (shape, value, writing, style, depth) => writeJson(memberOf(shape, value), value, writing, style, depth),
  show(shape, value, around) {
    const member = memberFor(shape, value);
    if (!member) return undefined;
    const shown = show(member, value, around);
    // An instance of a subclass is shown as that, which knows no tag.
    const { name, constant } = tagFieldIn(member.model.fields, tagOf(shape).name)!;
    return constant === undefined || typeof shown !== "object" ? shown : { [name]: constant, ...shown };
  },
  given: (holder) => withTags(holder, 0),
};

/** An instance that does not hold its union's tag becomes a plain object that does. What holds no such instance stays itself. */
function withTags(value: unknown, depth: number): unknown {
  if ((!Array.isArray(value) && !isDictionary(value)) || depth > MAX_DEPTH) return value;
  const first = originOf(value)?.model.writtenFields[0];
  const tag = first?.constant === undefined ? [] : [[first.name, first.constant] as const];
  const parts = Object.entries(value as object).map(([key, part]) => [key, withTags(part, depth + 1)] as const);
  if (tag.length === 0 && parts.every(([key, part]) => Object.is(part, (value as Dictionary)[key]))) return value;
  return Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries([...tag, ...parts]);
}
