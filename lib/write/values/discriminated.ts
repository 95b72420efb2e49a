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
};
