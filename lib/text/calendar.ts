// Days and times of the Gregorian calendar, in milliseconds. One that does not exist is NaN.

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
/** A Date holds this much to either side of 1970. */
export const LAST_TIME = 8.64e15;
/** The calendar repeats every 400 years. */
export const CYCLE_DAYS = 146_097;

/** The start of a day in UTC, since 1970. */
export function dayStart(year: number, month: number, day: number): number {
  // `Date.UTC` takes the years below 100 for 1900 and on, and has none past 275760.
  const cycles = Math.floor(year / 400) - 5;
  const start = new Date(Date.UTC(year - 400 * cycles, month - 1, day));
  return start.getUTCMonth() === month - 1 ? start.getTime() + cycles * CYCLE_DAYS * DAY : NaN;
}

/** A time of day, since midnight. */
export function clockTime(hour: number, minute: number, second: number): number {
  return hour >= 0 && minute >= 0 && second >= 0 && hour <= 23 && minute <= 59 && second <= 59
    ? ((hour * 60 + minute) * 60 + second) * 1000
    : NaN;
}

export function offsetOf(isBehind: boolean, hours: number, minutes: number): number {
  return isBehind ? -clockTime(hours, minutes, 0) : clockTime(hours, minutes, 0);
}
