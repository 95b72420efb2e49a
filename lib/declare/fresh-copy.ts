import { hasTag, isDate, isDictionary, isSearchParams, isURL } from "../model/brands";
import { isModelled } from "../model/instances";

/** Like an initializer, a mapping's default must not be shared between instances, at any depth. */
export function freshCopy(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const Class = (Object.getPrototypeOf(value) as object | null)?.constructor as
    (new (from?: unknown) => object) | undefined;
  if (Array.isArray(value)) return value.map(freshCopy);
  if (isDate(value)) return new Date(value);
  if (isURL(value) || isSearchParams(value)) return new Class!(String(value));
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  // A Map gives its entries as lists, so its keys are copied too.
  if (hasTag(value, "[object Set]") || hasTag(value, "[object Map]"))
    return new Class!(Array.from(value as Set<unknown>, freshCopy));
  const isPlain = isDictionary(value) && (!Class || Object.getPrototypeOf(Class.prototype) === null);
  // An object of any other class may have private state, and so cannot be copied. Give a function as the default for one.
  if (!isPlain && !isModelled(Class)) return value;
  const members = Object.fromEntries(Object.entries(value).map(([name, member]) => [name, freshCopy(member)]));
  return isPlain ? members : Object.assign(new Class!(), members);
}
