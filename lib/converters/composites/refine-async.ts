import type { ParamContext } from "../../model/options";
import { defineConverter, type Converter, type ConverterLike, type Infer } from "../converter";
import type { StandardValidator } from "../standard-schema";
import { refined, testOf } from "./refinements";

/**
 * A rule that may wait, on a database say. It runs after the read, for each value that passed its other rules.
 * `fromRequest` awaits it; any other reader needs `{ async: true }`.
 *
 * @example
 * refineAsync(email(), async (address, { users }) => !(await users.has(address)), "is already taken")
 */
export function refineAsync<C extends ConverterLike>(
  converter: C,
  test: (value: NonNullable<Infer<C>>, context: ParamContext) => boolean | PromiseLike<boolean>,
  message: string,
): Converter<Infer<C>>;
export function refineAsync<C extends ConverterLike>(converter: C, schema: StandardValidator): Converter<Infer<C>>;
export function refineAsync(converter: ConverterLike, rule: unknown, message?: string): Converter<unknown> {
  return defineConverter(() => refined(converter, { test: testOf("refineAsync", rule, message), isAsync: true }));
}
