/**
 * The source of a pattern, for a place that takes no flags and compiles it with one of its own: `u` in JSON Schema,
 * `v` in HTML. A pattern that would mean something else there gives `undefined`.
 */
export function portableSource({ source, flags }: RegExp, theirFlag: "u" | "v"): string | undefined {
  if (/[ims]/.test(flags)) return undefined;
  try {
    new RegExp(source, theirFlag);
    return source;
  } catch {
    return undefined;
  }
}
