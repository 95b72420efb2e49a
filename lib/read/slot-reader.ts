// Reads what the pairs and parts of a request have left in a slot.
import { Invalid } from "../issues/validated";
import { Channel } from "../model/channels";
import { Char } from "../model/chars";
import type { Field } from "../model/class-model";
import { isHoisted, isSection } from "../model/routes";
import type { Scalar } from "../model/scalar";
import { isBlankFor, isBoolean, Kind, someMember, type Shape } from "../model/shape";
import { readItems } from "./collections";
import { Failure } from "./failure";
import { parseJson } from "./json-text";
import { readFile, readScalar, textForFile } from "./leaves";
import { inIndexOrder, itemsOf } from "./list-order";
import { replay } from "./merge";
import { shapeFailure } from "./misplaced";
import { Pair } from "./pair";
import { readParsed } from "./parsed-reader";
import { open } from "./place";
import { isSettledWhenAbsent, orNullWord, readAbsent, readBlank, readNull } from "./presence";
import { readMap } from "./records";
import { DEFAULT, type Run, type Shortcut } from "./run";
import { objectShortcuts } from "./shortcuts";
import { BARE, ListSlot, Pending, Rules, Sent, slotsFor, type Slot } from "./slots";
import { applySteps } from "./steps";
import { readTyped } from "./typed-reader";
import { readUnion } from "./unions";

export function readSlot(shape: Shape, slot: Slot, run: Run, field?: Field): unknown {
  if (typeof slot === "string") return readText(shape, slot, run, field);
  if (slot === undefined) return readNothing(shape, run, field);
  if (Array.isArray(slot)) return applySteps(shape, readFields(shape, slot, run, field));
  if (slot instanceof ListSlot) return applySteps(shape, readList(shape, slot, run));
  if (slot instanceof Sent) return readSent(shape, slot, run, field);
  if (slot instanceof Failure) return slot;
  if (slot instanceof Map) return applySteps(shape, readMap(shape, slot, run, readSlot));
  if (slot instanceof Pending) return readPending(shape, slot, run, field);
  if (slot === BARE) return readText(shape, someMember(shape, isBoolean) ? "true" : "", run, field);
  return applySteps(
    shape,
    shape.kind === Kind.File || shape.scalar || shape.kind === Kind.Json
      ? readFile(shape, slot)
      : readLone(shape, slot, run),
  );
}

function readNothing(shape: Shape, run: Run, field: Field | undefined): unknown {
  if (!field || isSettledWhenAbsent(field)) return readAbsent(shape, field);
  if (run.payloadOnly && isHoisted(field.from)) return DEFAULT;
  // A section has no key of its own to be missing. Its fields do.
  return !field.mayBeAbsent && isSection(field)
    ? readSlot(shape, slotsFor(shape.model), run, field)
    : readAbsent(shape, field);
}

function readFields({ model }: Shape, slots: Slot[], run: Run, field: Field | undefined): unknown {
  if (!field?.flatten) return readObjectSlots(model)(slots, run);
  run.depth--;
  const result = readObjectSlots(model)(slots, run);
  run.depth++;
  return result;
}

function readList(shape: Shape, list: ListSlot, run: Run): unknown {
  const items = itemsOf(shape, list, run);
  return items instanceof Failure ? items : readItems(shape, items.slots, run, readSlot, items.indices);
}

function readSent(shape: Shape, { value, rules, channel }: Sent, run: Run, field: Field | undefined): unknown {
  run.channel = channel;
  return (rules === Rules.Typed ? readTyped : readParsed)(shape, value, run, field);
}

function readText(shape: Shape, text: string, run: Run, field: Field | undefined): unknown {
  if (isBlankFor(shape, text)) return readBlank(shape, field);
  if (shape.kind === Kind.Json) return readJsonText(shape, text, run, field);
  const value = shape.scalar
    ? readScalar(shape.scalar, text)
    : shape.kind === Kind.File
      ? textForFile(text)
      : readLone(shape, text, run);
  return applySteps(shape, orNullWord(shape, text, value));
}

/** Whichever source the text came by, what it holds is read as a JSON body would be. */
function readJsonText(shape: Shape, text: string, run: Run, field: Field | undefined): unknown {
  const value = parseJson(text);
  if (value === null || value instanceof Failure) return value ?? readNull(shape, field);
  const { channel } = run;
  run.channel = Channel.Body;
  const result = readParsed(shape.item, value, run);
  run.channel = channel;
  return applySteps(shape, result);
}

/** Reads one text or file as a shape that has parts: a member of a union, or the only item of a list. */
function readLone(shape: Shape, value: string | File, run: Run): unknown {
  if (shape.kind === Kind.Union) return readUnion<Slot>(shape, value, run, readSlot);
  if (shape.kind !== Kind.List && shape.kind !== Kind.Tuple) return shapeFailure(shape);
  const list = open(shape, value, run, run.depth);
  return list instanceof ListSlot ? readList(shape, list, run) : list;
}

function readPending(shape: Shape, pending: Pending, run: Run, field: Field | undefined): unknown {
  const { entries, offsets } = pending;
  const last = entries.at(-1)!;
  const endsHere = Pair.of(last, offsets.at(-1)!, run).peek() === Char.End;
  // A whole value that is alone, or that is a later source's blank, is read as if no union had deferred it.
  const isAlone = endsHere && entries.length === 1 && last.rules !== Rules.Form;
  const clears = endsHere && entries.at(-2)?.channel !== last.channel && (last.value === null || last.value === "");
  if (isAlone || (clears && !run.strict))
    return readSlot(shape, last.rules === Rules.Pair ? (last.value as Slot) : last, run, field);
  return applySteps(shape, readUnion(shape, pending, run, readReplayed));
}

function readReplayed(member: Shape, pending: Pending, run: Run): unknown {
  return readSlot(member, replay(member, pending, run), run);
}

/** Custom code must run once for each value, so only a built-in scalar may be tried and then read again. */
function scalarShortcut({ fromParam, check, custom }: Scalar): Shortcut<Slot> | undefined {
  if (custom) return undefined;
  // A built-in scalar either refuses blank text or reads it as "".
  return (slot) => {
    if (typeof slot !== "string") return undefined;
    const value = fromParam(slot);
    const isRefused = typeof value === "object" ? value instanceof Invalid : value === "";
    return isRefused || check?.(value) !== undefined ? undefined : value;
  };
}

/** Reads the slots of a class as an instance. */
export const readObjectSlots = /* @__PURE__ */ objectShortcuts<Slot>({
  read: readSlot,
  scalar: scalarShortcut,
  layoutOf: ({ fields }) => ({
    holdsInputs: Array.isArray,
    adapt: () => undefined,
    places: [...fields.keys()],
    extras: fields.length,
  }),
  itemsOf: (slot) => (slot instanceof ListSlot && !slot.table ? inIndexOrder(slot).slots : undefined),
});
