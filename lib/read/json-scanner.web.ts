// The scanner is made of generated code, which the build for browsers and edge workers does without.
import type { Run } from "./run";

export function scanJson(_text: string, _run: Run): unknown {
  return undefined;
}
