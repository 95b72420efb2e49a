// Parses JSON without losing the digits of a long integer, which JSON.parse on Node 20 gives no way to keep.
import { malformed } from "../issues/faults";
import { quote } from "../issues/quote";
import type { Dictionary } from "../model/brands";
import { Char, isDigit } from "../model/chars";
import { perModel } from "../model/class-model";
import { MAX_BIGINT_DIGITS } from "../model/limits";
import { EXACT_DIGITS, isBigInt, mayBeRounded } from "../model/scalar";
import { reaches, shapeOfModel } from "../model/shape";
import { fail, Failure } from "./failure";
import type { Run } from "./run";

/** Parses JSON, or gives a `Failure`. An integer that a double would round comes back as a bigint. */
export function parseJson(text: string): unknown {
  const value = parseUnlessRounded(text);
  if (value !== undefined) return value;
  // Each long integer becomes a string, behind a mark that no client can know.
  const mark = crypto.getRandomValues(new Uint32Array(3)).join();
  let marked = "";
  let copied = 0;
  for (const { start, end, digits } of longIntegers(text)) {
    marked += `${text.slice(copied, start)}"${mark}${digits}"`;
    copied = end;
  }
  return restoreIntegers(parseRounding(marked + text.slice(copied)), mark);
}

/** Gives `undefined` if the text holds a long integer. The rounded value is then let go, so that two are never held at once. */
function parseUnlessRounded(text: string): unknown {
  const value = parseRounding(text);
  if (value instanceof Failure || !hasLongDigitRun(text)) return value;
  const [first] = longIntegers(text);
  return first ? undefined : value;
}

const takesLongIntegers = /* @__PURE__ */ perModel((model) =>
  reaches(
    shapeOfModel(model),
    ({ scalar }) => scalar !== undefined && (scalar.custom !== undefined || isBigInt(scalar.facts)),
  ),
);

/** A class that can only refuse a long integer need not know where each one is, so its text is searched only once one is met. */
export function parseJsonFor(text: string, run: Run): unknown {
  if (takesLongIntegers(run.model)) return parseJson(text);
  run.rounded = text;
  return parseRounding(text);
}

/** The integer that `parseJsonFor` rounded to this number, if it did. */
export function unround(value: number, run: Run): bigint | undefined {
  if (typeof run.rounded === "string") run.rounded = roundedIntegers(run.rounded);
  return run.rounded?.get(value);
}

function roundedIntegers(text: string): Map<number, bigint> {
  const integers = Array.from(longIntegers(text), ({ digits }) => BigInt(digits));
  const isRounded = (integer: bigint): boolean =>
    !Number.isFinite(Number(integer)) || BigInt(Number(integer)) !== integer;
  return new Map(integers.filter(isRounded).map((integer) => [Number(integer), integer]));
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

/** The shortest integer that a double can round has this many digits. */
const LONG = EXACT_DIGITS + 1;

/** A long run of digits covers one of every 16th character, so this looks at little else. */
function hasLongDigitRun(text: string): boolean {
  const isDigitAt = (at: number): boolean => at >= 0 && at < text.length && isDigit(text.charCodeAt(at));
  for (let at = LONG - 1; at < text.length; at += LONG) {
    if (!isDigitAt(at)) continue;
    let start = at;
    let end = at;
    while (isDigitAt(start - 1)) start--;
    while (isDigitAt(end)) end++;
    if (end - start >= LONG && text[start - 1] !== ".") return true;
    at = Math.max(at, end - LONG);
  }
  return false;
}

const NUMBER = /(-?\d+)(\.\d+)?(e[+-]?\d+)?/iy;

/** The unsafe integers in valid JSON, outside its strings. */
function* longIntegers(text: string): Iterable<{ start: number; end: number; digits: string }> {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Quote) {
      for (at++; text.charCodeAt(at) !== Char.Quote; at++) if (text.charCodeAt(at) === Char.Backslash) at++;
    } else if (code === Char.Minus || isDigit(code)) {
      NUMBER.lastIndex = at;
      const [literal, digits = "", fraction = ".0", exponent] = NUMBER.exec(text)!;
      const isLong = digits.length <= MAX_BIGINT_DIGITS + 1 && mayBeRounded(Number(digits));
      if (isLong && !exponent && /^\.0+$/.test(fraction)) yield { start: at, end: at + literal.length, digits };
      at += literal.length - 1;
    }
  }
}

function restoreIntegers(value: unknown, mark: string): unknown {
  const root = { value };
  const open: Dictionary[] = [root];
  for (let parent = open.pop(); parent; parent = open.pop()) {
    for (const key of Array.isArray(parent) ? parent.keys() : Object.keys(parent)) {
      const member = parent[key];
      if (typeof member === "string" && member.startsWith(mark)) parent[key] = BigInt(member.slice(mark.length));
      else if (typeof member === "object" && member !== null) open.push(member as Dictionary);
    }
  }
  return root.value;
}
