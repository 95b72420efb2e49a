import { CHECKS_DECLARATIONS } from "../edition/edition";

/**
 * A mistake in a declaration: the program's fault, never the client's. The message names the class, the field and the fix.
 *
 * @example
 * // ParamDefinitionError: Search.tags: its type cannot be inferred; name a converter, as in @Param(array(String))
 */
export class ParamDefinitionError extends Error {
  override name = "ParamDefinitionError";
}

/** A mistake found where the class and field are not known. `declaredAt` adds them. */
class Misdeclared extends ParamDefinitionError {}

export function misdeclared(problem: string): never {
  throw new Misdeclared(problem);
}

/** The part of an error that says how to mend a mistake of the program's. The build that a page ships has none of these. */
export function advice(text: string): string {
  return CHECKS_DECLARATIONS ? text : "a development build says more";
}

export function declaredAt<T>(place: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw error instanceof Misdeclared ? new ParamDefinitionError(`${place}: ${error.message}`) : error;
  }
}

/** Refuses a misspelt option, which would otherwise switch a check off in silence. */
export function checkOptionNames(what: string, options: object, names: readonly string[]): void {
  const unknown = CHECKS_DECLARATIONS ? Object.keys(options).find((name) => !names.includes(name)) : undefined;
  if (unknown !== undefined) misdeclared(`${what} has no option "${unknown}"; use one of ${names.join(", ")}`);
}

export function checkChoice(option: string, value: unknown, choices: readonly unknown[]): void {
  if (CHECKS_DECLARATIONS && value !== undefined && !choices.includes(value))
    misdeclared(`${option} must be one of ${choices.join(", ")}`);
}

export const MUST_BE_SYNCHRONOUS = "custom code returned a promise; only refineAsync and validateParams may";

/** Spots a promise from custom code, and silences it: the caller reports the mistake instead. */
export function isStrayPromise(result: unknown): boolean {
  if (typeof result !== "object" || result === null || !("then" in result) || typeof result.then !== "function") {
    return false;
  }
  Promise.resolve(result).catch(() => {});
  return true;
}
