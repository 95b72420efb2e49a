// What goes wrong between a key and its slot.
import { malformed, wrongShape, type Fault } from "../issues/faults";
import { quote } from "../issues/quote";
import type { ClassModel } from "../model/class-model";
import type { KeyTable } from "../model/key-table";
import { Kind, type Shape } from "../model/shape";
import { collect, fail, Failure, Undeclared } from "./failure";
import type { Pair } from "./pair";
import type { ObjectSlots } from "./slots";

export const REPEATED: Fault = { code: "duplicate", reason: "was sent more than once" };
export const IN_TWO_SOURCES: Fault = { code: "duplicate", reason: "was sent in more than one part of the request" };
export const BROKEN_KEY = /* @__PURE__ */ malformed("has a key with invalid bytes or an unclosed bracket");
export const NOT_AN_OBJECT = /* @__PURE__ */ wrongShape("an object");
const UNKNOWN: Fault = { code: "unknown_key", reason: "is not expected" };

export function shapeFailure(shape: Shape): Failure {
  if (shape.kind === Kind.List || shape.kind === Kind.Tuple) return fail(wrongShape("a list"));
  if (shape.kind === Kind.Object || shape.kind === Kind.Record) return fail(NOT_AN_OBJECT);
  return fail(wrongShape(shape.isLeaf ? `a single ${shape.name}` : shape.name));
}

/** An index fault holds the end of the right spelling. The report puts the key of the list before it. */
export function needsIndex(rest: string): Failure {
  return fail({ code: "index", reason: "needs an index for each item: send", expected: `[0]${rest}` });
}

export function badIndex(pair: Pair): Failure {
  const index = pair.takeText() ?? "";
  const reason = `has the index ${quote(index)}, which is no whole number from 0: send`;
  return fail({ code: "index", reason, expected: `[0]${pair.takeRest()}`, value: index });
}

export function addExtra(model: ClassModel, slots: ObjectSlots, step: Undeclared, fault: Fault): void {
  const last = model.fields.length;
  slots[last] = collect(slots[last] as Failure | undefined, step, fail(fault));
}

/** Under `strict`, notes the undeclared key at the cursor. */
export function refuseUnknown(model: ClassModel, table: KeyTable, slots: ObjectSlots, pair: Pair): void {
  const extras = slots[model.fields.length];
  if (extras instanceof Failure && extras.isFull) return;
  const start = pair.at;
  let name = pair.takeText();
  if (name === undefined) {
    pair.at = start;
    name = pair.takeRest();
  }
  const rest = pair.takeRest();
  if (name !== "_charset_")
    addExtra(model, slots, new Undeclared(table.prefix, name, name === "" ? rest || "=" : rest), UNKNOWN);
}
