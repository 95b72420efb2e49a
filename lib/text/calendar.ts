// Arithmetic on the Gregorian calendar. `Date.UTC` and `toISOString` leave optimised code for the runtime, and take
// several times as long.

import { Char } from "./chars";

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
/** The calendar repeats every 400 years. */
const CYCLE_DAYS = 146_097;
/** Years are counted from March, so that a leap day comes last. This is the day of 1970-01-01, from 0000-03-01. */
const EPOCH_DAY = 719_468;

/** Enough of them to reach back past any year of six digits. */
const CYCLES_BEFORE = 2501;

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** The start of a day in UTC, in milliseconds since 1970, or NaN if the calendar has no such day. */
export function dayStart(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month))) return NaN;
  // Whole cycles are added, so that every quotient is positive and can be cut to an integer.
  const years = (year + 400 * CYCLES_BEFORE - (month > 2 ? 0 : 1)) | 0;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return (365 * years + leapDays + dayOfYear - EPOCH_DAY - CYCLES_BEFORE * CYCLE_DAYS) * DAY;
}

/** Milliseconds since midnight, or NaN if no clock shows this time. */
export function clockTime(hour: number, minute: number, second: number): number {
  return hour >= 0 && minute >= 0 && second >= 0 && hour <= 23 && minute <= 59 && second <= 59
    ? ((hour * 60 + minute) * 60 + second) * 1000
    : NaN;
}

const FIRST_FOUR_DIGIT_TIME = -30_610_224_000_000;
const LAST_FOUR_DIGIT_TIME = 253_402_300_799_999;

/** What `toISOString` gives. */
export function isoText(time: number): string {
  if (!(time >= FIRST_FOUR_DIGIT_TIME && time <= LAST_FOUR_DIGIT_TIME)) return new Date(time).toISOString();
  const days = Math.floor(time / DAY);
  const inCycle = ((days + EPOCH_DAY) % CYCLE_DAYS) | 0;
  const years = ((inCycle - ((inCycle / 1460) | 0) + ((inCycle / 36_524) | 0) - ((inCycle / 146_096) | 0)) / 365) | 0;
  const dayOfYear = inCycle - 365 * years - (years >> 2) + ((years / 100) | 0);
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year = 400 * (((days + EPOCH_DAY) / CYCLE_DAYS) | 0) + years + (month <= 2 ? 1 : 0);
  const millis = (time - days * DAY) | 0;
  const hour = (millis / 3_600_000) | 0;
  const minute = ((millis / MINUTE) | 0) % 60;
  const second = ((millis / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), Char.Minus,
    digit(month, 10), digit(month, 1), Char.Minus, digit(day, 10), digit(day, 1), Char.UpperT,
    digit(hour, 10), digit(hour, 1), Char.Colon, digit(minute, 10), digit(minute, 1), Char.Colon,
    digit(second, 10), digit(second, 1), Char.Dot, digit(millis, 100), digit(millis, 10), digit(millis, 1), Char.UpperZ,
  );
}

/** The character of a number's digit at a power of ten. */
const digit = (value: number, place: number): number => Char.Zero + (((value / place) | 0) % 10);
