// The keys of each class, as the scan of pairs matches them.
import { keyTableOf, type Claim, type KeyTable } from "../../../model/keys/key-table";
import type { Source } from "../../../model/keys/sources";
import { perModel, type ClassModel, type Field } from "../../../model/model";
import { BYTES, cursor } from "./ascii-bytes";
import { keyTrie } from "./key-trie";
import { generate, mayGenerate } from "../code-generation";
import { fitsInCode, keySwitch, simpleClaims } from "../matching/spelt-keys";

/** Where a key leads. */
class Target {
  /** The index of its field's cell, if that is a single value in this very class. Otherwise -1. */
  readonly leafIndex: number;
  readonly field: Field;
  readonly via: readonly Field[];
  readonly isPrefix: boolean;
  /** The keys behind the prefix, or of the class that the field holds, once a pair has gone there. */
  inner: Level | undefined = undefined;

  constructor(readonly claim: Claim) {
    ({ field: this.field, via: this.via } = claim.route);
    this.isPrefix = claim.behind !== undefined;
    this.leafIndex = this.field.shape.isLeaf && this.via.length === 0 && !this.isPrefix ? this.field.index : -1;
  }
}

/** The keys of one class. */
export class Level {
  readonly targets: ReadonlyMap<Claim, Target>;
  /** Takes a key that is spelt as usual from the cursor. Where it finds none, the cursor may have moved. */
  readonly matchSpelt: () => Target | undefined;

  constructor(readonly table: KeyTable) {
    // Where a declared key holds a dot or a bracket, the first segment does not settle the match.
    const claims = table.span > 1 ? [] : simpleClaims(table);
    this.targets = new Map(claims.map((claim) => [claim, new Target(claim)]));
    this.matchSpelt = mayGenerate()
      ? generatedMatch(fitsInCode(table) ? claims : [], this.targets)
      : keyTrie(this.targets);
  }
}

function generatedMatch(claims: readonly Claim[], targets: Level["targets"]): Level["matchSpelt"] {
  return generate((bind) => {
    const onMatch = (claim: Claim, length: number): string =>
      `${bind(cursor)}.at = at + ${length}; return ${bind(targets.get(claim))};`;
    return `(function () { const { at } = ${bind(cursor)}; ${keySwitch(BYTES, claims, "", bind, onMatch)} })`;
  });
}

const generatedLevels = /* @__PURE__ */ new WeakMap<KeyTable, Level>();
const loopingLevels = /* @__PURE__ */ new WeakMap<KeyTable, Level>();

export function levelOf(table: KeyTable): Level {
  const levels = mayGenerate() ? generatedLevels : loopingLevels;
  if (!levels.has(table)) levels.set(table, new Level(table));
  return levels.get(table)!;
}

const rootLevels = /* @__PURE__ */ perModel((): (Level | undefined)[] => []);

export function rootLevelOf(model: ClassModel, source: Source): Level {
  return (rootLevels(model)[2 * source + (mayGenerate() ? 1 : 0)] ??= levelOf(keyTableOf(model, source, true)));
}
