import { typeCast } from "../../issues/faults";
import { isFile } from "../../model/brands";
import { Source } from "../../model/keys/sources";
import { Kind } from "../../model/model";
import { someJsonMember } from "../../model/shape-tests";
import { parseJson } from "../json/parse";
import type { ShapeReader } from "../state/context";
import { Format, wholeEntry } from "../state/entry";
import { fail } from "../state/findings";
import { readNull } from "./presence";
import { readValue } from "./value";

/** Reads `json(c)`. Whichever source the text came by, what it holds is read as a JSON body would be. */
export const readJsonText: ShapeReader = (shape, entries, context, depth, field) => {
  const { value, format } = entries[0]!;
  if (format === Format.Pair && isFile(value))
    return fail(typeCast(shape.name, undefined, "a file was sent, and only fromRequest can read JSON from one"));
  // In JSON a string is JSON text, unless `c` could have been written as a string itself.
  const standsAsItself =
    format === Format.Typed ||
    (format !== Format.Pair && someJsonMember(shape, ({ scalar, kind }) => !!scalar || kind === Kind.JsonValue));
  if (typeof value !== "string" || standsAsItself) return readValue(shape.item, entries, context, depth);
  const parsed = parseJson(value, context.model);
  if (parsed === null) return readNull(shape, field);
  return readValue(shape.item, [wholeEntry(parsed, Format.OwnJson, Source.Body)], context, depth);
};
