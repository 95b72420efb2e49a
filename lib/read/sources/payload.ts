// The query or the body, in each form that it may come in.
import { refuse, tooLarge } from "../../issues/faults";
import { isFile, isUntouchedFile } from "../../model/brands";
import { Source } from "../../model/keys/sources";
import { isBlankText } from "../../text/chars";
import { parseJson } from "../json/parse";
import { Urlencoded, urlencodedEntries } from "../pairs/urlencoded";
import type { ReadContext } from "../state/context";
import { Format, wholeEntry, type Entry } from "../state/entry";
import { Findings } from "../state/findings";
import { UploadCount } from "./upload-count";

export class JsonText {
  constructor(readonly text: string) {}
}

/** Text stays as it is until the read begins, as a fast path may take it from there. */
export type Payload = Urlencoded | JsonText | readonly Entry[];

export function entriesOf(payload: Payload, context: ReadContext): readonly Entry[] {
  if (payload instanceof Urlencoded) return urlencodedEntries(payload, context);
  if (!(payload instanceof JsonText)) return payload;
  if (isBlankText(payload.text)) return [];
  const value = parseJson(payload.text, context.model);
  return value instanceof Findings ? refuse(value.fault!) : [wholeEntry(value, Format.OwnJson, Source.Body)];
}

export function checkBodyBytes(bytes: number, { limits }: Pick<ReadContext, "limits">): void {
  if (bytes > limits.bodyBytes) refuse(tooLarge("bodyBytes", limits.bodyBytes));
}

/** The pairs of a FormData or the like, without untouched files. It refuses the one that breaks a limit. */
export function* withinLimits<Pair extends readonly [string, unknown]>(
  pairs: Iterable<Pair>,
  context: ReadContext,
): Iterable<Pair> {
  const uploads = new UploadCount(context.limits);
  for (const pair of pairs) {
    context.countParams(1);
    const [, value] = pair;
    if (isUntouchedFile(value)) continue;
    if (isFile(value)) uploads.addFile().addBytes(value.size);
    yield pair;
  }
}

export function isEmpty(payload: Payload): boolean {
  return ("text" in payload ? payload.text : payload).length === 0;
}
