// A day or a time of day with no zone. Both stay text, so that no zone can shift them.
import { checkOptionNames } from "../../issues/definition-error";
import { invalid } from "../../issues/validated";
import { clockTime } from "../../text/calendar";
import { parseIsoDay } from "../../text/iso-time";
import { boundsCheck, mapBounds, moment, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";

function wallClock(
  name: string,
  format: "date" | "time",
  bounds: Bounds<string>,
  parse: (text: string) => number,
  hint: string,
): ScalarConverter<string> {
  return defineScalar<string>(name, () => {
    checkOptionNames(`${format}Only()`, bounds, ["min", "max"]);
    const times = mapBounds(bounds, (bound) => parse(String(bound)));
    const checkTime = boundsCheck(
      times,
      moment((time) => (time === times.min ? bounds.min : bounds.max)!),
    );
    const refusal = invalid(`expected ${hint}`);
    return {
      fromParam: (text) => (Number.isNaN(parse(text.trim())) ? refusal : text.trim()),
      toParam: (value) => value,
      is: (value) => typeof value === "string" && !Number.isNaN(parse(value)),
      check: checkTime && ((value) => checkTime(parse(value))),
      facts: { type: "string", format, ...bounds },
    };
  });
}

/**
 * A day of the calendar, such as a birthday, as `YYYY-MM-DD`.
 *
 * @example
 * dateOnly({ max: "2010-12-31" }) // "1990-03-05"
 */
export function dateOnly(bounds: Bounds<string> = {}): ScalarConverter<string> {
  return wallClock("DateOnly", "date", bounds, parseIsoDay, "a day as YYYY-MM-DD, such as 1990-03-05");
}

function parseClockTime(text: string): number {
  const [, hour, minute, second = 0] = /^(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
  return clockTime(Number(hour), Number(minute), Number(second));
}

/**
 * A time of day, as `HH:MM` or `HH:MM:SS`. It is kept as it was sent.
 *
 * @example
 * timeOnly({ min: "09:00", max: "17:30" }) // "09:30" or "09:30:15"
 */
export function timeOnly(bounds: Bounds<string> = {}): ScalarConverter<string> {
  return wallClock("TimeOnly", "time", bounds, parseClockTime, "a time of day such as 09:30 or 17:45:15");
}
