const DAY = /([+-]\d{6}|\d{4})-(\d\d)-(\d\d)/;
const TIME = /[t ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?/;
/** A space in place of the sign is a `+` that the client did not encode. Java and Go add a zone's name after the offset. */
const OFFSET = / ?(?:z|utc|([-+ ])(\d\d)(?::?(\d\d))?)(?:\[[\w/+-]+\]| [a-z]{3,5})?/;
const ISO = /* @__PURE__ */ new RegExp(`^${DAY.source}(?:${TIME.source}(?:${OFFSET.source})?)?$`, "i");
const COMPACT = /^(\d{4})(\d\d)(\d\dt\d\d)(\d\d)(\d\d)/i;

const MINUTE = 60_000;
/** The calendar repeats every 400 years. Counting from inside one such cycle avoids `Date.UTC`'s two-digit years. */
const CYCLE_YEARS = 400;
const CYCLE_TIME = 146_097 * 24 * 60 * MINUTE;

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Milliseconds since 1970, or NaN. Digits below a millisecond are dropped, as a Date cannot hold them. */
export function parseIsoTime(text: string): number {
  const parts = ISO.exec(text) ?? ISO.exec(text.trim().replace(COMPACT, "$1-$2-$3:$4:$5"));
  if (!parts) return NaN;
  const part = (index: number): number => Number(parts[index] ?? 0);
  const [year, month, day, hour, minute, second] = [part(1), part(2), part(3), part(4), part(5), part(6)];
  if (month < 1 || month > 12 || day < 1 || day > daysIn(year, month)) return NaN;
  if (hour > 23 || minute > 59 || second > 59 || part(9) > 23 || part(10) > 59) return NaN;
  const millis = parts[7] === undefined ? 0 : Number(parts[7].slice(0, 3).padEnd(3, "0"));
  const offset = (part(9) * 60 + part(10)) * (parts[8] === "-" ? -MINUTE : MINUTE);
  const cycles = Math.floor((year - 2000) / CYCLE_YEARS);
  return (
    Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day, hour, minute, second, millis) - offset + cycles * CYCLE_TIME
  );
}
