// Matches a few exact spellings against the characters of a text, by straight-line comparisons. That is twice as fast as a
// trie, each of whose steps has to wait for the load before it.
import type { Claim, KeyTable } from "../../../model/keys/key-table";
import type { Bind } from "../code-generation";

const WORD = 4;

type Characters = Uint8Array | Uint16Array;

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

/** The spellings that need no escape anywhere, the longest first. */
function plainKeys(claims: readonly Claim[], ending: string): (readonly [string, Claim])[] {
  return claims
    .flatMap((claim) =>
      claim.spellings.filter((key) => /^[\w$-]+$/.test(key)).map((key) => [key + ending, claim] as const),
    )
    .sort(([a], [b]) => b.length - a.length);
}

/** The same as `keySwitch`, with no generated code: it gives the key that is at a position, if any is. */
export function keyLoop<Target>(
  text: Uint8Array,
  claims: readonly Claim[],
  targetOf: (claim: Claim) => Target,
): (at: number) => { readonly codes: readonly number[]; readonly target: Target } | undefined {
  const keys = plainKeys(claims, "").map(([key, claim]) => ({ codes: codesOf(key), target: targetOf(claim) }));
  const byInitial = Array.from({ length: 256 }, (_, initial) => keys.filter(({ codes }) => codes[0] === initial));
  return (at) => {
    for (const key of byInitial[text[at]!]!) {
      const { codes } = key;
      let matched = 1;
      while (matched < codes.length && text[at + matched] === codes[matched]) matched++;
      if (matched === codes.length) return key;
    }
    return undefined;
  };
}

const codesOf = (key: string): number[] => Array.from(key, (char) => char.charCodeAt(0));

/**
 * A `switch` on the characters at the position `at`, the longest key first. `onMatch` gives the statement for a claim whose
 * key, with `ending` after it, is there and has this length.
 */
export function keySwitch(
  text: Characters,
  claims: readonly Claim[],
  ending: string,
  bind: Bind,
  onMatch: (claim: Claim, length: number) => string,
): string {
  const view = new DataView(text.buffer);
  const tests = new Map<number, string>();
  for (const [key, claim] of plainKeys(claims, ending))
    tests.set(
      key.charCodeAt(0),
      `${tests.get(key.charCodeAt(0)) ?? ""} if (${restTest(text, view, key, bind)}) { ${onMatch(claim, key.length)} }`,
    );
  return `switch (${bind(text)}[at]) { ${[...tests].map(([first, test]) => `case ${first}: ${test} break;`).join("\n")} }`;
}

/**
 * Compares all but the first character of a key, four at a time where it has that many. In UTF-16, four ASCII
 * characters are the bits of an ordinary double, which no other bits are equal to.
 */
function restTest(text: Characters, view: DataView, key: string, bind: Bind): string {
  const size = text.BYTES_PER_ELEMENT;
  const codes = (size === 1 ? Uint8Array : Uint16Array).from(codesOf(key));
  const load = size === 1 ? "getInt32" : "getFloat64";
  const tests = ["true"];
  for (let next = 1; next < key.length; next += key.length < WORD ? 1 : WORD) {
    // The last word may overlap the one before it.
    const start = Math.min(next, key.length - WORD);
    tests.push(
      start < 0
        ? `${bind(text)}[at + ${next}] === ${codes[next]}`
        : `${bind(view)}.${load}(${size} * at + ${size * start}, true) === ${new DataView(codes.buffer)[load](size * start, true)}`,
    );
  }
  return tests.join(" && ");
}
