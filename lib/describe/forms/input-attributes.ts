// The type and constraints of the input for one value.
import { Kind, type Shape } from "../../model/model";
import { isBigInt } from "../../model/scalar";
import { portableSource } from "../../text/portable-pattern";
import type { Attributes } from "./attributes";

export interface InputSetting {
  readonly isSecret: boolean;
  /** Shows an instant as the input will. */
  readonly asLocal: (text: string) => string;
}

export function inputAttributes(
  shape: Shape,
  text: string | undefined,
  { isSecret, asLocal }: InputSetting,
): Attributes {
  if (shape.kind === Kind.File) return { type: "file", accept: shape.options.accept };
  const value = text === "" ? undefined : text;
  const { type, format, min, max, minLength, maxLength, pattern, multiline } = shape.scalar?.facts ?? {
    type: "string",
  };
  const lengths = { minlength: minLength, maxlength: maxLength };
  // A textarea has no type or pattern, and holds its value as its content.
  if (multiline) return lengths;
  if (format === "date-time" && value?.endsWith("Z")) return { type: "text", value };
  if (format === "date-time" || format === "date" || format === "time") {
    const [least, most] = [min, max].map((bound) => bound && asLocal(String(bound)));
    // The browser would refuse a time with seconds, as it steps by the minute.
    const hasSeconds = [value, least].some((time) => /\d+:\d+:/.test(String(time)));
    return {
      type: format === "date-time" ? "datetime-local" : format,
      value,
      min: least,
      max: most,
      step: hasSeconds ? "any" : undefined,
    };
  }
  if (type === "integer" || type === "number")
    return { type: "number", value, min, max, step: type === "number" ? "any" : undefined };
  if (format === "uri") return { type: "url", value };
  return {
    type: format === "email" ? "email" : isSecret ? "password" : "text",
    value,
    ...lengths,
    pattern: pattern && htmlPattern(pattern),
    // A number input would round these.
    inputmode: isBigInt({ format }) ? "numeric" : format === "decimal" ? "decimal" : undefined,
  };
}

/** HTML anchors a pattern, which ours may not be. */
function htmlPattern(pattern: RegExp): string | undefined {
  const source = portableSource(pattern, "v");
  return source === undefined || /^\^[^|]*[^\\]\$$/.test(source) ? source : `.*(?:${source}).*`;
}

const REACT_NAMES: Record<string, string> = {
  value: "defaultValue",
  checked: "defaultChecked",
  minlength: "minLength",
  maxlength: "maxLength",
  inputmode: "inputMode",
};

/** With `value` or `checked`, React would make the input read-only. A checkbox's `value` is only what it sends. */
export function inReactNames(attributes: Attributes): Attributes {
  const nameOf = (name: string): string =>
    name === "value" && attributes.type === "checkbox" ? name : (REACT_NAMES[name] ?? name);
  return Object.fromEntries(Object.entries(attributes).map(([name, value]) => [nameOf(name), value]));
}
