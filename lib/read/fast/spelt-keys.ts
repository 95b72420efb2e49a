// Matches a few exact spellings against the bytes of a text, by straight-line comparisons. That is twice as fast as a
// trie, each of whose steps has to wait for the load before it.
import type { Claim, KeyTable } from "../../model/keys/key-table";
import { BYTES } from "./ascii-bytes";
import type { Bind } from "./code-generation";

const WORD = 4;
const WORDS = /* @__PURE__ */ new DataView(BYTES.buffer);

/** Both are in characters of keys. The bound leaves room for about 100 fields. */
const MAX_CODE_SIZE = 4000;
const KEY_OVERHEAD = 8;

/** V8 never optimises a function past a certain size, and code for that many keys would be ten times slower than none. */
export function fitsInCode({ claims }: KeyTable): boolean {
  return (
    claims.flatMap(({ spellings }) => spellings).reduce((size, key) => size + key.length + KEY_OVERHEAD, 0) <=
    MAX_CODE_SIZE
  );
}

/** The claims whose key means just one field, whatever else is sent. An alias does not: the field's own key outranks it. */
export function simpleClaims(table: KeyTable): Claim[] {
  return table.claims.filter(
    ({ aliasRank, spellings }) => aliasRank === 0 && table.matchWhole(spellings[0]!)?.length === 1,
  );
}

/**
 * A `switch` on the bytes at the position `at`, the longest key first. `onMatch` gives the statement for a claim whose
 * key, with `ending` after it, is there and has this length.
 */
export function keySwitch(
  claims: readonly Claim[],
  ending: string,
  bind: Bind,
  onMatch: (claim: Claim, length: number) => string,
): string {
  const keys = claims.flatMap((claim) =>
    claim.spellings.filter((key) => /^[\w$-]+$/.test(key)).map((key) => [key + ending, claim] as const),
  );
  const tests = new Map<number, string>();
  for (const [key, claim] of keys.sort(([a], [b]) => b.length - a.length))
    tests.set(
      key.charCodeAt(0),
      `${tests.get(key.charCodeAt(0)) ?? ""} if (${restTest(key, bind)}) { ${onMatch(claim, key.length)} }`,
    );
  return `switch (${bind(BYTES)}[at]) { ${[...tests].map(([first, test]) => `case ${first}: ${test} break;`).join("\n")} }`;
}

/** Compares all but the first character of a key, four bytes at a time where it has that many. */
function restTest(key: string, bind: Bind): string {
  const codes = Array.from(key, (char) => char.charCodeAt(0));
  const tests = ["true"];
  for (let next = 1; next < key.length; next += key.length < WORD ? 1 : WORD) {
    // The last word may overlap the one before it.
    const start = Math.min(next, key.length - WORD);
    const word = codes.slice(start, start + WORD).reduceRight((high, code) => (high << 8) | code);
    tests.push(
      start < 0
        ? `${bind(BYTES)}[at + ${next}] === ${codes[next]}`
        : `${bind(WORDS)}.getInt32(at + ${start}, true) === ${word}`,
    );
  }
  return tests.join(" && ");
}
