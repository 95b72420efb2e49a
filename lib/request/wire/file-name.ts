/** A client's file name, which must never act as a path. */
export function baseName(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1).replaceAll("\0", "");
  return base === "." || base === ".." ? "" : base;
}

/** The file, or a copy of it if its name could act as a path. */
export function withBaseName(file: File): File {
  const name = baseName(file.name);
  return name === file.name ? file : new File([file], name, { type: file.type });
}
