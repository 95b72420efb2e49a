// The HTML control for one place in a class.
import { Invalid } from "../issues/validated";
import { memberFor, untransform } from "../model/members";
import { NO_OPTIONS } from "../model/options";
import { isBigInt, isWritable, primitiveText, type Primitive, type Scalar } from "../model/scalar";
import { isBoolean, Kind, type Shape } from "../model/shape";
import * as readBack from "../read/read-back";
import { textOf } from "../read/sent-parts";
import { JsonWriter } from "../write/json-writer";
import { Writing } from "../write/writable";
import type { Attributes } from "./attributes";
import type { FormPlace } from "./form-place";
import { portableSource } from "./portable-pattern";

/** One `<option>`, or one of a group of radio buttons or checkboxes. */
export interface FormOption {
  readonly value: string;
  /** The value, or an enum member's name. */
  readonly label: string;
  readonly selected: boolean;
}

/** All that one input needs. `Value` is `string[]` for a list. */
export interface FormField<Value = string> {
  readonly name: string;
  readonly id: string;
  /** The text as the person typed it, or else the value as it is written. Empty for a file or a sensitive field. */
  readonly value: Value;
  readonly errors: readonly string[];
  /** `name`, `id`, `type`, `value` and the constraints, for `renderAttributes`. */
  readonly attributes: Attributes;
  /** For a choice, or a list of choices. */
  readonly options?: readonly FormOption[];
  /** For a checkbox or a multiple select: the attributes of the companion input that lets it be cleared. */
  readonly hidden?: Attributes;
}

export function controlFor(
  place: FormPlace,
  errors: readonly string[],
  overrides: Attributes,
): FormField<string | string[]> {
  const { shape, trail } = place;
  const isList = shape.kind === Kind.List;
  const item = isList ? shape.item : shape;
  const { separator } = shape.rules;
  const choices = item.scalar?.facts.choices;
  const isCheckbox = !isList && !choices && isBoolean(item);
  const places = isList ? place.indices.map((index) => place.child(String(index))!) : [place];
  const texts = trail.sensitive ? [] : places.map((each) => textAt(each, overrides.type === "date"));
  const isMultiple = isList && (choices !== undefined || item.kind === Kind.File);
  const hasBrackets =
    isList && separator === undefined && trail.spelling.arrays !== "repeat" && !trail.key.endsWith("[]");
  const name = hasBrackets ? `${trail.key}[]` : trail.key;
  const text = isList && separator === undefined ? undefined : texts.join(separator);
  const attributes = {
    name,
    id: idFor(trail.key),
    ...(isCheckbox && { type: "checkbox", value: "true", checked: reads(item.scalar!, text, true) }),
    ...(!isCheckbox &&
      !choices &&
      inputAttributes(item, separator === undefined ? text : undefined, trail.sensitive, overrides.type === "date")),
    ...(separator !== undefined && !choices && { ...NO_CONSTRAINTS, type: "text", value: text }),
    required: !isCheckbox && isRequired(place),
    multiple: isMultiple,
    "aria-invalid": errors.length > 0 ? "true" : undefined,
    ...overrides,
  };
  const chosen = separator === undefined ? texts : texts.flatMap((each) => each.split(separator));
  const options = choices?.map(({ value, label }) => ({
    value: String(value),
    label,
    selected: chosen.some((each) => reads(item.scalar!, each, value)),
  }));
  return {
    name: String(attributes.name),
    id: String(attributes.id),
    value: isList ? texts : (texts[0] ?? ""),
    errors,
    attributes: Object.fromEntries(
      Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false),
    ),
    ...(options && { options }),
    ...((isCheckbox || (isList && choices)) && {
      hidden: { type: "hidden", name: trail.key, value: isCheckbox ? "false" : "" },
    }),
  };
}

/** The constraints of an item do not hold for the text of a whole separated list. */
const NO_CONSTRAINTS = {
  min: undefined,
  max: undefined,
  step: undefined,
  minlength: undefined,
  maxlength: undefined,
  pattern: undefined,
};

function reads(scalar: Scalar, text: string | undefined, value: Primitive): boolean {
  const read = text === undefined ? undefined : scalar.fromParam(text);
  return !(read instanceof Invalid) && read === value;
}

function isRequired({ shape, field }: FormPlace): boolean {
  if (shape.nullable || shape.optional) return false;
  return shape.kind === Kind.List ? (shape.rules.min ?? 0) > 0 : !field?.mayBeAbsent;
}

function idFor(key: string): string {
  return key
    .replaceAll("]", "")
    .replace(/[^\w[.:-]/gu, (char) => `_${char.codePointAt(0)!.toString(16)}_`)
    .replace(/[[.:]/g, "-");
}

function textAt({ shape, slot, value, run }: FormPlace, isDayOnly: boolean): string {
  if (slot !== undefined) return textOf(slot, isBoolean(shape) ? "true" : "");
  const written = (own: Shape, inner: unknown): string => {
    if (inner === undefined || inner === null || own.kind === Kind.File) return "";
    if (own.kind === Kind.Json)
      return new JsonWriter(new Writing(run.model, "body", readBack), NO_OPTIONS).value(own.item, inner, NO_OPTIONS);
    const member = own.kind === Kind.Union ? memberFor(own, inner) : undefined;
    if (member) return written(member, untransform(member, inner));
    const { scalar } = own;
    if (!scalar || !isWritable(scalar, inner)) return primitiveText(inner) ?? "";
    return scalar.facts.format === "date-time" ? localTime(scalar.toParam(inner), isDayOnly) : scalar.toParam(inner);
  };
  return written(shape, value);
}

/** An ISO time as `datetime-local` wants it: in UTC, as it will be read, with no zone and no seconds that are zero. */
function localTime(iso: string, isDayOnly: boolean): string {
  return isDayOnly ? iso.replace(/T.*/, "") : iso.replace(/(?:(?::00)?\.000)?Z$/, "");
}

function inputAttributes(
  shape: Shape,
  value: string | undefined,
  isSensitive: boolean,
  isDayOnly: boolean,
): Attributes {
  if (shape.kind === Kind.File) return { type: "file", accept: shape.rules.accept };
  const shown = value === "" ? undefined : value;
  const { type, format, min, max, minLength, maxLength, pattern } = shape.scalar?.facts ?? { type: "string" };
  if (format === "date-time") {
    const [least, most] = [min, max].map((bound) => bound && localTime(String(bound), isDayOnly));
    // The browser would refuse a time with seconds, as it steps by the minute.
    const hasSeconds = [value, least].some((time) => /T\d+:\d+:/.test(String(time)));
    return { type: "datetime-local", value: shown, min: least, max: most, step: hasSeconds ? "any" : undefined };
  }
  if (type === "integer" || type === "number")
    return { type: "number", value: shown, min, max, step: type === "number" ? "any" : undefined };
  if (format === "uri") return { type: "url", value: shown };
  return {
    type: format === "email" ? "email" : isSensitive ? "password" : "text",
    value: shown,
    minlength: minLength,
    maxlength: maxLength,
    pattern: pattern && htmlPattern(pattern),
    // A number input would round a 64-bit integer.
    inputmode: isBigInt({ format }) ? "numeric" : undefined,
  };
}

/** HTML anchors a pattern, which ours may not be. */
function htmlPattern(pattern: RegExp): string | undefined {
  const source = portableSource(pattern, "v");
  return source === undefined || /^\^[^|]*[^\\]\$$/.test(source) ? source : `.*(?:${source}).*`;
}
