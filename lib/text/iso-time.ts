// Reads and writes ISO 8601 dates and times.
import { takesShortcuts } from "../edition/fast-paths";
import { clockTime, dayStart, offsetOf } from "./calendar";
import { usualIsoText } from "./fast/day-arithmetic";
import { scanIsoTime } from "./fast/iso-scan";
import { instantIn } from "./time-zones";

/**
 * It also takes a year of six digits, a space for the `T`, a comma before a fraction, and looser offsets. A space in place
 * of a sign is a `+` that the client did not encode. Java and Go add a zone's name after the offset.
 */
const SPELLING =
  /^([+-]\d{6}|\d{4})-(\d\d)-(\d\d)(?:[t ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?( ?(?:z|utc|([-+ ])(\d\d)(?::?(\d\d))?)(?:\[[\w/+-]+\]| [a-z]{3,5})?)?)?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\dt\d\d)(\d\d)(\d\d)/i;

/** Milliseconds since 1970, NaN, or `SKIPPED`. Digits below a millisecond are dropped, as a Date cannot hold them. */
export function parseIsoTime(text: string, timeZone?: string): number {
  if (takesShortcuts()) {
    const usual = scanIsoTime(text, timeZone);
    if (!Number.isNaN(usual)) return usual;
  }
  return parseSpelling(text, timeZone);
}

function parseSpelling(text: string, timeZone: string | undefined): number {
  const parts = SPELLING.exec(text.trim().replace(COMPACT, "$1-$2-$3:$4:$5"));
  if (!parts) return NaN;
  const part = (index: number): number => Number(parts[index] ?? 0);
  const millis = Number(`${parts[7] ?? ""}000`.slice(0, 3));
  const wall = dayStart(part(1), part(2), part(3)) + clockTime(part(4), part(5), part(6)) + millis;
  return parts[8] || timeZone === undefined
    ? wall - offsetOf(parts[9] === "-", part(10), part(11))
    : instantIn(timeZone, wall, !parts[4]);
}

/** The start of a `YYYY-MM-DD` in UTC, or NaN. */
export function parseIsoDay(text: string): number {
  return text.length === "YYYY-MM-DD".length ? parseIsoTime(text) : NaN;
}

export function isoText(time: number): string {
  return (takesShortcuts() ? usualIsoText(time) : undefined) ?? new Date(time).toISOString();
}
