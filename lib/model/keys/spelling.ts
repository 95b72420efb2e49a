// How a field's name is spelt as a key.
import { takesShortcuts } from "../../edition/fast-paths";
import type { Field } from "../model";
import type { SpellingOptions } from "../options";
import { holdsSyntax } from "./segments";

/** A key with its letter case, and any `_` or `-` after its first other character, taken out. */
export function foldKey(key: string): string {
  if (takesShortcuts() && !key.includes("_") && !key.includes("-")) return key.toLowerCase();
  const lead = /^[_-]*/.exec(key)![0];
  return lead + key.slice(lead.length).replace(/[_-]/g, "").toLowerCase();
}

/** The spelling in force at one level: the call's choice, else the class's own, else that of the class around it. */
export function spellingWithin(outer: SpellingOptions, own: SpellingOptions, call: SpellingOptions): SpellingOptions {
  const keyCase = call.keyCase ?? own.keyCase ?? outer.keyCase;
  const notation = call.notation ?? own.notation ?? outer.notation;
  const arrays = call.arrays ?? own.arrays ?? outer.arrays;
  const isSame = keyCase === outer.keyCase && notation === outer.notation && arrays === outer.arrays;
  return isSame ? outer : { keyCase, notation, arrays };
}

const wordBreak = (lower: string, upper: string): RegExp =>
  RegExp(`[_-]+|(?<=[${lower}\\d])(?=[${upper}])|(?<=[${upper}])(?=[${upper}][${lower}])`, "u");

let asciiBreak: RegExp | undefined;
let anyBreak: RegExp | undefined;

/** Unicode's classes of letters take milliseconds to compile, which a name in ASCII is spared. */
function wordsOf(name: string): string[] {
  const isAscii = takesShortcuts() && /^[ -~]*$/.test(name);
  return name.split(
    isAscii ? (asciiBreak ??= wordBreak("a-z", "A-Z")) : (anyBreak ??= wordBreak("\\p{Ll}", "\\p{Lu}")),
  );
}

export function inCase(name: string, keyCase: SpellingOptions["keyCase"]): string {
  if (keyCase === undefined) return name;
  const lead = /^[_-]*/.exec(name)![0];
  const words = wordsOf(name.slice(lead.length)).filter(Boolean);
  const isJoined = keyCase === "camel" || keyCase === "pascal";
  const cased = words.map((word, index) => {
    const lower = word.toLowerCase();
    return isJoined && (index > 0 || keyCase === "pascal") ? lower.charAt(0).toUpperCase() + lower.slice(1) : lower;
  });
  const spelt = lead + cased.join(isJoined ? "" : keyCase === "snake" ? "_" : "-");
  // A few letters, such as ß, do not survive a change of case.
  return foldKey(spelt) === foldKey(name) ? spelt : name;
}

/** A property's name for people: `firstName` is "First name", and `avatarURL` is "Avatar URL". */
export function inWords(name: string): string {
  const words = wordsOf(name).map((word) => (/^.\p{Lu}/u.test(word) ? word : word.toLowerCase()));
  return words
    .join(" ")
    .trim()
    .replace(/^./u, (first) => first.toUpperCase());
}

/** A field's own key. */
export function keyOf(field: Field, { keyCase }: SpellingOptions): string {
  return field.key ?? inCase(field.name, keyCase);
}

/** The spellings of a field that most clients use, which the readers know without matching. */
export function commonKeysOf(field: Field): string[] {
  const spellings = [field.owner.options, {}, { keyCase: "snake" } as const];
  return [...new Set(spellings.map((spelling) => keyOf(field, spelling)))];
}

/** What comes before and after a nested name. A name that holds syntax is only safe in brackets. */
export function delimitersFor(name: string, { notation }: SpellingOptions): readonly [string, string] {
  if (notation === undefined || notation === "brackets" || holdsSyntax(name)) return ["[", "]"];
  return [notation === "dots" ? "." : ":", ""];
}

export function nestKey(parent: string, name: string, spelling: SpellingOptions): string {
  if (parent === "") return name;
  const [open, close] = delimitersFor(name, spelling);
  return parent + open + name + close;
}
