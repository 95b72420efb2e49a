// Generates the read of one built-in scalar. A custom one has none: its code must run once for each value, and a value
// that is refused here is read again for its fault.
import { Invalid } from "../../issues/validated";
import type { Scalar } from "../../model/scalar";
import type { Bind } from "./code-generation";

/** Statements that set the variable `value` from the variable `input`, or leave it `undefined`. */
export function scalarCode(
  { fromParam, is, check, normalizes, words, facts }: Scalar,
  input: string,
  value: string,
  isJson: boolean,
  bind: Bind,
): string {
  // A built-in scalar either refuses blank text or reads it as "".
  const fromText = `
    ${value} = ${bind(fromParam)}(${input}${facts.format === "date-time" ? ", context.options.timeZone" : ""});
    if (typeof ${value} === "object" ? ${value} instanceof ${bind(Invalid)} : ${value} === "") ${value} = undefined;`;
  const fromJson = `
    if (${normalizes ? "false" : `${words ? `typeof ${input} === "object" && ` : ""}${bind(is)}(${input})`}) ${value} = ${input};
    ${facts.type === "string" ? `else if (typeof ${input} === "string") { ${fromText} }` : ""}`;
  return `${isJson ? fromJson : fromText}
    ${check ? `if (${value} !== undefined && ${bind(check)}(${value}) !== undefined) ${value} = undefined;` : ""}`;
}
