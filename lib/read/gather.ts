// Takes one source of a request into the slots of the outermost class.
import { refuse, tooLarge } from "../issues/faults";
import { loadBytes, WINDOW } from "../model/ascii-bytes";
import { isDictionary, isFile, isUntouchedFile } from "../model/brands";
import { Channel } from "../model/channels";
import { Char } from "../model/chars";
import { keyTableOf } from "../model/key-table";
import { isBlankText } from "../model/scalar";
import { Kind, type Shape } from "../model/shape";
import { Failure } from "./failure";
import { scanJson } from "./json-scanner";
import { parseJsonFor } from "./json-text";
import { NOT_AN_OBJECT } from "./misplaced";
import { Pair, Survey } from "./pair";
import { placeField, spreadFields } from "./place";
import { placeUsual } from "./place-usual";
import { hasProperties } from "./properties";
import type { Run } from "./run";
import { Rules, Sent, slotsFor, type ObjectSlots, type PairValue } from "./slots";
import { UploadCount } from "./upload-count";

/** What one source sent. A parsed object stays as it is until something has to be merged with it. */
export type Gathered = ObjectSlots | Sent | undefined;

/** Reads urlencoded text in one pass. `charset` names what the text was in before it became UTF-8. */
export function gatherUrlencoded(text: string, channel: Channel, run: Run, charset = "utf-8"): ObjectSlots {
  run.channel = channel;
  const slots = slotsFor(run.model);
  // Long text is taken a window at a time, cut between two pairs.
  for (let start = 0, end; start < text.length; start = end) {
    end = text.length - start > WINDOW ? pairEnd(text, start + WINDOW / 2) : text.length;
    placePairs(end - start === text.length ? text : text.slice(start, end), slots, run, charset);
  }
  return slots;
}

function placePairs(text: string, slots: ObjectSlots, run: Run, charset: string): void {
  const table = keyTableOf(run.model, run.channel, true);
  // Beyond ASCII, bytes and characters do not line up.
  const hasBytes = loadBytes(text, Char.Ampersand) === text.length;
  let pair: Pair | undefined;
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = hasBytes ? placeUsual(text, at, table, slots, run) : -1;
    if (end < 0) {
      end = pairEnd(text, at);
      if (end === at) continue;
      (pair ??= new Pair(run, charset)).next(text, at, end);
      placeField(run.model, table, slots, pair, 0);
    }
    run.countParam();
  }
}

function pairEnd(text: string, from: number): number {
  const end = text.indexOf("&", from);
  return end < 0 ? text.length : end;
}

/** Reads pairs whose keys and values are already decoded. */
export function gatherPairs(
  pairs: Iterable<readonly [string, PairValue]>,
  channel: Channel,
  run: Run,
  slots = slotsFor(run.model),
): ObjectSlots {
  const { model } = run;
  const table = keyTableOf(model, (run.channel = channel), true);
  for (const [key, value] of pairs) {
    if (!isUntouchedFile(value))
      placeField(model, table, slots, Pair.of(new Sent(key, false, value, Rules.Pair, channel), 0, run), 0);
  }
  return slots;
}

/** Passes on the entries of a FormData or the like, and refuses the one that breaks a limit. */
export function* withinLimits<Entry extends readonly [string, string | File]>(
  entries: Iterable<Entry>,
  run: Run,
): Iterable<Entry> {
  const uploads = new UploadCount(run.limits);
  for (const entry of entries) {
    run.countParam();
    const [, value] = entry;
    if (isFile(value) && !isUntouchedFile(value)) uploads.addFile().addBytes(value.size);
    yield entry;
  }
}

export function gatherParsed(value: unknown, rules: Rules, channel: Channel): Sent {
  return isDictionary(value) ? new Sent("", false, value, rules, channel) : refuse(NOT_AN_OBJECT);
}

export function gatherJson(text: string, run: Run): Gathered {
  run.channel = Channel.Body;
  run.ownsParsed = true;
  const value = text === "" ? undefined : (scanJson(text, run) ?? parseJsonFor(text, run));
  if (run.mayHaveFailed && value instanceof Failure) return isBlankText(text) ? undefined : refuse(value.fault!);
  if (hasProperties(value, run)) return new Sent("", false, value, Rules.Json, Channel.Body);
  return value === undefined ? undefined : refuse(NOT_AN_OBJECT);
}

export function checkBodyBytes(bytes: number, { limits }: Run): void {
  if (bytes > limits.bodyBytes) refuse(tooLarge("bodyBytes", limits.bodyBytes));
}

export function asSlots(gathered: Gathered, run: Run): ObjectSlots {
  if (Array.isArray(gathered)) return gathered;
  const { model } = run;
  const slots = slotsFor(model);
  if (gathered) spreadFields(model, keyTableOf(model, (run.channel = gathered.channel), true), slots, gathered, run, 0);
  return slots;
}

/** The scalars, files and `json` values that a key of the body may turn out to be, before its value has arrived. */
export function leavesFor(key: string, run: Run): Shape[] {
  const { model } = run;
  const pair = Pair.of(new Sent(key, false, "?", Rules.Pair, Channel.Body), 0, run);
  pair.survey = new Survey();
  placeField(model, keyTableOf(model, (run.channel = Channel.Body), true), slotsFor(model), pair, 0);
  const leavesOf = (shape: Shape): readonly Shape[] =>
    shape.kind === Kind.Union ? shape.members.flatMap(leavesOf) : [shape];
  const isList = ({ kind }: Shape): boolean => kind === Kind.List || kind === Kind.Tuple;
  return pair.survey.shapes
    .flatMap((shape) => (isList(shape) ? shape.members : shape))
    .flatMap(leavesOf)
    .filter(({ isLeaf }) => isLeaf);
}
