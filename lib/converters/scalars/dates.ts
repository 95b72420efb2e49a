import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { checkOptionNames, misdeclared } from "../../issues/definition-error";
import { invalid, type Invalid } from "../../issues/validated";
import { isDate } from "../../model/brands";
import type { Scalar } from "../../model/scalar";
import { LAST_TIME } from "../../text/calendar";
import { parseHttpDate } from "../../text/http-date";
import { isoText, parseIsoTime } from "../../text/iso-time";
import { SKIPPED, whyNoTimeZone } from "../../text/time-zones";
import { boundsCheck, mapBounds, moment, type Bounds } from "../bounds";
import { defineScalar, type ScalarConverter } from "../converter";
import { parseDecimal, parseInteger, viaText } from "./digits";

/** The options of `date()`. */
export interface DateOptions extends Bounds<Date | string> {
  /** The IANA zone of text that has no offset, and of such bounds. Default: the call's `timeZone`, or else UTC. */
  readonly timeZone?: string;
}

const DATE_WORDS = 14;

const dateAt = (time: number): Date | undefined => (Math.abs(time) <= LAST_TIME ? new Date(time) : undefined);

/** What the date converters share: their bounds as times, and the test of a value. */
function instant({ min, max, timeZone }: DateOptions): [Bounds, Pick<Scalar<Date>, "is" | "check" | "words">] {
  const timeOf = (bound: Date | string): number =>
    (isDate(bound) ? bound : dateAt(parseIsoTime(String(bound), timeZone)))?.getTime() ?? NaN;
  const times = mapBounds({ min, max }, timeOf);
  const checkTime = boundsCheck(times, moment(isoText));
  const is = (value: unknown): boolean => isDate(value) && !Number.isNaN(value.getTime());
  return [times, { is, check: checkTime && ((value) => checkTime(value.getTime())), words: DATE_WORDS }];
}

/**
 * An instant: an ISO 8601 date or date and time, checked against the calendar, or a date as HTTP and email spell it.
 * With no offset it is in `timeZone`. A time that the clocks skip there is refused, and one that they repeat is the earlier.
 *
 * @example
 * date({ min: new Date("2024-01-01") }) // 2024-03-05, 2024-03-05T09:30, 2024-03-05T10:00:00+02:00
 * date({ timeZone: "Europe/Paris" })
 */
export function date(options: DateOptions = {}): ScalarConverter<Date> {
  return defineScalar<Date>("Date", () => {
    checkOptionNames("date()", options, ["min", "max", "timeZone"]);
    const { timeZone } = options;
    const problem = CHECKS_DECLARATIONS && timeZone !== undefined && whyNoTimeZone(timeZone);
    if (problem) misdeclared(problem);
    const [times, shared] = instant(options);
    const refusal = invalid("expected an ISO 8601 date, YYYY-MM-DD, or date and time, such as 2024-03-05T09:30:00Z");
    return {
      ...shared,
      fromParam(text, callZone) {
        const time = parseIsoTime(text, timeZone ?? callZone);
        return (
          dateAt(time) ?? (time === SKIPPED ? invalid(`the clocks skip this time in ${timeZone ?? callZone}`) : refusal)
        );
      },
      fromLooseText: (text) => dateAt(parseHttpDate(text)),
      toParam: (value) => isoText(value.getTime()),
      facts: { type: "string", format: "date-time", timeZone, ...mapBounds(times, isoText) },
    };
  });
}

function epoch(unit: "Seconds" | "Millis", bounds: Bounds<Date | string>): ScalarConverter<Date> {
  return defineScalar<Date>(`Epoch${unit}`, () => {
    checkOptionNames(`epoch${unit}()`, bounds, ["min", "max"]);
    const scale = unit === "Seconds" ? 1000 : 1;
    const parse = unit === "Seconds" ? (text: string) => Math.round(parseDecimal(text) * scale) : parseInteger;
    const refusal = invalid(`expected ${unit === "Seconds" ? "seconds" : "milliseconds"} since 1970-01-01`);
    const fromParam = (text: string): Date | Invalid => dateAt(parse(text)) ?? refusal;
    const [times, shared] = instant(bounds);
    const count = (time: number): number => Math.floor(time / scale);
    return {
      ...shared,
      fromParam,
      toParam: (value) => String(count(value.getTime())),
      fromPrimitive: viaText(fromParam),
      toJSON: (value) => count(value.getTime()),
      facts: { type: "integer", ...mapBounds(times, count) },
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
