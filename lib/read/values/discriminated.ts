import { memberFor, memberTagged, tagOf } from "../../model/members";
import { withJsonParsed } from "../json/embedded";
import { FieldSlots } from "../pairs/field-slots";
import type { ShapeReader } from "../state/context";
import { Format } from "../state/entry";
import { collect, Findings } from "../state/findings";
import { readValue } from "./value";

/** Reads the tag, and then all that was sent as the member that it names. */
export const readDiscriminated: ShapeReader = (shape, sent, context, depth) => {
  const entries = withJsonParsed(shape, sent, context);
  if (entries instanceof Findings) return entries;
  const last = entries.at(-1);
  let member = last?.format === Format.Typed ? memberFor(shape, last.value) : undefined;
  if (!member) {
    const field = tagOf(shape);
    const { slots, misfit } = new FieldSlots(field.owner, entries, context, false);
    if (misfit) return misfit;
    const tag = readValue(field.shape, slots[0], context, depth + 1, field);
    if (tag instanceof Findings) return collect(undefined, field, tag);
    member = memberTagged(shape, tag)!;
  }
  return readValue(member, entries, context, depth);
};
