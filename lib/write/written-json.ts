import type { ClassModel, Shape } from "../model/model";
import { NO_OPTIONS, type SpellingOptions } from "../model/options";
import { KeyStyle } from "./state/key-style";
import { writeJson } from "./values/value";

/** One value's JSON text, as `toJSONBody` would write it under this spelling. `model` is the outermost class. */
export function writtenJson(model: ClassModel, shape: Shape, value: unknown, spelling: SpellingOptions): string {
  return writeJson(shape, value, { model, source: "body" }, KeyStyle.of("none", NO_OPTIONS, spelling), 0);
}
