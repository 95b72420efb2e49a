// Reads dates that spell out their month: those of HTTP and email, and what `Date`'s own `toString` gives.
import { clockTime, dayStart, offsetOf } from "./calendar";

/** Each names its zone by its offset, and has a year of four digits. A space in place of a sign is a `+` that was not encoded. */
const SPELLING =
  /^(?:([a-z]{3}),? +)?(?:(\d\d?) ([a-z]{3})|([a-z]{3}) (\d\d?)) (\d{4}) (\d\d):(\d\d)(?::(\d\d))? (?:(?:gmt|utc?|z)|(?:gmt|utc)?([-+ ])(\d\d):?(\d\d))(?: \([^()]*\))?$/;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
const WEEKDAYS = "sun mon tue wed thu fri sat";

/** Milliseconds since 1970, or NaN. A weekday that does not fit the date makes it unclear which was meant. */
export function parseHttpDate(text: string): number {
  const parts = SPELLING.exec(text.trim().toLowerCase());
  if (!parts) return NaN;
  const part = (index: number): number => Number(parts[index] ?? 0);
  const day = dayStart(part(6), MONTHS.indexOf((parts[3] ?? parts[4])!) / 4 + 1, part(2) + part(5));
  if (parts[1] && WEEKDAYS.indexOf(parts[1]) / 4 !== new Date(day).getUTCDay()) return NaN;
  return day + clockTime(part(7), part(8), part(9)) - offsetOf(parts[10] === "-", part(11), part(12));
}
