import { ParamDefinitionError } from "../issues/definition-error";
import { perModel, type ClassModel, type Field } from "./class-model";
import { generate } from "./code-generation";
import { Char } from "./chars";
import { KeyCursor } from "./key-cursor";
import { foldKey, KeyTrie } from "./key-trie";
import { Channel, CHANNELS } from "./channels";
import { routesOf, type Route } from "./routes";
import { commonKeysOf } from "./spelling";
import { speltKeyMatcher, type KeyMatcher } from "./spelt-keys";

/** What a key leads to: a field, or, for a `paramKey`, the table of the fields behind it. */
export class Target {
  /** A second field with the same key. `fromObject` fills both where one is pinned to the query and one to the body. */
  twin: Target | undefined = undefined;
  /** The table of the class that the field holds, once a reader has looked it up. */
  inner: KeyTable | undefined = undefined;
  /** The field's index, if it is a leaf of this very class. Otherwise -1. */
  readonly leafIndex: number;

  constructor(
    readonly field: Field,
    readonly via: readonly Field[] | undefined,
    readonly prefixed: KeyTable | undefined,
  ) {
    this.leafIndex = field.shape.isLeaf && !via && !prefixed ? field.index : -1;
  }
}

interface Claim {
  readonly key: string;
  readonly exact: boolean;
  readonly target: Target;
}

/** Both are in characters of keys. The bound leaves room for about 100 fields. */
const MAX_CODE_SIZE = 4000;
const KEY_OVERHEAD = 8;

/** The keys of one level of one class in one channel. */
export class KeyTable {
  readonly isEmpty: boolean;
  private readonly claims: readonly Claim[];
  /** Whether a key holds a dot, a colon or a bracket, and so may run on past a shorter one. */
  private readonly hasLongKeys: boolean;
  /** They wait for the first key, as a class that only reads JSON may never need them. */
  private tolerant: KeyTrie<Target> | undefined = undefined;
  private exact: KeyTrie<Target> | undefined = undefined;
  private spelt: KeyMatcher<Target> | undefined = undefined;

  constructor(
    routes: readonly Route[],
    channel: Channel,
    /** The `paramKey` that leads here. */
    readonly prefix: string | null = null,
  ) {
    this.claims = claimsOf(routes, channel, prefix);
    if (channel !== Channel.Object) checkClashes(this.claims, channel);
    this.isEmpty = this.claims.length === 0;
    this.hasLongKeys = this.claims.some(({ key }) => /[[\].:]/.test(key));
  }

  private buildTries(): KeyTrie<Target> {
    // Folding does not lead back to every letter, as İ and a last Σ show. So a name beyond ASCII also matches as it is spelt.
    const names = this.targets.flatMap((target) =>
      spellingsOf(target)
        .filter((key) => /[^ -~]/.test(key))
        .map((key) => [key, target] as const),
    );
    const exact = new Map([...names, ...keyed(this.claims.filter((claim) => claim.exact))]);
    if (exact.size > 0) this.exact = new KeyTrie(exact, false);
    return (this.tolerant = new KeyTrie(keyed(this.claims.filter((claim) => !claim.exact)), true));
  }

  /** Takes the longest declared key at the cursor. If there is none, the cursor stays. */
  match(cursor: KeyCursor): Target | undefined {
    const start = cursor.at;
    const tolerant = (this.tolerant ?? this.buildTries()).match(cursor);
    if (this.exact === undefined || (tolerant && !this.hasLongKeys)) return tolerant;
    const tolerantEnd = cursor.at;
    cursor.at = start;
    const exact = this.exact.match(cursor);
    if (cursor.at > tolerantEnd) return exact;
    cursor.at = tolerantEnd;
    return tolerant;
  }

  /** The target of a key that is one segment. A flat key, which goes on below its target, gives `null`. */
  matchWhole(key: string): Target | null | undefined {
    const cursor = new KeyCursor();
    cursor.start(key, 0, false);
    const target = this.match(cursor);
    return target && cursor.peek() !== Char.End ? null : target;
  }

  /** A quick `match` in `BYTES`, which may find nothing where that would. The caller checks that a segment ends after it. */
  matchBytes(cursor: { at: number }): Target | undefined {
    if (this.hasLongKeys) return undefined;
    return (this.spelt ??= this.buildSpelt())(cursor) ?? (this.tolerant ?? this.buildTries()).matchBytes(cursor);
  }

  private buildSpelt(): KeyMatcher<Target> {
    const matcher = this.fitsInCode
      ? generate<KeyMatcher<Target>>(() => speltKeyMatcher(this.targets, spellingsOf))
      : undefined;
    return matcher ?? (() => undefined);
  }

  /** V8 never optimises a function past a certain size, and code for that many keys would be ten times slower than none. */
  get fitsInCode(): boolean {
    return (
      [...new Set(this.targets.flatMap(spellingsOf))].reduce((size, key) => size + key.length + KEY_OVERHEAD, 0) <=
      MAX_CODE_SIZE
    );
  }

  get targets(): Target[] {
    return this.claims.map(({ target }) => target);
  }
}

/** The keys that most clients send for a target, the class's own first. */
export function spellingsOf({ prefixed, field }: Target): string[] {
  return prefixed ? [prefixed.prefix!] : commonKeysOf(field);
}

function claimsOf(routes: readonly Route[], channel: Channel, ownPrefix: string | null): Claim[] {
  const claims: Claim[] = [];
  const prefixes = new Set<string>();
  for (const { field, via, prefix } of routes) {
    if (prefix === null || ownPrefix !== null) {
      const target = new Target(field, via.length > 0 ? via : undefined, undefined);
      const exact = channel === Channel.Header ? field.key?.toLowerCase() : field.key;
      claims.push({ key: exact ?? foldKey(field.name), exact: exact !== undefined, target });
    } else if (!prefixes.has(foldKey(prefix))) {
      const key = foldKey(prefix);
      prefixes.add(key);
      const behind = routes.filter((route) => route.prefix !== null && foldKey(route.prefix) === key);
      const target = new Target(field, undefined, new KeyTable(behind, channel, prefix));
      claims.push({ key, exact: false, target });
    }
  }
  return claims;
}

function overlap(a: Claim, b: Claim): boolean {
  return a.exact && b.exact ? a.key === b.key : foldKey(a.key) === foldKey(b.key);
}

function checkClashes(claims: readonly Claim[], channel: Channel): void {
  const byFold = new Map<string, Claim[]>();
  for (const claim of claims) {
    const earlier = byFold.get(foldKey(claim.key)) ?? [];
    const rival = earlier.find((other) => overlap(claim, other));
    if (rival) {
      const { field } = claim.target;
      throw new ParamDefinitionError(
        `${field.label}: it and ${rival.target.field.label} both answer to the key "${claim.key}" in the ${CHANNELS[channel]}; ` +
          "give one of them another key, or pin them to different sources",
      );
    }
    byFold.set(foldKey(claim.key), [...earlier, claim]);
  }
}

function keyed(claims: readonly Claim[]): Map<string, Target> {
  const targets = new Map<string, Target>();
  for (const { key, target } of claims) {
    target.twin = targets.get(key);
    targets.set(key, target);
  }
  return targets;
}

const tablesOf = /* @__PURE__ */ perModel(() => new Array<KeyTable | undefined>(2 * CHANNELS.length).fill(undefined));

export function keyTableOf(model: ClassModel, channel: Channel, isRoot: boolean): KeyTable {
  return (tablesOf(model)[2 * channel + (isRoot ? 1 : 0)] ??= new KeyTable(routesOf(model, channel, isRoot), channel));
}
