// The text that an input shows.
import { isDate } from "../../model/brands";
import { memberFor } from "../../model/members";
import { Kind, type Shape } from "../../model/model";
import { isWritable, primitiveText } from "../../model/scalar";
import { isBoolean, takesNull } from "../../model/shape-tests";
import { untransform } from "../../model/untransform";
import { LongNumber } from "../../read/json/long-numbers";
import { BARE } from "../../read/state/entry";
import { isoText, parseIsoTime } from "../../text/iso-time";
import { offsetAt } from "../../text/time-zones";
import { writtenJson } from "../../write/written-json";
import type { FormPlace } from "./form-place";

/** As the person typed it, or else as the value is written. A file, a null or an object has none. */
export function textAt({ shape, slot, value, context, wire }: FormPlace): string {
  const sent = slot?.at(-1)?.value;
  if (sent === BARE) return isBoolean(shape) ? "true" : "";
  if (slot !== undefined)
    return sent instanceof LongNumber ? sent.text : isDate(sent) ? (sent.toJSON() ?? "") : (primitiveText(sent) ?? "");
  const written = (own: Shape, inner: unknown): string => {
    if (inner === null && own.kind === Kind.JsonText && !own.nullable && takesNull(own)) return "null";
    if (inner === undefined || inner === null || own.kind === Kind.File) return "";
    if (own.kind === Kind.JsonText) return writtenJson(context.model, own.item, inner, wire.spelling);
    const member = own.kind === Kind.Union ? memberFor(own, inner) : undefined;
    if (member) return written(member, untransform(member, inner));
    return own.scalar && isWritable(own.scalar, inner) ? own.scalar.toParam(inner) : (primitiveText(inner) ?? "");
  };
  return written(shape, value);
}

/**
 * An instant as `datetime-local` wants it: what the zone's clocks show, with no seconds that are zero. Text that is no
 * instant in UTC stays as it was typed, and so does an instant that such an input would send back as another.
 */
export function localTime(text: string, timeZone: string | undefined, isDayOnly: boolean): string {
  const time = text.endsWith("Z") ? parseIsoTime(text) : NaN;
  if (!(Math.abs(time) < 8e15)) return text;
  const local = isoText(time + (timeZone === undefined ? 0 : offsetAt(timeZone, time))).replace(
    /(?:(?::00)?\.000)?Z$/,
    "",
  );
  if (isDayOnly) return local.replace(/T.*/, "");
  return /^(?!0000)\d/.test(local) && parseIsoTime(local, timeZone) === time ? local : text;
}
