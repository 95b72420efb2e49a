// Types that are computed from the fields of a params class.
import type { ParamsInstance } from "../model/instances";

/** The names of an instance's fields, without its methods. */
export type FieldName<T> = {
  [K in keyof T]-?: NonNullable<T[K]> extends (...args: never) => unknown ? never : K;
}[Exclude<keyof T, "~source">] &
  string;

/** An instance's fields, without its methods. */
type Fields<T> = { [K in keyof T as K extends FieldName<T> ? K : never]: T[K] };

/** The fields of `partial`. In their type alone, they remember their source, which knows the ones that can be cleared. */
export type PartialFields<T> = Partial<Fields<T>> & { readonly "~source"?: T };

type IsOneType<V, Whole = V> = V extends unknown ? ([Whole] extends [V] ? true : false) : never;

/** A union of classes stays whole, as do a list and a record. */
// prettier-ignore
type DeepPartial<V, Own = NonNullable<V>> =
  false extends IsOneType<Own> ? V
  : [Own] extends [ParamsInstance] ? (Pick<Own, Extract<keyof Own, BaseMethod>> & DeepPartialFields<Own>) | Exclude<V, Own>
  : [Own] extends [Record<string, unknown>] ? (string extends keyof Own ? V : DeepPartialFields<Own> | Exclude<V, Own>)
  : V;

type BaseMethod = "toQuery" | "toFormData" | "toJSONBody" | "toJSON" | "hasParam" | "givenParams";

/** The fields of `partial(Class, { deep: true })`. */
export type DeepPartialFields<T> = { [K in keyof Fields<T>]?: DeepPartial<Fields<T>[K]> } & { readonly "~source"?: T };

/** The fields of `combine`. */
export type CombinedFields<Classes extends readonly unknown[]> = Classes extends readonly [
  new () => infer T,
  ...infer Rest,
]
  ? Fields<T> & CombinedFields<Rest>
  : unknown;

type SourceOf<T> = "~source" extends keyof T ? NonNullable<T["~source"]> : unknown;
type Declared<T, K extends keyof T> = K extends keyof SourceOf<T> ? SourceOf<T>[K] : T[K];
type GivenValue<V> = V extends undefined
  ? null
  : V extends ParamsInstance | Record<string, unknown>
    ? GivenObject<V>
    : V;
type GivenObject<V> = string extends keyof V ? V : GivenParams<V>;

/**
 * What `givenParams()` returns: just the fields that were sent, with `null` for one that was cleared.
 *
 * @example
 * const patch: GivenParams<EditUser> = { bio: null };
 */
export type GivenParams<T> = { [K in FieldName<T>]?: GivenValue<Declared<T, K>> };

// prettier-ignore
type ValueFor<V> =
  V extends ParamsInstance ? ParamValues<V>
  : V extends readonly unknown[] ? { readonly [I in keyof V]: ValueFor<V[I]> }
  : V extends Record<string, unknown> ? { readonly [K in keyof V]?: ValueFor<V[K]> | null }
  : V;

/**
 * What `fromValues` takes: typed values by property name, with plain objects for nested classes.
 *
 * @example
 * const row: ParamValues<EditUser> = { name: "Ada", bio: null };
 */
export type ParamValues<T> = { readonly [K in FieldName<T>]?: ValueFor<T[K]> | null };

type Leaf = Date | URL | File | number | bigint | boolean | string;

// prettier-ignore
type InputFor<V> =
  V extends Leaf ? V | string | (V extends bigint | Date ? number : never)
  : V extends ParamsInstance ? ParamInput<V>
  : V extends readonly unknown[] ? { [I in keyof V]: InputFor<V[I]> }
  : V extends Record<string, unknown> ? (string extends keyof V ? { [key: string]: unknown } : ParamInput<V>)
  : V extends null | undefined ? V
  : unknown;

/**
 * What `standardSchema` takes, for a form library to check field names against: values or their text, by property name.
 *
 * @example
 * const defaultValues: ParamInput<SignUp> = { name: "", age: "18" };
 */
export type ParamInput<T> = { [K in FieldName<T>]?: InputFor<T[K]> | null };
