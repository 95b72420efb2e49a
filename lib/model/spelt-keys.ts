import { BYTES } from "./ascii-bytes";
import type { Code } from "./code-generation";

/** Takes a key from `BYTES` and gives its target. Where it finds none, the cursor stays. */
export type KeyMatcher<T> = (cursor: { at: number }) => T | undefined;

const WORD = 4;
const WORDS = /* @__PURE__ */ new DataView(BYTES.buffer);

/**
 * A KeyMatcher for a few exact spellings, each with its `ending`, made of straight-line comparisons.
 * It is twice as fast as a KeyTrie, each of whose steps has to wait for the load before it.
 */
export function speltKeyMatcher<T>(all: readonly T[], spellingsOf: (target: T) => string[], ending = ""): Code {
  const targets = new Map(all.flatMap((target) => spellingsOf(target).map((key) => [key, target])));
  const keys = [...targets.keys()].filter((key) => /^[\w$-]+$/.test(key)).sort((a, b) => b.length - a.length);
  const tests = new Map<number, string>();
  keys.forEach((key, i) => {
    const test = `if (${restTest(key + ending)}) { cursor.at = at + ${key.length + ending.length}; return target${i}; }`;
    tests.set(key.charCodeAt(0), (tests.get(key.charCodeAt(0)) ?? "") + test);
  });
  return [
    { BYTES, WORDS, ...Object.fromEntries(keys.map((key, i) => [`target${i}`, targets.get(key)])) },
    `(cursor) => {
      const { at } = cursor;
      switch (BYTES[at]) { ${[...tests].map(([first, test]) => `case ${first}: ${test} break;`).join("\n")} }
    }`,
  ];
}

/** Compares all but the first character of a key, four bytes at a time where it has that many. */
function restTest(key: string): string {
  const codes = Array.from(key, (char) => char.charCodeAt(0));
  const tests = ["true"];
  for (let next = 1; next < key.length; next += key.length < WORD ? 1 : WORD) {
    // The last word may overlap the one before it.
    const start = Math.min(next, key.length - WORD);
    const word = codes.slice(start, start + WORD).reduceRight((high, code) => (high << 8) | code);
    tests.push(
      start < 0 ? `BYTES[at + ${next}] === ${codes[next]}` : `WORDS.getInt32(at + ${start}, true) === ${word}`,
    );
  }
  return tests.join(" && ");
}
