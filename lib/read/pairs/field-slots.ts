// Sorts the entries of an object into one slot for each field of its class.
import type { Fault } from "../../issues/faults";
import { isDictionary } from "../../model/brands";
import { keyTableOf, type Claim, type KeyTable } from "../../model/keys/key-table";
import { isWholeBody, wholeBodyOf, type Route } from "../../model/keys/routes";
import { isEmptyBrackets, KEY_START, segmentEnd, segmentText } from "../../model/keys/segments";
import { isHoisted, isPayload, Source } from "../../model/keys/sources";
import { Kind, type ClassModel } from "../../model/model";
import { parsedEntry } from "../json/embedded";
import type { ReadContext } from "../state/context";
import { Format, type Entry } from "../state/entry";
import { collect, fail, Findings, Undeclared } from "../state/findings";
import { NOT_AN_OBJECT } from "../state/misfits";
import { shownKey } from "./urlencoded";

const UNKNOWN: Fault = { code: "unknown_key", reason: "is not expected" };
export const REPEATED: Fault = { code: "duplicate", reason: "was sent more than once" };

/** Keys that a browser or React adds to a form by itself. */
export function isAutomatic(name: string): boolean {
  return name === "_charset_" || name.startsWith("$ACTION_");
}

export class FieldSlots {
  /** By the index of each field. */
  readonly slots: (Entry[] | undefined)[];
  /** What is wrong with the keys that no field answers to. */
  extras: Findings | undefined = undefined;
  /** Set where something other than an object was sent. */
  misfit: Findings | undefined = undefined;
  /** For a field that may be sent under several keys: the best rank so far, and the source that it came from. */
  private best: Map<Route, readonly [rank: number, source: Source]> | undefined = undefined;

  constructor(
    private readonly model: ClassModel,
    entries: readonly Entry[],
    private readonly context: ReadContext,
    private readonly isRoot: boolean,
  ) {
    this.slots = new Array<Entry[] | undefined>(model.fields.length);
    for (const entry of entries) this.add(entry);
  }

  private add(entry: Entry): void {
    const { ahead, source, value } = entry;
    if (ahead)
      return this.push(ahead[0]!.index, entry.advance(entry.at, ahead.length > 1 ? ahead.slice(1) : undefined));
    const table = keyTableOf(this.model, source, this.isRoot);
    if (!entry.isWhole) return this.addKeyed(table, entry);
    const wholeBody = this.isRoot && isPayload(source) && entry.format !== Format.Typed && wholeBodyOf(this.model);
    if (wholeBody) this.send(wholeBody, entry, entry.at);
    else if (!isDictionary(value) || entry.format === Format.Pair)
      this.misfit ??= value instanceof Findings ? value : fail(NOT_AN_OBJECT);
    else if (entry.format === Format.Typed) this.addTyped(entry);
    else for (const member of this.context.membersOf(entry)) this.addKeyed(table, member);
  }

  /** Typed values go by property name. A pinned field keeps what its source sent. */
  private addTyped(entry: Entry): void {
    for (const field of this.model.fields) {
      const value = field.valueIn(entry.value as object);
      if (value !== undefined && !(field.from && this.slots[field.index])) this.push(field.index, entry.holding(value));
    }
  }

  private addKeyed(table: KeyTable, entry: Entry): void {
    const match = table.match(entry.key, entry.at);
    if (!match) return this.addUnclaimed(table, entry);
    const { end } = match;
    for (const claim of match.claims) {
      const { route, behind } = claim;
      // Beside a cookie `session`, `session.sig` is simply another cookie.
      const isAnother = end < entry.key.length && !isPayload(entry.source) && route.field.shape.isLeaf;
      if (behind) this.addBehindPrefix(behind, entry.advance(end));
      else if (!isAnother && this.prevails(claim, entry, end)) this.send(route, entry, end);
    }
  }

  private addBehindPrefix(table: KeyTable, entry: Entry): void {
    if (!entry.isWhole) this.addKeyed(table, entry);
    else if (entry.format !== Format.Pair && isDictionary(entry.value))
      for (const member of this.context.membersOf(entry)) this.addKeyed(table, member);
    else if (!entry.isBlank) this.addExtra(new Undeclared(table.prefix, undefined, ""), NOT_AN_OBJECT);
  }

  private addUnclaimed(table: KeyTable, entry: Entry): void {
    const { key, at } = entry;
    // `address[]=` says only that the object is there.
    if (isEmptyBrackets(key, at)) return;
    const named =
      this.context.options.takesNames && entry.isJson && at === KEY_START ? this.model.field(key) : undefined;
    if (named && !isHoisted(named.from) && !isWholeBody(named))
      return this.push(named.index, entry.advance(key.length));
    const isStrict = this.context.strict && isPayload(entry.source);
    if (key.endsWith("{}") && !isStrict && this.addMarkedJson(table, entry)) return;
    if (!isStrict && table.keyless.length === 0) return;
    const end = segmentEnd(key, at);
    const name = end < 0 ? key.slice(at + 1) : segmentText(key, at, end);
    if (isAutomatic(name)) return;
    const keyless = table.keylessFor(key, at);
    for (const route of keyless) this.send(route, entry, at);
    if (keyless.length > 0 || !isStrict) return;
    const rest = end < 0 ? "" : shownKey(key.slice(end));
    this.addExtra(new Undeclared(table.prefix, shownKey(name), name === "" ? rest || "=" : rest), UNKNOWN);
  }

  /** axios puts `{}` after the key of a value that it sends as JSON text. */
  private addMarkedJson(table: KeyTable, entry: Entry): boolean {
    const key = entry.key.slice(0, -2);
    const match = entry.format === Format.Pair && typeof entry.value === "string" && table.match(key, entry.at);
    if (!match || match.end !== key.length) return false;
    for (const { route, behind } of match.claims) {
      const whole =
        route.field.shape.kind === Kind.JsonText && !behind
          ? entry.holding(entry.value)
          : parsedEntry(entry, this.context);
      if (behind) this.addBehindPrefix(behind, whole);
      else this.send(route, whole, whole.at);
    }
    return true;
  }

  /**
   * Within one source, a field's own key wins over its aliases, and a header or cookie as it is declared wins over
   * other spellings. Of those, a cookie's first counts, as browsers send the more specific one first.
   */
  private prevails({ route, aliasRank, spellings }: Claim, entry: Entry, end: number): boolean {
    const { source, key } = entry;
    const isNamed = source === Source.Header || source === Source.Cookie;
    if (!isNamed && !route.field.parts.aliases) return true;
    const exactness = isNamed && end === key.length ? spellings.indexOf(segmentText(key, entry.at, end)) : 0;
    const rank = 2 * aliasRank + (exactness === 0 ? 0 : exactness > 0 ? 0.5 : 1);
    this.best ??= new Map();
    const [best = rank, bestSource] = this.best.get(route) ?? [];
    if (bestSource === source) {
      if (rank !== best && this.context.strict && !isNamed) this.send(route, entry.holding(fail(REPEATED)), 0);
      if (rank > best || (rank === best && source === Source.Cookie && end === key.length)) return false;
      if (rank < best) this.withdraw(route, source);
    }
    this.best.set(route, [rank, source]);
    return true;
  }

  private withdraw({ via, field }: Route, source: Source): void {
    const { index } = via[0] ?? field;
    const isOutranked = (entry: Entry): boolean =>
      entry.source === source && (entry.ahead?.at(-1) ?? field) === field && !(entry.value instanceof Findings);
    this.slots[index] = this.slots[index]?.filter((entry) => !isOutranked(entry));
  }

  private send({ via, field }: Route, entry: Entry, end: number): void {
    if (via.length === 0) this.push(field.index, entry.advance(end));
    else this.push(via[0]!.index, entry.advance(end, [...via.slice(1), field]));
  }

  private push(index: number, entry: Entry): void {
    const slot = this.slots[index];
    // A list that starts full holds no spare room, as one that grows to a single entry does.
    if (slot) slot.push(entry);
    else this.slots[index] = [entry];
  }

  private addExtra(step: Undeclared, fault: Fault): void {
    this.extras = collect(this.extras, step, fail(fault));
  }
}
