import { CHECKS_DECLARATIONS } from "../edition/edition";
import { checkOptionNames, misdeclared } from "../issues/definition-error";

/** How much a request may hold. Exactly at a limit is accepted; past it comes `too_large`. */
export interface ParamLimits {
  /** Bytes of a body after decompression, files aside. Default 8 MiB. */
  readonly bodyBytes?: number;
  /** Bytes of one file. Default 100 MiB. */
  readonly fileBytes?: number;
  /** Bytes of all files, drained ones too. Default 1 GiB. */
  readonly uploadBytes?: number;
  /** File parts. Default 1,000. */
  readonly files?: number;
  /** Pairs, parts, and list gaps filled with null. Default 100,000. */
  readonly params?: number;
  /** Levels of nesting: `a[b][c]` has two. Default 64. */
  readonly depth?: number;
}

export type Limits = Required<ParamLimits>;

const DEFAULTS: Limits = {
  bodyBytes: 8 * 2 ** 20,
  fileBytes: 100 * 2 ** 20,
  uploadBytes: 2 ** 30,
  files: 1000,
  params: 100_000,
  depth: 64,
};

/** The readers recurse, and this many levels of unions fit the default call stack with room to spare. */
export const MAX_DEPTH = 256;

export function withLimits(own: ParamLimits | undefined, base: Limits = DEFAULTS): Limits {
  if (own === undefined) return base;
  if (CHECKS_DECLARATIONS) checkOptionNames("limits", own, Object.keys(DEFAULTS));
  const limits: Record<string, number> & Limits = { ...base };
  for (const [name, limit] of Object.entries<number | undefined>({ ...own })) {
    if (limit === undefined) continue;
    if (CHECKS_DECLARATIONS && (typeof limit !== "number" || !(limit >= 0)))
      misdeclared(`limits.${name} must be a number, 0 or more`);
    limits[name] = name === "depth" ? Math.min(limit, MAX_DEPTH) : limit;
  }
  return limits;
}

/** Parsing a bigint takes more than linear time, so its length has a bound of its own. */
export const MAX_BIGINT_DIGITS = 4096;
