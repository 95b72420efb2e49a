import { typeCast } from "../../issues/faults";
import { isFile } from "../../model/brands";
import type { ShapeReader } from "../state/context";
import { Format } from "../state/entry";
import { fail } from "../state/findings";
import { wrongType } from "../state/misfits";
import { leafMisfit } from "./scalar";

export const readFile: ShapeReader = (shape, entries) => {
  const { value, format } = entries[0]!;
  if (isFile(value)) {
    const broken = shape.options.check?.(value);
    return broken ? fail(broken) : value;
  }
  if (format === Format.Typed) return wrongType(shape.name, value);
  if (typeof value !== "string") return leafMisfit(shape, value);
  return fail(typeCast("File", value, 'text was sent in place of a file; a form needs enctype="multipart/form-data"'));
};
