// Compares results, and what the fast paths give with what the plain path does.
import assert from "node:assert/strict";
import * as p from "http-params-serializable";
import { allowFastPaths, fastPaths } from "../../lib/edition/fast-paths";

/** A value as plain data that keeps its class and tells 0 from -0, for a comparison that works across Jest's realms. */
function canonical(value) {
  if (typeof value !== "object" || value === null)
    return `${typeof value} ${Object.is(value, -0) ? "-0" : String(value)}`;
  if (value instanceof Date || value instanceof URL) return `${value.toJSON()}`;
  if (Array.isArray(value) || value instanceof Set) return [Array.isArray(value), ...Array.from(value, canonical)];
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return [
    value instanceof p.ParamSerializable,
    ...entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, member]) => [key, canonical(member)]),
  ];
}

export function assertSame(actual, expected, wire) {
  assert.equal(
    JSON.stringify(canonical(actual)),
    JSON.stringify(canonical(expected)),
    `${wire}\n${JSON.stringify(canonical(actual))}\n${JSON.stringify(canonical(expected))}`,
  );
}

const outcome = (result) => (result.ok ? [result.value, result.value.givenParams()] : result.issues);

/** What an action gives or throws, as plain data. */
export function settle(action) {
  try {
    const result = action();
    return canonical(typeof result?.ok === "boolean" ? outcome(result) : result);
  } catch (error) {
    return String(error);
  }
}

export const FAST_WAYS = ["all", "not generated"];

/** The plain path is the oracle: with every fast path off, an action must give just the same. */
export function assertAsPlain(action, input, ways = FAST_WAYS) {
  const wasAllowed = fastPaths();
  try {
    const [plain, ...others] = ["none", ...ways].map(
      (paths) => (allowFastPaths(paths), JSON.stringify(settle(action))),
    );
    for (const fast of others) assert.equal(fast, plain, `${input}\nfast:  ${fast}\nplain: ${plain}`);
  } finally {
    allowFastPaths(wasAllowed);
  }
}
