// Matches keys in `BYTES` where code may not be generated.
import type { Claim } from "../../../model/keys/key-table";
import { CASE_BIT } from "../../../text/chars";
import { plainKeys } from "../matching/spelt-keys";
import { BYTES, cursor } from "./ascii-bytes";

/** Each state has a row, with the next state for each ASCII character. State 0 is the start, to which none leads. */
const ROW_BITS = 7;
/** The keys that this leaves no room for are left to the plain match. */
const MAX_STATES = 4096;

/** Its function takes the longest run of characters at the cursor that starts a key. If that is all of one, it has a target. */
export function keyTrie<Target>(targetsByClaim: ReadonlyMap<Claim, Target>): () => Target | undefined {
  const targets: (Target | undefined)[] = [undefined];
  const links = new Map<number, number>();
  const add = (codes: readonly number[], claim: Claim): void => {
    if (targets.length + codes.length > MAX_STATES) return;
    let state = 0;
    for (const code of codes) {
      const link = (state << ROW_BITS) | code;
      if (!links.has(link)) links.set(link, targets.push(undefined) - 1);
      state = links.get(link)!;
    }
    targets[state] = targetsByClaim.get(claim);
  };
  for (const { codes, claim, from } of plainKeys([...targetsByClaim.keys()], "")) {
    add(codes, claim);
    if (from > 0) add(codes.with(0, codes[0]! ^ CASE_BIT), claim);
  }
  const rows = new Uint16Array(targets.length << ROW_BITS);
  for (const [link, state] of links) rows[link] = state;
  return () => targets[walk(rows)];
}

/** Gives the last state. It is no closure, as V8 would then load each constant anew for each character. */
function walk(rows: Uint16Array): number {
  let { at } = cursor;
  let state = 0;
  for (let next; (next = rows[(state << ROW_BITS) | BYTES[at]!]!) !== 0; at++) state = next;
  cursor.at = at;
  return state;
}
