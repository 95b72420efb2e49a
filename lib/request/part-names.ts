// The names in a multipart body, as clients escape them.

/** Browsers escape a quote and the line ends, and nothing else: not even the percent sign. */
export function unescapeName(name: string): string {
  return name.replace(/%22|%0A|%0D/g, decodeURIComponent);
}

/** A client's file name, which must never act as a path. */
export function safeFileName(name: string): string {
  const base = unescapeName(name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1)).replaceAll(
    "\0",
    "",
  );
  return base === "." || base === ".." ? "" : base;
}
