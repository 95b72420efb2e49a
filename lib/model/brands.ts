// Values are told apart by their tags. `instanceof` fails across realms, and Jest runs every test in a realm of its own.

function hasTag(value: unknown, tag: string): boolean {
  return typeof value === "object" && value !== null && Object.prototype.toString.call(value) === tag;
}

export function isDate(value: unknown): value is Date {
  return hasTag(value, "[object Date]");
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

/** What a browser sends for a file input that nobody touched. */
export function isUntouchedFile(value: unknown): boolean {
  return hasTag(value, "[object File]") || hasTag(value, "[object Blob]")
    ? (value as File).size === 0 && !(value as File).name
    : false;
}

export type Dictionary = Record<string, unknown>;

/** An object that is a bag of properties: no array, Date, Map or the like. */
export function isDictionary(value: unknown): value is Dictionary {
  return hasTag(value, "[object Object]");
}

/** A property that an object or its class has, but never one that every object has, such as `constructor`. */
export function propertyOf(object: object, name: string): unknown {
  const value = (object as Dictionary)[name];
  return typeof value === "function" && !Object.hasOwn(object, name) ? undefined : value;
}
