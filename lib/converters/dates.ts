import { checkOptionNames } from "../issues/definition-error";
import { invalid, type Invalid } from "../issues/validated";
import { isDate } from "../model/brands";
import type { Scalar } from "../model/scalar";
import { boundsCheck, type Bounds } from "./bounds";
import { defineScalar, type ScalarConverter } from "./converter";
import { parseDecimal, parseInteger, viaText } from "./digits";
import { parseIsoTime } from "./iso-time";

const isoText = (time: number): string => new Date(time).toISOString();
const isValidDate = (value: unknown): boolean => isDate(value) && !Number.isNaN(value.getTime());

/** What the date converters share: reading a time in milliseconds, and bounds. */
function instant(name: string, bounds: Bounds<Date | string>, parse: (text: string) => number, hint: string) {
  checkOptionNames(name, bounds, ["min", "max"]);
  const timeOf = (bound: Date | string | undefined): number | undefined =>
    bound === undefined ? undefined : isDate(bound) ? bound.getTime() : parseIsoTime(String(bound));
  const min = timeOf(bounds.min);
  const max = timeOf(bounds.max);
  const checkTime = boundsCheck<number>(
    { min, max },
    { reason: (side, time) => `must not be ${side === "least" ? "before" : "after"} ${isoText(time)}`, fact: isoText },
  );
  const refusal = invalid(`expected ${hint}`);
  const scalar: Pick<Scalar<Date>, "is" | "check"> & { fromParam(this: void, text: string): Date | Invalid } = {
    fromParam(text) {
      const value = new Date(parse(text));
      return Number.isNaN(value.getTime()) ? refusal : value;
    },
    is: isValidDate,
    check: checkTime && ((value) => checkTime(value.getTime())),
  };
  const boundsAs = <T>(form: (time: number) => T): Bounds<T> => ({
    min: min === undefined ? undefined : form(min),
    max: max === undefined ? undefined : form(max),
  });
  return { scalar, boundsAs };
}

/**
 * An ISO 8601 date, or date and time, checked against the calendar. No offset means UTC.
 *
 * @example
 * date({ min: new Date("2024-01-01") }) // 2024-03-05, 2024-03-05T09:30, 2024-03-05T10:00:00+02:00
 */
export function date(bounds: Bounds<Date | string> = {}): ScalarConverter<Date> {
  return defineScalar<Date>("Date", () => {
    const hint = "an ISO 8601 date, YYYY-MM-DD, or date and time, such as 2024-03-05T09:30:00Z";
    const { scalar, boundsAs } = instant("date()", bounds, parseIsoTime, hint);
    return {
      ...scalar,
      toParam: (value) => value.toISOString(),
      facts: { type: "string", format: "date-time", ...boundsAs(isoText) },
    };
  });
}

function epoch(unit: "Seconds" | "Millis", bounds: Bounds<Date | string>): ScalarConverter<Date> {
  return defineScalar<Date>(`Epoch${unit}`, () => {
    const scale = unit === "Seconds" ? 1000 : 1;
    const parse = unit === "Seconds" ? (text: string) => Math.round(parseDecimal(text) * scale) : parseInteger;
    const hint = `${unit === "Seconds" ? "seconds" : "milliseconds"} since 1970-01-01`;
    const { scalar, boundsAs } = instant(`epoch${unit}()`, bounds, parse, hint);
    const count = (time: number): number => Math.floor(time / scale);
    return {
      ...scalar,
      toParam: (value) => String(count(value.getTime())),
      fromPrimitive: viaText(scalar.fromParam),
      toJSON: (value) => count(value.getTime()),
      facts: { type: "integer", ...boundsAs(count) },
    };
  });
}

/**
 * A date as seconds since 1970. A fraction is read, and dropped on writing.
 *
 * @example
 * epochSeconds() // 1544958806 is 2018-12-16T11:13:26Z
 */
export function epochSeconds(bounds: Bounds<Date | string> = {}): ScalarConverter<Date> {
  return epoch("Seconds", bounds);
}

/**
 * A date as milliseconds since 1970.
 *
 * @example
 * epochMillis() // 1544958806000 is 2018-12-16T11:13:26Z
 */
export function epochMillis(bounds: Bounds<Date | string> = {}): ScalarConverter<Date> {
  return epoch("Millis", bounds);
}
