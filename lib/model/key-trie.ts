import { BYTES } from "./ascii-bytes";
import { Char } from "./chars";
import type { KeyCursor } from "./key-cursor";

const DEAD = 0;
const START = 1;
/** A row has a cell for each of the 2^7 ASCII characters. */
const ROW = 7;
const CODE_POINTS = 0x110001;
/** Characters that mean something in a key or in urlencoded text. Only the cursor can tell what. */
const SYNTAX = "%&+=[].:";

/** A key with its letter case, and any `_` or `-` after its first other character, taken out. */
export function foldKey(key: string): string {
  const lead = /^[_-]*/.exec(key)![0];
  return lead + key.slice(lead.length).replace(/[_-]/g, "").toLowerCase();
}

/**
 * Matches the segment at a cursor against a set of keys: a transition table over character codes.
 * A tolerant trie takes keys that `foldKey` made, and accepts every spelling that folds to one of them.
 */
export class KeyTrie<T> {
  /** The transitions on ASCII characters that stand for themselves. */
  private readonly plain: Uint16Array | Uint32Array;
  /** Those on syntax and on characters beyond ASCII. */
  private readonly rare = new Map<number, number>();
  private readonly targets: (T | undefined)[] = [undefined, undefined];

  constructor(keys: ReadonlyMap<string, T>, tolerant: boolean) {
    const states = [...keys.keys()].join("").length + 2;
    this.plain = new (states <= 0xffff ? Uint16Array : Uint32Array)(states << ROW);
    for (const [key, target] of keys) this.add(key, target, tolerant);
  }

  private add(key: string, target: T, tolerant: boolean): void {
    let state = START;
    for (const char of key) {
      const next = this.step(state, char.codePointAt(0)!) || this.targets.push(undefined) - 1;
      this.link(state, char, next);
      if (tolerant && char.toUpperCase().toLowerCase() === char) this.link(state, char.toUpperCase(), next);
      if (tolerant && char !== "_" && char !== "-") for (const ignored of "_-") this.link(next, ignored, next);
      state = next;
    }
    this.targets[state] = target;
  }

  private link(state: number, char: string, next: number): void {
    const code = char.codePointAt(0)!;
    if (code < Char.FirstWide && !SYNTAX.includes(char)) this.plain[(state << ROW) | code] = next;
    else this.rare.set(state * CODE_POINTS + code, next);
  }

  private step(state: number, code: number): number {
    if (code === Char.End) return DEAD;
    const next = code < Char.FirstWide ? this.plain[(state << ROW) | code]! : DEAD;
    return next !== DEAD || this.rare.size === 0 ? next : (this.rare.get(state * CODE_POINTS + code) ?? DEAD);
  }

  /** Takes the longest key that ends with a segment: `hub.mode` goes before `hub`. If there is none, the cursor stays. */
  match(cursor: KeyCursor): T | undefined {
    let found: T | undefined;
    let foundEnd = cursor.at;
    for (let state = START; state !== DEAD; cursor.at = cursor.after) {
      const code = cursor.peek();
      const target = this.targets[state];
      const end = target === undefined ? -1 : cursor.segmentEnd(code);
      if (end >= 0) {
        found = target;
        foundEnd = end;
      }
      state = this.step(state, code);
    }
    cursor.at = foundEnd;
    return found;
  }

  /** Takes from `BYTES` the longest run of plain characters that begins a key. If it is all of one, that is the match. */
  matchBytes(cursor: { at: number }): T | undefined {
    const { plain } = this;
    let { at } = cursor;
    let state = START;
    for (let next; (next = plain[(state << ROW) | BYTES[at]!]!) !== DEAD; at++) state = next;
    cursor.at = at;
    return this.targets[state];
  }
}
