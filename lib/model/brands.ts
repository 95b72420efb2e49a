// Values are told apart by their tags. `instanceof` fails across realms, and Jest runs every test in a realm of its own.

export function hasTag(value: unknown, tag: string): boolean {
  return typeof value === "object" && value !== null && Object.prototype.toString.call(value) === tag;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, "[object Date]");
}

export function isURL(value: unknown): value is URL {
  return hasTag(value, "[object URL]");
}

export function isSearchParams(value: unknown): value is URLSearchParams {
  return hasTag(value, "[object URLSearchParams]");
}

export function isFormData(value: unknown): value is FormData {
  return hasTag(value, "[object FormData]");
}

export function isBytes(value: unknown): value is Uint8Array {
  return hasTag(value, "[object Uint8Array]");
}

/** Bun tags a File as a Blob. */
export function isFile(value: unknown): value is File {
  return hasTag(value, "[object File]") || (hasTag(value, "[object Blob]") && typeof (value as File).name === "string");
}

/** Whether a file with no bytes is an input that nobody touched. A browser gives it no name, and React "undefined". */
export function isPlaceholder(name: string | undefined, type: string): boolean {
  return !name || (name === "undefined" && type === "application/octet-stream");
}

export function isUntouchedFile(value: unknown): boolean {
  const file = value as File;
  const isBlob = hasTag(value, "[object File]") || hasTag(value, "[object Blob]");
  return isBlob && file.size === 0 && isPlaceholder(file.name, file.type);
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && typeof (value as Partial<PromiseLike<unknown>> | null)?.then === "function";
}

export type Dictionary = Record<string, unknown>;

/** An object that is a bag of properties: no array, Date, Map or the like. */
export function isDictionary(value: unknown): value is Dictionary {
  // Most are plain, and that test takes a fifth of the time of the tag's.
  return (value as object | null | undefined)?.constructor === Object || hasTag(value, "[object Object]");
}

/** A property that an object or its class has, but never one that every object has, such as `constructor`. */
export function propertyOf(object: object, name: string): unknown {
  const value = (object as Dictionary)[name];
  return typeof value === "function" && !Object.hasOwn(object, name) ? undefined : value;
}

/** Sets a property of a new object. Assigning would throw at a member of a frozen `Object.prototype`. */
export function defineValue(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}
