// Keeps a sensitive value out of a message that the program's own code has worded.
import type { Fault } from "../issues/faults";
import { isDate, isFile, isURL, type Dictionary } from "../model/brands";
import { modelOfInstance } from "../model/instances";
import { MAX_DEPTH } from "../model/limits";

/** Shorter text turns up inside other words by chance, so it counts only where it stands alone. */
const UNMISTAKABLE = 5;

/** The fault, without its reason if that quotes a sensitive part of what was tested. `isSecret` says that all of it is. */
export function withoutSecrets(fault: Fault, isSecret: boolean): Fault {
  if (fault.reason === undefined) return fault;
  const reason = fault.reason.toLowerCase();
  const seen = new Set<unknown>();

  const isQuoted = (value: unknown, isHidden: boolean, depth: number): boolean => {
    if (isHidden && textsOf(value).some((text) => quotes(reason, text))) return true;
    if (typeof value !== "object" || value === null || depth > MAX_DEPTH || seen.has(value)) return false;
    seen.add(value);
    const fields = modelOfInstance(value)?.fields;
    if (fields) return fields.some((field) => isQuoted(field.valueIn(value), isHidden || field.sensitive, depth + 1));
    const parts = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.values(value as Dictionary);
    return parts.some((part) => isQuoted(part, isHidden, depth + 1));
  };

  return isQuoted(fault.tested, isSecret, 0) ? { ...fault, reason: undefined } : fault;
}

/** The ways in which a message is likely to show a value. */
function textsOf(value: unknown): string[] {
  if (isDate(value)) {
    const days = [value.toDateString(), value.toLocaleDateString(), value.toUTCString().slice(5, 16)];
    return [String(value.toJSON()).slice(0, 10), String(value.getTime()), ...days];
  }
  if (isURL(value) || isFile(value)) return [isURL(value) ? value.href : value.name];
  if (typeof value === "number") return [String(value), value.toLocaleString()];
  return typeof value === "string"
    ? [value, JSON.stringify(value).slice(1, -1)]
    : typeof value === "bigint"
      ? [String(value)]
      : [];
}

function quotes(reason: string, secret: string): boolean {
  const text = secret.trim().toLowerCase();
  if (text === "" || text.length >= UNMISTAKABLE) return text !== "" && reason.includes(text);
  const isWordAt = (at: number): boolean => /[\p{L}\d]/u.test(reason[at] ?? "");
  for (let at = reason.indexOf(text); at >= 0; at = reason.indexOf(text, at + 1))
    if (!isWordAt(at - 1) && !isWordAt(at + text.length)) return true;
  return false;
}
