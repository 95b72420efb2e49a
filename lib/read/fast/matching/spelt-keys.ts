// Matches a few spellings against the characters of a text, by straight-line comparisons. That is twice as fast as a trie,
// each of whose steps has to wait for the load before it. Unless a key is exact, its first letter may have either case.
import type { Claim, KeyTable } from "../../../model/keys/key-table";
import { CASE_BIT } from "../../../text/chars";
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

interface PlainKey {
  readonly claim: Claim;
  readonly codes: readonly number[];
  /** The code of its first character, with the case bit set. */
  readonly initial: number;
  /** Where the comparison starts, once `initial` has matched. */
  readonly from: number;
}

/** The spellings that need no escape anywhere, the longest first. */
export function plainKeys(claims: readonly Claim[], ending: string): PlainKey[] {
  const plainKey = (claim: Claim, key: string): PlainKey => ({
    claim,
    codes: Array.from(key + ending, (char) => char.charCodeAt(0)),
    initial: key.charCodeAt(0) | CASE_BIT,
    from: !claim.isExact && /^[a-z]/i.test(key) ? 1 : 0,
  });
  return claims
    .flatMap((claim) => claim.spellings.filter((key) => /^[\w$-]+$/.test(key)).map((key) => plainKey(claim, key)))
    .sort((a, b) => b.codes.length - a.codes.length);
}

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
  for (const key of plainKeys(claims, ending))
    tests.set(
      key.initial,
      `${tests.get(key.initial) ?? ""} if (${restTest(text, view, key, bind)}) { ${onMatch(key.claim, key.codes.length)} }`,
    );
  return `switch (${bind(text)}[at] | ${CASE_BIT}) { ${[...tests].map(([initial, test]) => `case ${initial}: ${test} break;`).join("\n")} }`;
}

/**
 * Compares the characters of a key, four at a time where it has that many. In UTF-16, four ASCII characters are the bits
 * of an ordinary double, which no other bits are equal to.
 */
function restTest(text: Characters, view: DataView, { codes, from }: PlainKey, bind: Bind): string {
  const size = text.BYTES_PER_ELEMENT;
  const wanted = new DataView((size === 1 ? Uint8Array : Uint16Array).from(codes).buffer);
  const load = size === 1 ? "getInt32" : "getFloat64";
  const hasWord = codes.length - from >= WORD;
  const tests = ["true"];
  for (let next = from; next < codes.length; next += hasWord ? WORD : 1) {
    // The last word may overlap the one before it.
    const start = size * Math.min(next, codes.length - WORD);
    tests.push(
      hasWord
        ? `${bind(view)}.${load}(${size} * at + ${start}, true) === ${wanted[load](start, true)}`
        : `${bind(text)}[at + ${next}] === ${codes[next]}`,
    );
  }
  return tests.join(" && ");
}
