import { ParamDefinitionError } from "../issues/definition-error";
import { perModel, type ClassModel, type Field } from "./class-model";
import type { KeyCursor } from "./key-cursor";
import { foldKey, KeyTrie } from "./key-trie";
import { Channel, CHANNELS } from "./channels";
import { routesOf, type Route } from "./routes";

/** What a key leads to: a field, or, for a `paramKey`, the table of the fields behind it. */
export interface Target {
  readonly field: Field;
  readonly via: readonly Field[] | undefined;
  readonly prefixed: KeyTable | undefined;
  /** A second field with the same key. `fromObject` fills both where one is pinned to the query and one to the body. */
  twin: Target | undefined;
}

interface Claim {
  readonly key: string;
  readonly exact: boolean;
  readonly target: Target;
}

/** The keys of one level of one class in one channel. */
export class KeyTable {
  readonly isEmpty: boolean;
  private readonly exact: KeyTrie<Target> | undefined;
  private readonly tolerant: KeyTrie<Target>;
  private readonly hasLongKeys: boolean;

  constructor(
    routes: readonly Route[],
    channel: Channel,
    /** The `paramKey` that leads here. */
    readonly prefix: string | null = null,
  ) {
    const claims = claimsOf(routes, channel, prefix);
    if (channel !== Channel.Object) checkClashes(claims, channel);
    const exact = keyed(claims.filter((claim) => claim.exact));
    this.isEmpty = claims.length === 0;
    this.exact = exact.size > 0 ? new KeyTrie(exact, false) : undefined;
    this.tolerant = new KeyTrie(keyed(claims.filter((claim) => !claim.exact)), true);
    this.hasLongKeys = claims.some(({ key, exact }) => !exact && /[[.:]/.test(key));
  }

  /** Takes the declared key at the cursor. If there is none, the cursor stays. */
  match(cursor: KeyCursor): Target | undefined {
    if (this.exact === undefined) return this.tolerant.match(cursor);
    const start = cursor.at;
    const exact = this.exact.match(cursor);
    if (exact && !this.hasLongKeys) return exact;
    const exactEnd = cursor.at;
    cursor.at = start;
    const tolerant = this.tolerant.match(cursor);
    if (cursor.at > exactEnd) return tolerant;
    cursor.at = exactEnd;
    return exact;
  }
}

function claimsOf(routes: readonly Route[], channel: Channel, ownPrefix: string | null): Claim[] {
  const claims: Claim[] = [];
  const prefixes = new Set<string>();
  for (const { field, via, prefix } of routes) {
    if (prefix === null || ownPrefix !== null) {
      const target = { field, via: via.length > 0 ? via : undefined, prefixed: undefined, twin: undefined };
      const exact = channel === Channel.Header ? field.key?.toLowerCase() : field.key;
      claims.push({ key: exact ?? foldKey(field.name), exact: exact !== undefined, target });
    } else if (!prefixes.has(foldKey(prefix))) {
      const key = foldKey(prefix);
      prefixes.add(key);
      const behind = routes.filter((route) => route.prefix !== null && foldKey(route.prefix) === key);
      const target = { field, via: undefined, prefixed: new KeyTable(behind, channel, prefix), twin: undefined };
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
