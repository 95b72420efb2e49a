// Which member of a union takes what was sent: the first that fits.
import { tooLarge, typeCast } from "../../issues/faults";
import { memberFor } from "../../model/members";
import { Kind, type Shape } from "../../model/model";
import { isBigInt } from "../../model/scalar";
import { isSequence, reaches, someMember } from "../../model/shape-tests";
import { LongNumber } from "../json/long-numbers";
import { membersForRepeats } from "../sources/repeats";
import type { ReadContext, ShapeReader, UnionMemo } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { fail, failFatally, hasFailed, type Findings } from "../state/findings";
import { shapeFailure } from "../state/misfits";
import { readValue } from "./value";

/** Bounds what one recursive union remembers. Without it, 8 MiB of nothing but nesting takes over a gigabyte. */
const RESULTS_PER_PARAM = 5;

export const readUnion: ShapeReader = (shape, entries, context, depth) => {
  const last = entries.at(-1);
  const typed = last?.format === Format.Typed ? memberFor(shape, last.value) : undefined;
  if (typed) return readValue(typed, entries, context, depth);
  const memo = context.trial?.memo;
  const isOneValue = entries.length === 1 && last!.isWhole && typeof last!.value !== "object";
  if (memo && last && !isOneValue) return remembered(shape, entries, context, depth, memo);
  const ownMemo = memo ?? (isRecursive(shape) ? { results: new Map(), members: new Map(), count: 0 } : undefined);
  return firstFit(shape, entries, context, depth, ownMemo);
};

const recursions = /* @__PURE__ */ new WeakMap<readonly Shape[], boolean>();

function isRecursive({ members, isLeaf }: Shape): boolean {
  if (isLeaf) return false;
  if (!recursions.has(members))
    recursions.set(
      members,
      members.some((member) => reaches(member, (inner) => inner.members === members)),
    );
  return recursions.get(members)!;
}

/** Each member of a recursive union reaches the same inner values. Reading those once keeps the time linear. */
function remembered(
  shape: Shape,
  entries: readonly Entry[],
  context: ReadContext,
  depth: number,
  memo: UnionMemo,
): unknown {
  const identityOf = (entry: Entry): unknown =>
    entry.isWhole && typeof entry.value === "object" ? entry.value : entry.origin;
  const isSame = (other: Entry, i: number): boolean =>
    identityOf(other) === identityOf(entries[i]!) &&
    other.key.length - other.at === entries[i]!.key.length - entries[i]!.at;
  const identity = identityOf(entries[0]!);
  for (let known = memo.results.get(identity); known; known = known.next) {
    const isSameSetting =
      known.context.strict === context.strict && known.context.trial!.takesLoose === context.trial!.takesLoose;
    const isSameInput = known.entries.length === entries.length && known.entries.every(isSame);
    if (known.members === shape.members && isSameSetting && isSameInput) return known.result;
  }
  const { params } = context.limits;
  if (++memo.count > RESULTS_PER_PARAM * params) return failFatally(tooLarge("params", params));
  const result = firstFit(shape, entries, context, depth, memo);
  memo.results.set(identity, { members: shape.members, entries, context, result, next: memo.results.get(identity) });
  return result;
}

function firstFit(
  shape: Shape,
  entries: readonly Entry[],
  outer: ReadContext,
  depth: number,
  memo: UnionMemo | undefined,
): unknown {
  const members = candidates(shape, entries);
  const isExact = outer.trial?.takesLoose === false;
  const context = isExact && outer.trial.memo === memo ? outer : outer.trying({ takesLoose: false, memo });
  const failures: Findings[] = [];
  for (const member of members) {
    const result = readValue(member, entries, context, depth);
    if (!hasFailed(result) || result.isFatal) return result;
    failures.push(result);
  }
  // Only now may a member take a loose spelling, so that none takes a value from a member that reads it as it stands.
  const retried = members.filter((_, i) => failures[i]!.wantsLoose);
  for (const member of isExact ? [] : retried) {
    const result = readValue(member, entries, outer.trying({ takesLoose: true, memo }), depth);
    if (!hasFailed(result) || result.isFatal) return result;
  }
  const failure = nearest(shape, failures);
  failure.wantsLoose ||= retried.length > 0;
  return failure;
}

/** The members that may take some entries, in the order that they are tried. */
function candidates(shape: Shape, entries: readonly Entry[]): readonly Shape[] {
  const last = entries.at(-1);
  if (!last) return shape.members;
  // A typed value of no member is tried on those that cannot throw at it, for the sake of their issues.
  if (last.format === Format.Typed)
    return shape.members.filter(({ refinements }) => !refinements?.some(({ write }) => write));
  if (!last.isJson || !last.isWhole) return membersForRepeats(shape, entries);
  const isOwn = (member: Shape): boolean => someMember(member, (inner) => hasType(inner, last.value));
  return [...shape.members.filter(isOwn), ...shape.members.filter((member) => !isOwn(member))];
}

/** Whether a JSON value is of the type that a shape is written as. Such members go first. */
function hasType(shape: Shape, value: unknown): boolean {
  const { scalar } = shape;
  const isNumber = typeof value === "number" || typeof value === "bigint" || value instanceof LongNumber;
  if (isSequence(shape)) return Array.isArray(value);
  if (!scalar)
    return shape.kind === Kind.JsonValue || (typeof value === "object" && !isNumber && !Array.isArray(value));
  const { type } = scalar.facts;
  return (
    scalar.is(value) ||
    type === typeof value ||
    (isNumber && (type === "integer" || type === "number" || isBigInt(scalar.facts)))
  );
}

/** The issues of the member that came nearest say more than a list of types. */
function nearest(union: Shape, failures: readonly Findings[]): Findings {
  let best: Findings | undefined;
  let text: string | undefined;
  for (const failure of failures) {
    const code = failure.fault?.code;
    const isOtherType = code === "type_cast" || code === "shape" || code === "index" || code === "missing";
    if (isOtherType) text ??= failure.fault!.value;
    else if (!best || failure.count < best.count) best = failure;
  }
  if (best || text === undefined) return best ?? shapeFailure(union);
  const choices = union.members
    .flatMap(({ scalar }) => scalar?.facts.choices ?? [])
    .map(({ value }) => JSON.stringify(value));
  return fail(typeCast(union.name, text, choices.length > 0 ? `the choices are ${choices.join(", ")}` : undefined));
}
