/** The source of an expression, and the values that it may refer to. */
export type Code = readonly [bindings: Record<string, unknown>, source: string];

let isAllowed = true;
let generated = 0;

/**
 * Stops the library from calling `new Function`, which a strict Content Security Policy reports even when it is caught.
 * Call it before the first read. Results stay the same; reading is a little slower.
 *
 * @example
 * disableCodeGeneration();
 */
export function disableCodeGeneration(): void {
  isAllowed = false;
}

/**
 * Compiles code, or gives `undefined` where that is forbidden.
 * The source is built from declarations alone, never from a request.
 */
export function generate<F>(describe: () => Code): F | undefined {
  if (!isAllowed) return undefined;
  const [bindings, source] = describe();
  // Describing may have made an attempt of its own.
  if (!isAllowed) return undefined;
  try {
    // Constants let V8 inline what they name. The serial number stops it from sharing feedback between equal sources.
    const body = `"use strict"; const { ${Object.keys(bindings).join(", ")} } = bindings; return ${source}; // ${generated++}`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the one place that generates code
    return (new Function("bindings", body) as (bound: typeof bindings) => F)(bindings);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isAllowed = false;
    return undefined;
  }
}
