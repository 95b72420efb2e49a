// A body that was kept both as it was sent and as a parsed value. The application may have edited the value, so that
// counts; but the text knows what its parser lost.
import { isDictionary, type Dictionary } from "../../model/brands";
import { MAX_DEPTH } from "../../model/limits";
import { LongNumber } from "../../read/json/long-numbers";
import { decodeComponent } from "../../text/percent-decoding";

/** A copy of parsed JSON, with each number that its parser rounded, and each string that it garbled, as it was sent. */
export function withSentValues(parsed: unknown, sent: unknown, depth = 0): unknown {
  const isLong = typeof sent === "bigint" || sent instanceof LongNumber;
  if (isLong) return Number(typeof sent === "bigint" ? sent : sent.text) === parsed ? sent : parsed;
  if (typeof parsed === "string")
    return typeof sent === "string" && parsed.includes("\ufffd") && isGarbled(parsed, sent) ? sent : parsed;
  if (depth > MAX_DEPTH) return parsed;
  if (Array.isArray(parsed) && Array.isArray(sent))
    return parsed.map((item, i) => withSentValues(item, sent[i], depth + 1));
  if (!isDictionary(parsed) || !isDictionary(sent)) return parsed;
  return Object.fromEntries(
    Object.entries(parsed).map(([key, value]) => [key, withSentValues(value, sent[key], depth + 1)]),
  );
}

/** Reading another charset as UTF-8 changes only what is beyond ASCII. */
function isGarbled(parsed: string, sent: string): boolean {
  const ascii = (text: string): string => text.replace(/[\u0080-\uffff]/g, "");
  return ascii(parsed) === ascii(sent);
}

/**
 * Whether a parsed form still holds just the values of its text. Parsers nest keys in different ways, so a value is known
 * by the words of its key alone, and what is beyond ASCII, which depends on the charset, is left out.
 */
export function isUnedited(parsed: unknown, text: string): boolean {
  const counts = new Map<string, number>();
  const count = (key: string, value: string, change: number): void => {
    const name = `${key.replace(/\b\d+\b/g, "").replace(/[^\w$-]/g, "")}=${value.replace(/(?:%[89a-f][\da-f]|[\u0080-\uffff])+/gi, "~")}`;
    counts.set(name, (counts.get(name) ?? 0) + change);
  };
  const decode = (part: string): string => decodeComponent(part.replace(/%[89a-f][\da-f]/gi, "\ufffd"))!;
  const visit = (value: unknown, key: string, depth: number): boolean => {
    if (typeof value === "string") count(key, value, -1);
    else if (depth > MAX_DEPTH || (!Array.isArray(value) && !isDictionary(value))) return false;
    else return Object.entries(value as Dictionary).every(([name, part]) => visit(part, `${key} ${name}`, depth + 1));
    return true;
  };
  for (const [, key, value] of text.matchAll(/([^&=]+)=?([^&]*)/g)) count(decode(key!), decode(value!), 1);
  return visit(parsed, "", 0) && [...counts.values()].every((left) => left === 0);
}
