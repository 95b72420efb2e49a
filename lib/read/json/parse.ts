// From JSON text to a parsed value that has lost no digit which the class could want.
import { takesShortcuts } from "../../edition/fast-paths";
import { malformed } from "../../issues/faults";
import { quote } from "../../issues/quote";
import type { Dictionary } from "../../model/brands";
import { perModel, type ClassModel } from "../../model/model";
import { classReaches } from "../../model/shape-tests";
import { Char } from "../../text/chars";
import { fail, Findings } from "../state/findings";
import { LongNumber, longNumbers, mayHoldLongNumber } from "./long-numbers";

/** Whether a class has a scalar that wants every digit of a fraction. Any other takes the nearest double. */
export const takesFractions = /* @__PURE__ */ perModel((model) =>
  classReaches(model, ({ scalar }) => scalar?.fromDigits !== undefined),
);

/** Parses JSON, or gives its fault. A number that a double would change comes back as a bigint or a `LongNumber`. */
export function parseJson(text: string, model: ClassModel): unknown {
  const withFractions = takesFractions(model);
  const value = parseUnlessLong(text, withFractions);
  if (value !== undefined) return value;
  // Each long number becomes a string, behind a mark that no client can know.
  const mark = crypto.getRandomValues(new Uint32Array(3)).join();
  let marked = "";
  let copied = 0;
  for (const [start, end, digits] of longNumbers(text, withFractions)) {
    marked += `${text.slice(copied, start)}"${mark}${digits === undefined ? `~${text.slice(start, end)}` : digits}"`;
    copied = end;
  }
  return restoreNumbers(parseRounding(marked + text.slice(copied)), mark);
}

/** Gives `undefined` if the text holds a long number. The rounded value is then let go, so that two are never held at once. */
function parseUnlessLong(text: string, withFractions: boolean): unknown {
  const value = parseRounding(text);
  if (value instanceof Findings) return value;
  if (takesShortcuts() && !mayHoldLongNumber(text, withFractions)) return value;
  const [first] = longNumbers(text, withFractions);
  return first ? undefined : value;
}

function parseRounding(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.charCodeAt(0) === Char.ByteOrderMark && text.charCodeAt(1) !== Char.ByteOrderMark)
      return parseRounding(text.slice(1));
    return fail(malformed(`holds JSON that is not valid${whereBroken((error as Error).message)}`));
  }
}

/** The parser's own message quotes the text around the fault, which may hold a secret. */
function whereBroken(message: string): string {
  const [, token, end] = /^Unexpected (?:token '(.+?)',|(end) of)/su.exec(message) ?? [];
  if (token ?? end) return token ? `: ${quote(token)} is not expected` : ": it ends too early";
  return / at position \d+/.exec(message)?.[0] ?? "";
}

function restoreNumbers(value: unknown, mark: string): unknown {
  const root = { value };
  const open: Dictionary[] = [root];
  for (let parent = open.pop(); parent; parent = open.pop()) {
    for (const key of Array.isArray(parent) ? parent.keys() : Object.keys(parent)) {
      const member = parent[key];
      if (typeof member === "object" && member !== null) open.push(member as Dictionary);
      if (typeof member !== "string" || !member.startsWith(mark)) continue;
      const text = member.slice(mark.length);
      parent[key] = text[0] === "~" ? new LongNumber(text.slice(1)) : BigInt(text);
    }
  }
  return root.value;
}
