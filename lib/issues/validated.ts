import type { ParamIssue } from "./issue";
import { errorFor, type ParamError } from "./param-error";

/**
 * A value, or the issues that stood in its way. Test `ok` to narrow it.
 *
 * @example
 * const result = Search.tryFromQuery("page=2");
 * const page = result.map((search) => search.page).unwrapOr(1);
 */
export type Validated<T> = Valid<T> | Invalid;

/** Both halves share these signatures, so that a method can be called on the union. */
abstract class Outcome<T> {
  /** Passes the value to a step that can fail. */
  abstract andThen<U>(next: (value: T) => Validated<U>): Validated<U>;

  /** The value. Throws the `ParamError` if there is none. */
  abstract unwrap(): T;

  /** The value, or the fallback if there is none. */
  abstract unwrapOr<U>(fallback: U): T | U;

  /** Changes the value, and passes issues along. */
  map<U>(change: (value: T) => U): Validated<U> {
    return this.andThen((value) => valid(change(value)));
  }

  /** Refuses `null` and `undefined`, and nothing else: 0, false and "" are values. */
  notNil(): Validated<NonNullable<T>> {
    return this.andThen((value) =>
      value === null || value === undefined
        ? new Invalid([{ code: "missing", path: [], key: "", message: "The value is missing" }])
        : valid(value),
    );
  }
}

/** The successful half of `Validated`. Make one with `valid(value)`. */
export class Valid<T> extends Outcome<T> {
  readonly ok = true;

  constructor(readonly value: T) {
    super();
  }

  andThen<U>(next: (value: T) => Validated<U>): Validated<U> {
    return next(this.value);
  }

  unwrap(): T {
    return this.value;
  }

  unwrapOr<U>(_fallback: U): T | U {
    return this.value;
  }
}

/** The failed half of `Validated`. Make one with `invalid(message)`. */
export class Invalid extends Outcome<never> {
  readonly ok = false;
  #error: ParamError | undefined;
  /** What was sent, kept in private so that a form can show it again. */
  readonly #sent: unknown;

  constructor(
    readonly issues: readonly ParamIssue[],
    sent?: unknown,
  ) {
    super();
    this.#sent = sent;
  }

  /** @internal */
  static sentIn(result: Invalid): unknown {
    return result.#sent;
  }

  /** The issues as a `ParamError`, built on first use. */
  get error(): ParamError {
    return (this.#error ??= errorFor(this.issues));
  }

  andThen<U>(_next: (value: never) => Validated<U>): Validated<U> {
    return this;
  }

  unwrap(): never {
    throw this.error;
  }

  unwrapOr<U>(fallback: U): U {
    return fallback;
  }
}

/**
 * Wraps a value as a success.
 *
 * @example
 * valid(21).map((n) => n * 2).unwrap(); // 42
 */
export function valid<T>(value: T): Valid<T> {
  return new Valid(value);
}

/**
 * A failure with one issue. A custom converter returns it to refuse a value.
 *
 * @example
 * fromParam: (text) => (text.startsWith("#") ? text : invalid("expected a colour such as #ff8800"))
 */
export function invalid(message: string): Invalid {
  return new Invalid([{ code: "constraint", path: [], key: "", message }]);
}

export function reasonOf(refusal: Invalid): string | undefined {
  return refusal.issues[0]?.message || undefined;
}
