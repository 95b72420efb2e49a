// `Date.UTC` and `toISOString` leave optimised code for the runtime, and take several times as long as this arithmetic.
import { CYCLE_DAYS, DAY, MINUTE } from "../calendar";
import { Char } from "../chars";

/** Years are counted from March, so that a leap day comes last. This is the day of 1970-01-01, from 0000-03-01. */
const EPOCH_DAY = 719_468;

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** The start of a day of a year from 0, in milliseconds since 1970, or NaN if the calendar has no such day. */
export function usualDayStart(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month))) return NaN;
  // A whole cycle is added, so that every quotient is positive and can be cut to an integer.
  const years = (year + 400 - (month > 2 ? 0 : 1)) | 0;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return (365 * years + leapDays + dayOfYear - EPOCH_DAY - CYCLE_DAYS) * DAY;
}

const FIRST_FOUR_DIGIT_TIME = -30_610_224_000_000;
const LAST_FOUR_DIGIT_TIME = 253_402_300_799_999;

/** What `toISOString` gives, where the year has four digits. */
export function usualIsoText(time: number): string | undefined {
  if (!(time >= FIRST_FOUR_DIGIT_TIME && time <= LAST_FOUR_DIGIT_TIME)) return undefined;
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
