// From urlencoded text to entries.
import { invalidBytes } from "../../issues/faults";
import type { Source } from "../../model/keys/sources";
import { decodeComponent } from "../../text/percent-decoding";
import type { ReadContext } from "../state/context";
import { BARE, pairEntry, type Entry } from "../state/entry";
import { fail } from "../state/findings";

/** Urlencoded text, whose escapes are UTF-8. */
export class Urlencoded {
  constructor(
    readonly text: string,
    readonly source: Source,
    /** What the text was in before it became UTF-8, for messages. */
    readonly charset = "utf-8",
  ) {}
}

/** In a decoded key, this stands before escapes that are no UTF-8. No declared key holds half a surrogate pair. */
const INVALID_MARK = "\udfff%";

export function holdsInvalidBytes(key: string): boolean {
  return key.includes(INVALID_MARK);
}

/** A key as a message shows it. */
export function shownKey(key: string): string {
  return key.replaceAll(INVALID_MARK, "%");
}

export function decodeKey(key: string): string {
  const decodeRun = (run: string): string => decodeComponent(run) ?? INVALID_MARK + run.slice(1);
  return decodeComponent(key) ?? key.replace(/(?:%[89a-f][\da-f])+|%[\da-f]{2}|\+/gi, decodeRun);
}

export function pairEnd(text: string, from: number): number {
  const end = text.indexOf("&", from);
  return end < 0 ? text.length : end;
}

export function entryOfPair(pair: string, { source, charset }: Urlencoded): Entry {
  const equals = pair.indexOf("=");
  if (equals < 0) return pairEntry(decodeKey(pair), BARE, source);
  const raw = pair.slice(equals + 1);
  const value = decodeComponent(raw) ?? fail(invalidBytes(charset));
  return pairEntry(decodeKey(pair.slice(0, equals)), value, source, value === raw ? undefined : raw);
}

export function urlencodedEntries(sent: Urlencoded, context: ReadContext): Entry[] {
  const { text } = sent;
  const entries: Entry[] = [];
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = pairEnd(text, at);
    if (end === at) continue;
    context.countParams(1);
    entries.push(entryOfPair(text.slice(at, end), sent));
  }
  return entries;
}
