import { Char } from "./chars";
import type { KeyCursor } from "./key-cursor";

const DEAD = 0;
const START = 1;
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
  private readonly columns = new Map<number, number>();
  /** `columns` again, for the ASCII characters that stand for themselves. The others have column 0, which is dead. */
  private readonly plainColumns = new Uint16Array(Char.FirstWide);
  /** A state is a row, whose width is a power of two so that finding it takes a shift. */
  private readonly shift: number;
  private readonly transitions: Uint32Array;
  private readonly targets: (T | undefined)[] = [undefined, undefined];
  /** Whether a key holds syntax, as `hub.mode` does, so that a longer match may lie past the end of a segment. */
  private readonly spansSegments: boolean;

  constructor(keys: ReadonlyMap<string, T>, tolerant: boolean) {
    const letters = [...keys.keys()].join("");
    const alphabet = [...new Set(tolerant ? `${letters}_-` : letters)];
    alphabet.forEach((char, index) => {
      for (const spelling of tolerant ? [char, char.toUpperCase()] : [char]) this.setColumn(spelling, index + 1);
    });
    this.spansSegments = /[[\].:]/.test(letters);
    this.shift = 32 - Math.clz32(alphabet.length);
    this.transitions = new Uint32Array((letters.length + 2) << this.shift);
    for (const [key, target] of keys) this.add(key, target, tolerant);
  }

  private setColumn(char: string, column: number): void {
    if ([...char].length > 1) return;
    const code = char.codePointAt(0)!;
    this.columns.set(code, column);
    if (code < Char.FirstWide && !SYNTAX.includes(char)) this.plainColumns[code] = column;
  }

  private cell(state: number, code: number): number {
    return (state << this.shift) + (this.columns.get(code) ?? 0);
  }

  private add(key: string, target: T, tolerant: boolean): void {
    let state = START;
    for (const char of key) {
      state = this.transitions[this.cell(state, char.codePointAt(0)!)] ||= this.targets.push(undefined) - 1;
      if (!tolerant || char === "_" || char === "-") continue;
      for (const ignored of "_-") this.transitions[this.cell(state, ignored.charCodeAt(0))] = state;
    }
    this.targets[state] = target;
  }

  /** Takes the longest key that ends with a segment. If there is none, the cursor stays. */
  match(cursor: KeyCursor): T | undefined {
    const { plainColumns, transitions, shift } = this;
    const { text } = cursor;
    let { at } = cursor;
    let state = START;
    let found: T | undefined;
    let foundEnd = at;
    while (state !== DEAD) {
      for (; at < text.length; at++) {
        const code = text.charCodeAt(at);
        const next = code < Char.FirstWide ? transitions[(state << shift) + plainColumns[code]!]! : DEAD;
        if (next === DEAD) break;
        state = next;
      }
      cursor.at = at;
      const code = cursor.peek();
      const target = this.targets[state];
      const end = target === undefined ? -1 : cursor.segmentEnd(code);
      if (end >= 0) {
        found = target;
        foundEnd = end;
        if (!this.spansSegments) break;
      }
      state = transitions[this.cell(state, code)]!;
      at = cursor.after;
    }
    cursor.at = foundEnd;
    return found;
  }
}
