import type { Invalid } from "../../issues/validated";
import { UNREADABLE } from "../../model/scalar";
import { defineScalar, type ScalarConverter } from "../converter";

const TRUE = /^\s*(?:true|1|on|yes)\s*$/i;
const FALSE = /^\s*(?:false|0|off|no)\s*$/i;

export function parseBoolean(text: string): boolean | Invalid {
  if (text === "true" || text === "false") return text.length === "true".length;
  return TRUE.test(text) || (FALSE.test(text) ? false : UNREADABLE);
}

/**
 * `true/false`, `1/0`, `on/off` or `yes/no`, in any case. A key with no `=` is true, and among repeats any true wins.
 *
 * @example
 * boolean() // active=on gives true, active=false gives false
 */
export function boolean(): ScalarConverter<boolean> {
  return defineScalar<boolean>("Boolean", () => ({
    fromParam: parseBoolean,
    toParam: String,
    is: (value) => typeof value === "boolean",
    fromPrimitive: (value) => parseBoolean(String(value)),
    toJSON: (value) => value,
    facts: { type: "boolean" },
  }));
}
