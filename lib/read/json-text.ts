import { malformed } from "../issues/faults";
import type { Dictionary } from "../model/brands";
import { Char, isDigit } from "../model/chars";
import { MAX_BIGINT_DIGITS } from "../model/limits";
import { fail } from "./failure";

/** The shortest integer that a double can round has this many digits. */
const LONG = 16;

/** Parses JSON, or gives a `Failure`. An integer that a double would round comes back as a bigint. */
export function parseJson(sent: string): unknown {
  const text = sent.charCodeAt(0) === Char.ByteOrderMark ? sent.slice(1) : sent;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, which may hold a secret.
    const position = /position \d+/.exec((error as Error).message);
    return fail(malformed(`holds JSON that is not valid${position ? ` at ${position[0]}` : ""}`));
  }
  const quoted = hasLongDigitRun(text) ? quoteLongIntegers(text) : text;
  return quoted === text ? value : restoreIntegers(value, JSON.parse(quoted));
}

/** Any long run of digits covers one of every 16th character, so this looks at little else. */
function hasLongDigitRun(text: string): boolean {
  for (let at = LONG - 1; at < text.length; at += LONG) {
    if (!isDigit(text.charCodeAt(at))) continue;
    let start = at;
    while (start > 0 && isDigit(text.charCodeAt(start - 1))) start--;
    const end = digitsEnd(text, at);
    if (end - start >= LONG && text.charCodeAt(start - 1) !== Char.Dot) return true;
    at = Math.max(at, end - LONG);
  }
  return false;
}

function digitsEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && isDigit(text.charCodeAt(at))) at++;
  return at;
}

const NUMBER = /-?\d+(\.\d+)?(e[+-]?\d+)?/iy;

/** The same valid JSON, with each unsafe integer in quotes. */
function quoteLongIntegers(text: string): string {
  let quoted = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Quote) {
      for (at++; text.charCodeAt(at) !== Char.Quote; at++) if (text.charCodeAt(at) === Char.Backslash) at++;
    } else if (code === Char.Minus || isDigit(code)) {
      NUMBER.lastIndex = at;
      const [literal, fraction, exponent] = NUMBER.exec(text)!;
      const isWhole = !exponent && (!fraction || /^\.0+$/.test(fraction));
      if (isWhole && literal.length <= MAX_BIGINT_DIGITS && !Number.isSafeInteger(Number(literal))) {
        quoted += `${text.slice(copied, at)}"${literal.split(".")[0]}"`;
        copied = at + literal.length;
      }
      at += literal.length - 1;
    }
  }
  return copied === 0 ? text : quoted + text.slice(copied);
}

/** Where one tree has a number and its twin has text, that text is the exact integer. No client can forge this. */
function restoreIntegers(value: unknown, twin: unknown): unknown {
  const root = { value };
  const open: [Dictionary, Dictionary][] = [[root, { value: twin }]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [parsed, exact] = next;
    for (const key of Object.keys(parsed)) {
      const member = parsed[key];
      if (typeof member === "number" && typeof exact[key] === "string") parsed[key] = BigInt(exact[key]);
      else if (typeof member === "object" && member !== null)
        open.push([member as Dictionary, exact[key] as Dictionary]);
    }
  }
  return root.value;
}
