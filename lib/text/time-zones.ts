// Between an instant and what the clocks of an IANA zone show. A wall time is counted as if the zone were UTC.
import { advice, ParamDefinitionError } from "../issues/definition-error";
import { quote } from "../issues/quote";
import { DAY, LAST_TIME } from "./calendar";

/** Making one takes about 50 µs. Zones are few, and their names match in any case. */
const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

function formatOf(timeZone: string): Intl.DateTimeFormat {
  const name = timeZone.toLowerCase();
  if (!formats.has(name))
    formats.set(name, new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", day: "numeric" }));
  return formats.get(name)!;
}

/** Why a name is no zone, if it is none. */
export function whyNoTimeZone(timeZone: string): string | undefined {
  try {
    return void formatOf(timeZone);
  } catch {
    return `the timeZone ${quote(String(timeZone))} is not known; ${advice("use an IANA name such as Europe/Paris")}`;
  }
}

export function checkTimeZone(timeZone: string): void {
  const problem = whyNoTimeZone(timeZone);
  if (problem) throw new ParamDefinitionError(`Options: ${problem}`);
}

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(timeZone: string, time: number): number {
  const text = formatOf(timeZone).format(Math.min(Math.max(time, -LAST_TIME), LAST_TIME));
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * (sign === "+" ? 1000 : -1000);
}

/** Stands for a wall time that the clocks skip. */
export const SKIPPED = Infinity;

/** The earlier instant at which a zone's clocks show a wall time. A day whose midnight is skipped starts when they go on. */
export function instantIn(timeZone: string, wall: number, isDayStart: boolean): number {
  if (Number.isNaN(wall)) return wall;
  const before = offsetAt(timeZone, wall - DAY);
  if (offsetAt(timeZone, wall - before) === before) return wall - before;
  const after = offsetAt(timeZone, wall + DAY);
  if (offsetAt(timeZone, wall - after) === after) return wall - after;
  return isDayStart && after - before < DAY ? wall - before : SKIPPED;
}
