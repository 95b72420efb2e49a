// Takes one source of a request into the slots of the outermost class.
import { refuse, tooLarge } from "../issues/faults";
import { isDictionary, isFile, isUntouchedFile } from "../model/brands";
import { Channel } from "../model/channels";
import { Char } from "../model/chars";
import { keyTableOf } from "../model/key-table";
import { Kind, type Shape } from "../model/shape";
import { Failure } from "./failure";
import { parseJson } from "./json-text";
import { NOT_AN_OBJECT } from "./misplaced";
import { Pair, Survey } from "./pair";
import { placeField, spreadFields } from "./place";
import type { Run } from "./run";
import { Rules, Sent, slotsFor, type ObjectSlots, type PairValue } from "./slots";
import { UploadCount } from "./upload-count";

/** What one source sent. A parsed object stays as it is until something has to be merged with it. */
export type Gathered = ObjectSlots | Sent | undefined;

/** Reads urlencoded text in one pass. `charset` names what the text was in before it became UTF-8. */
export function gatherUrlencoded(text: string, channel: Channel, run: Run, charset = "utf-8"): ObjectSlots {
  const { model } = run;
  const table = keyTableOf(model, (run.channel = channel), true);
  const slots = slotsFor(model);
  const pair = new Pair(run);
  pair.charset = charset;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) === Char.Ampersand) continue;
    run.countParam();
    pair.next(text, at);
    placeField(model, table, slots, pair, 0);
    at = pair.end >= 0 ? pair.end : text.indexOf("&", pair.at);
    if (at < 0) break;
  }
  return slots;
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

export function gatherJson(text: string): Gathered {
  if (!/\S/.test(text)) return undefined;
  const value = parseJson(text);
  return value instanceof Failure ? refuse(value.fault!) : gatherParsed(value, Rules.Json, Channel.Body);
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
