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
 * Compiles a function expression that may refer to the given bindings, or gives `undefined` where that is forbidden.
 * The source is built from declarations alone, never from a request.
 */
export function generate<F>(bindings: Record<string, unknown>, source: string): F | undefined {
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
