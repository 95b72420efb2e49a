// What it means when one source sends a field's own key more than once.
import { Source, isPayload } from "../../model/keys/sources";
import { Kind, type Shape } from "../../model/model";
import { isBoolean, isSequence, someMember } from "../../model/shape-tests";
import { REPEATED } from "../pairs/field-slots";
import type { ReadContext } from "../state/context";
import { BARE, Format, pastKey, type Entry } from "../state/entry";
import { fail, Findings } from "../state/findings";
import { shapeFailure } from "../state/misfits";

/** Whether one value was sent, once. No rule for repeats or for sources has anything to say of that. */
export function isLone(entries: readonly Entry[]): boolean {
  return entries.length === 1 && entries[0]!.isWhole && entries[0]!.format !== Format.Form;
}

/** Whether another parser has gathered repeats into a list. */
function holdsRepeats(entry: Entry): boolean {
  return entry.format === Format.Form && entry.isWhole && Array.isArray(entry.value);
}

/** The entries that count: one for a single value, and for anything else those that say something. */
export function settleRepeats(
  shape: Shape,
  entries: readonly Entry[],
  context: ReadContext,
): readonly Entry[] | Findings {
  if (shape.isLeaf) return winningRepeat(shape, entries, context);
  if (entries.length < 2 || !entries.some(({ isBlank }) => isBlank)) return entries;
  // A blank only lets a form clear a list or an object, and beside real entries it is dropped. In a tuple it holds a place.
  const real = entries.filter(({ isBlank }) => !isBlank);
  const holdsPlaces = ({ kind, members }: Shape): boolean =>
    kind === Kind.Tuple &&
    entries.length <= members.length &&
    (real.length > 0 ||
      (!(shape.optional || shape.nullable) && members.every(({ optional, nullable }) => optional || nullable)));
  if (entries.every(({ isWhole }) => isWhole) && someMember(shape, holdsPlaces)) return entries;
  return real.length > 0 ? real : entries.slice(0, 1);
}

/** The last value of a scalar wins. For a boolean any true does, which reads a hidden input and a checkbox in either order. */
function winningRepeat(shape: Shape, sent: readonly Entry[], context: ReadContext): readonly Entry[] | Findings {
  const entries = sent.flatMap((entry) => (holdsRepeats(entry) ? context.membersOf(entry).map(pastKey) : entry));
  const misfit = entries.find(
    (entry) => !entry.isWhole || entry.format === Format.Form || entry.value instanceof Findings,
  );
  if (misfit) return misfit.isWhole && misfit.value instanceof Findings ? misfit.value : shapeFailure(shape);
  const last = entries.at(-1);
  if (!last || entries.length === 1) return entries;
  // Express splits a wildcard at its slashes.
  if (last.source === Source.Path && sent.length === 1)
    return [last.holding(entries.map(({ value }) => value).join("/"))];
  if (isBoolean(shape)) return [entries.find(({ value }) => saysTrue(shape, value)) ?? last];
  return context.strict && isPayload(last.source) ? fail(REPEATED) : [last];
}

function saysTrue({ scalar }: Shape, value: unknown): boolean {
  return value === BARE || value === true || (typeof value === "string" && scalar!.fromParam(value) === true);
}

/** The members of a union that may be tried. Where a key repeats and one member is a list, no single value may drop the rest. */
export function membersForRepeats({ members }: Shape, entries: readonly Entry[]): readonly Shape[] {
  const last = entries.at(-1)!;
  const previous = entries.at(-2);
  const isRepeat = holdsRepeats(last)
    ? last.source !== Source.Path
    : last.isWhole && previous?.isWhole && previous.source === last.source && last.format === Format.Pair;
  const lists = isRepeat ? members.filter((member) => someMember(member, isSequence)) : [];
  return lists.length > 0 ? lists : members;
}
