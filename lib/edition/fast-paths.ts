// The one switch for every shortcut in the library.
import { HAS_FAST_PATHS } from "./edition";

/** Which fast paths may be taken. The specs read each input in all three ways. */
export type FastPaths = "all" | "not generated" | "none";

let allowed: FastPaths = "all";

export function allowFastPaths(paths: FastPaths): void {
  allowed = paths;
}

export function fastPaths(): FastPaths {
  return allowed;
}

export function takesShortcuts(): boolean {
  return HAS_FAST_PATHS && allowed !== "none";
}

/**
 * Stops the library from calling `new Function`, which a strict Content Security Policy reports even when it is caught.
 * Call it before the first read. Results stay the same, and reading is slower.
 *
 * @example
 * disableCodeGeneration();
 */
export function disableCodeGeneration(): void {
  if (allowed === "all") allowed = "not generated";
}
