// The HTML control for one place in a class.
import { Invalid } from "../../issues/validated";
import { Kind, type Shape } from "../../model/model";
import type { Primitive, Scalar } from "../../model/scalar";
import { isBoolean } from "../../model/shape-tests";
import type { Attributes } from "./attributes";
import type { FormPlace } from "./form-place";
import { localTime, textAt } from "./form-text";
import { inputAttributes, inReactNames } from "./input-attributes";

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
  /** The field's `label`, or else its property's name in words. It is always there. */
  readonly label?: string;
  /** The text as the person typed it, or else the value as it is written. Empty for a file or a sensitive field. */
  readonly value: Value;
  readonly errors: readonly string[];
  /** `name`, `id`, `type`, `value` and the constraints, for `renderAttributes`. */
  readonly attributes: Attributes;
  /** For a choice, or a list of choices. A choice that may be cleared has a blank one first. */
  readonly options?: readonly FormOption[];
  /** For a checkbox or a list: the attributes of the companion input that lets it be cleared. */
  readonly hidden?: Attributes;
  /** Set where it needs a `<textarea>`: it is declared so, or its text has line ends, which an `<input>` would drop. */
  readonly multiline?: true;
}

export interface ControlOptions {
  readonly timeZone?: string;
  readonly react?: boolean;
}

export function controlFor(
  place: FormPlace,
  errors: readonly string[],
  overrides: Attributes,
  { timeZone, react }: ControlOptions,
): FormField<string | string[]> {
  const { shape, wire, isSecret } = place;
  const isList = shape.kind === Kind.List;
  const item = isList ? shape.item : shape;
  const { separator } = shape.options;
  const facts = item.scalar?.facts;
  const isCheckbox = !isList && !facts?.choices && isBoolean(item);
  const isManyInputs = isList && separator === undefined;
  const asLocal = (text: string): string =>
    facts?.format === "date-time" ? localTime(text, facts.timeZone ?? timeZone, overrides.type === "date") : text;
  const places = isList ? place.names.map((index) => place.child(index)!) : [place];
  const texts = isSecret ? [] : places.map((each) => asLocal(textAt(each)));
  const text = isManyInputs ? undefined : texts.join(separator);
  const options = optionsOf(place, item, texts);
  const hasBrackets = isManyInputs && wire.spelling.arrays !== "repeat" && !wire.key.endsWith("[]");
  const own = {
    name: hasBrackets ? `${wire.key}[]` : wire.key,
    id: idFor(wire.key),
    ...(isCheckbox && { type: "checkbox", value: "true", checked: reads(item.scalar!, text, true) }),
    // The constraints of an item do not hold for the text of a whole separated list.
    ...(!isCheckbox &&
      !options &&
      (separator === undefined ? inputAttributes(item, text, { isSecret, asLocal }) : { type: "text", value: text })),
    required: !isCheckbox && isRequired(place),
    multiple: isList && (options !== undefined || item.kind === Kind.File),
    "aria-invalid": errors.length > 0 ? "true" : undefined,
  };
  const chosen = options?.filter(({ selected }) => selected).map(({ value }) => value);
  // React wants what a select or a textarea shows among the attributes, and as a list for a multiple select.
  const defaultValue = (chosen ? (isList ? chosen : (chosen[0] ?? "")) : facts?.multiline && text) as
    string | undefined;
  const attributes: Attributes = { ...(react ? { defaultValue, ...inReactNames(own) } : own), ...overrides };
  const hidden = isCheckbox
    ? checkboxCompanion(place, text)
    : options || (isManyInputs && item.kind !== Kind.File)
      ? isList && { value: "" }
      : undefined;
  return {
    name: String(attributes.name),
    id: String(attributes.id),
    label: wire.wording?.label ?? wire.defaultLabel,
    value: isList ? texts : (texts[0] ?? ""),
    errors,
    attributes: Object.fromEntries(Object.entries(attributes).filter(isSet)),
    ...(options && { options }),
    ...(hidden && { hidden: { type: "hidden", name: wire.key, ...hidden } }),
    ...((facts?.multiline || (!options && texts.some((each) => /[\r\n]/.test(each)))) && { multiline: true }),
  };
}

/** Unless it is told `false`, React keeps a box as it was ticked before. */
function isSet([name, value]: [string, unknown]): boolean {
  return value !== undefined && (value !== false || name === "defaultChecked");
}

/** A select with no blank option would choose its first by itself. */
function optionsOf({ shape }: FormPlace, { scalar }: Shape, texts: readonly string[]): FormOption[] | undefined {
  const { separator } = shape.options;
  const chosen = separator === undefined ? texts : texts.flatMap((each) => each.split(separator));
  const options = scalar?.facts.choices?.map(({ value, label }) => ({
    value: String(value),
    label,
    selected: chosen.some((each) => reads(scalar, each, value)),
  }));
  const needsBlank =
    shape.kind !== Kind.List && (shape.nullable || shape.clearable) && !options?.some(({ value }) => value === "");
  return options && needsBlank
    ? [{ value: "", label: "", selected: chosen.every((each) => each === "") }, ...options]
    : options;
}

/** An unticked box says false. One that shows no value has to go on saying that: with a blank, or else by sending nothing. */
function checkboxCompanion({ shape, field }: FormPlace, text: string | undefined): Attributes {
  if (text !== "" || field?.sensitive) return { value: "false" };
  if (shape.nullable || shape.clearable) return { value: "" };
  return shape.optional || field?.parts.omissible ? { value: "false", disabled: true } : { value: "false" };
}

function reads(scalar: Scalar, text: string | undefined, value: Primitive): boolean {
  const read = text === undefined ? undefined : scalar.fromParam(text);
  return !(read instanceof Invalid) && read === value;
}

function isRequired({ shape, field }: FormPlace): boolean {
  if (shape.nullable || shape.optional || shape.kind === Kind.JsonValue) return false;
  return shape.kind === Kind.List ? (shape.options.min ?? 0) > 0 : !field?.mayBeAbsent;
}

function idFor(key: string): string {
  return key
    .replaceAll("]", "")
    .replace(/[^\w[.:-]/gu, (char) => `_${char.codePointAt(0)!.toString(16)}_`)
    .replace(/[[.:]/g, "-");
}
