// Matches the next segment of a key against the fields of a class.
import { HAS_FAST_PATHS, CHECKS_DECLARATIONS } from "../../edition/edition";
import { takesShortcuts } from "../../edition/fast-paths";
import { ParamDefinitionError } from "../../issues/definition-error";
import { Char } from "../../text/chars";
import { Kind, perModel, type ClassModel, type Field, type Shape } from "../model";
import { isUnion } from "../shape-tests";
import { isWholeBody, routesOf, type Route } from "./routes";
import { KEY_START, segmentEnd, segmentText } from "./segments";
import { Source, SOURCE_NAMES } from "./sources";
import { commonKeysOf, foldKey, inCase } from "./spelling";

/** A key that a field answers to. */
export interface Claim {
  readonly route: Route;
  /** The key as it is usually spelt, the class's own way first. */
  readonly spellings: readonly string[];
  /** Whether only that spelling matches, and not every one that folds alike. */
  readonly isExact: boolean;
  /** 0 for the field's own key, and from 1 for its aliases. */
  readonly aliasRank: number;
  /** Where the key is a `paramKey`: the table of the fields behind it. */
  readonly behind?: KeyTable;
}

export interface KeyMatch {
  /** More than one only in `fromObject`, where a field of the query and one of the body may share a key. */
  readonly claims: readonly Claim[];
  /** Where the matched key ends. */
  readonly end: number;
}

/** Whether the flattened record or union of a route takes a key that no field answers to. */
export type KeyTaker = (route: Route, source: Source, key: string, at: number) => boolean;

/** The keys of one level of one class in one source. */
export class KeyTable {
  readonly claims: readonly Claim[];
  /** The flattened records and unions, which have no key of their own. */
  readonly keyless: readonly Route[];
  readonly isEmpty: boolean;
  /** How many segments the longest key spans: `hub.mode` is two. */
  readonly span: number;
  private readonly spelt = new Map<string, Claim[]>();
  private readonly folded = new Map<string, Claim[]>();
  /** A bit for each letter that a key starts with, which spares most undeclared keys the rest of the match. */
  private initials = 0;

  constructor(
    routes: readonly Route[],
    readonly source: Source,
    /** The `paramKey` that leads here. */
    readonly prefix: string | null = null,
  ) {
    const isHere = (route: Route): boolean => route.prefix === null || prefix !== null;
    const own = routes.filter(isHere);
    this.keyless = own.filter(({ field }) => field.flatten && !isWholeBody(field));
    this.claims = [
      ...own.flatMap((route) => (route.field.flatten ? [] : claimsOf(route, source))),
      ...prefixClaims(
        routes.filter((route) => !isHere(route)),
        source,
      ),
    ];
    this.isEmpty = routes.length === 0;
    this.span = Math.max(1, ...this.claims.map(({ spellings }) => spellings[0]!.split(/[[\].:]/).length));
    if (CHECKS_DECLARATIONS && source !== Source.Object) checkClashes(this, source);
    for (const claim of this.claims) this.add(claim);
    for (const [key, claims] of this.spelt) claims.push(...(this.folded.get(foldKey(key)) ?? []));
  }

  private add(claim: Claim): void {
    const key = foldKey(claim.spellings[0]!);
    if (!claim.isExact) this.folded.set(key, [...(this.folded.get(key) ?? []), claim]);
    for (const spelling of claim.spellings) {
      this.spelt.set(spelling, [...(this.spelt.get(spelling) ?? []), ...(claim.isExact ? [claim] : [])]);
      if (HAS_FAST_PATHS) this.initials |= initialBit(spelling.charCodeAt(0)) | initialBit(key.charCodeAt(0));
    }
  }

  /** The longest declared key that follows a place in a key. */
  match(key: string, at: number): KeyMatch | undefined {
    if (at + 1 >= key.length) return undefined;
    if (takesShortcuts() && (this.initials & initialBit(key.charCodeAt(at + 1))) === 0) return undefined;
    const whole = takesShortcuts() && at === KEY_START && this.span === 1 && this.spelt.get(key);
    if (whole) return { claims: whole, end: key.length };
    let found: KeyMatch | undefined;
    for (let end = at, left = this.span; left > 0 && (end = segmentEnd(key, at, end)) >= 0; left--) {
      const name = segmentText(key, at, end);
      const claims = this.spelt.get(name) ?? this.folded.get(foldKey(name));
      if (claims) found = { claims, end };
    }
    return found;
  }

  /** The claims on a key that ends at its field. One that goes on below a field has none, and an undeclared one `undefined`. */
  matchWhole(key: string): readonly Claim[] | undefined {
    const match = this.match(key, KEY_START);
    return match && (match.end === key.length ? match.claims : []);
  }

  /** The flattened unions that know a key which `match` did not, or else the flattened records, which take any. */
  keylessFor(key: string, at: number): readonly Route[] {
    if (this.keyless.length === 0) return this.keyless;
    const takers = this.keyless.filter((route) =>
      (route.field.shape.parts.keyTaker as KeyTaker)(route, this.source, key, at),
    );
    const unions = takers.filter(({ field }) => isUnion(field.shape));
    return unions.length > 0 ? unions : takers;
  }
}

/** The two cases of an ASCII letter share a bit. All that is beyond ASCII has one bit. */
function initialBit(code: number): number {
  return code < Char.FirstWide ? 1 << (code & 31) : 1;
}

function claimsOf(route: Route, source: Source): Claim[] {
  const { field } = route;
  const isHeader = source === Source.Header;
  const exact = (key: string, aliasRank: number): Claim => ({
    route,
    spellings: [isHeader ? key.toLowerCase() : key],
    isExact: true,
    aliasRank,
  });
  const spellings = isHeader ? [inCase(field.name, "kebab")] : commonKeysOf(field);
  return [
    field.key === undefined ? { route, spellings, isExact: false, aliasRank: 0 } : exact(field.key, 0),
    ...(field.parts.aliases ?? []).map((alias, i) => exact(alias, i + 1)),
  ];
}

function prefixClaims(routes: readonly Route[], source: Source): Claim[] {
  return routes.flatMap((route) => {
    const prefix = route.prefix!;
    const behind = routes.filter((other) => foldKey(other.prefix!) === foldKey(prefix));
    if (behind[0] !== route) return [];
    return { route, spellings: [prefix], isExact: false, aliasRank: 0, behind: new KeyTable(behind, source, prefix) };
  });
}

/** The keys of a flattened union's members, which clash with their neighbours' but not with one another. */
function memberClaims(shape: Shape, source: Source): readonly Claim[] {
  if (shape.kind === Kind.Object) return keyTableOf(shape.model, source, false).claims;
  return isUnion(shape) ? shape.members.flatMap((member) => memberClaims(member, source)) : [];
}

function checkClashes({ claims, keyless }: KeyTable, source: Source): void {
  const clash = (field: Field, rival: Field, what: string): never => {
    throw new ParamDefinitionError(
      `${field.fullName}: it and ${rival.fullName} both answer to ${what} in the ${SOURCE_NAMES[source]}; ` +
        "give one of them another key, or pin them to different sources",
    );
  };
  const byFold = new Map<string, Claim[]>();
  const ofMembers = keyless.flatMap(({ field }) => (source === Source.Path ? [] : memberClaims(field.shape, source)));
  [...claims, ...ofMembers].forEach((claim, i) => {
    const key = claim.spellings[0]!;
    const earlier = byFold.get(foldKey(key)) ?? [];
    const rival = earlier.find((other) => !claim.isExact || !other.isExact || other.spellings[0] === key);
    if (rival) clash(claim.route.field, rival.route.field, `the key "${claim.isExact ? key : foldKey(key)}"`);
    if (i < claims.length) byFold.set(foldKey(key), [...earlier, claim]);
  });
  const [first, second] = keyless.filter(({ field }) => field.shape.kind === Kind.Record);
  if (second) clash(second.field, first!.field, "every other key");
}

const tablesOf = /* @__PURE__ */ perModel((): (KeyTable | undefined)[] => []);

export function keyTableOf(model: ClassModel, source: Source, isRoot: boolean): KeyTable {
  return (tablesOf(model)[2 * source + (isRoot ? 1 : 0)] ??= new KeyTable(routesOf(model, source, isRoot), source));
}
