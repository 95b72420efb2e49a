import { BYTES } from "./ascii-bytes";
import type { Code } from "./code-generation";

/** Takes a key from `BYTES` and gives its target. Where it finds none, the cursor stays. */
export type KeyMatcher<T> = (cursor: { at: number }) => T | undefined;

/**
 * A KeyMatcher for a few exact spellings, each with its `ending`, made of straight-line comparisons.
 * It is twice as fast as a KeyTrie, each of whose steps has to wait for the load before it.
 */
export function speltKeyMatcher<T>(all: readonly T[], spellingsOf: (target: T) => string[], ending = ""): Code {
  const targets = new Map(all.flatMap((target) => spellingsOf(target).map((key) => [key, target])));
  const keys = [...targets.keys()].filter((key) => /^[\w$-]+$/.test(key)).sort((a, b) => b.length - a.length);
  const tests = new Map<number, string>();
  keys.forEach((key, i) => {
    const rest = Array.from(key + ending, (char, offset) => `BYTES[at + ${offset}] === ${char.charCodeAt(0)}`).slice(1);
    const test = `if (${rest.join(" && ") || true}) { cursor.at = at + ${key.length + ending.length}; return target${i}; }`;
    tests.set(key.charCodeAt(0), (tests.get(key.charCodeAt(0)) ?? "") + test);
  });
  return [
    { BYTES, ...Object.fromEntries(keys.map((key, i) => [`target${i}`, targets.get(key)])) },
    `(cursor) => {
      const { at } = cursor;
      switch (BYTES[at]) { ${[...tests].map(([first, test]) => `case ${first}: ${test} break;`).join("\n")} }
    }`,
  ];
}
