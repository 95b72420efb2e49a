import { CHECKS_DECLARATIONS } from "../edition/edition";
import { checkOptionNames, misdeclared } from "../issues/definition-error";
import { constraint, tooLarge, type Fault } from "../issues/faults";
import { quote } from "../issues/quote";
import { Kind } from "../model/model";
import { readFile } from "../read/values/file";
import { FILE_WRITER } from "../write/values/leaves";
import { defineConverter, newShape, type Converter } from "./converter";

/** The options of `file()`. */
export interface FileOptions {
  /** In bytes. A larger file gets `too_large`. */
  readonly maxSize?: number;
  /** Media types and extensions, as in HTML: `"image/*,.pdf"`. Both are only the client's word. */
  readonly accept?: string | readonly string[];
}

function matches(file: File, pattern: string): boolean {
  if (pattern.startsWith(".")) return file.name.toLowerCase().endsWith(pattern);
  const type = file.type.split(";")[0]!.trim();
  return pattern === "*/*" || (pattern.endsWith("/*") ? type.startsWith(pattern.slice(0, -1)) : type === pattern);
}

/**
 * An upload, as a standard `File`.
 *
 * @example
 * optional(file({ accept: "image/*", maxSize: 2_000_000 }))
 */
export function file(options: FileOptions = {}): Converter<File> {
  return defineConverter(() => {
    checkOptionNames("file()", options, ["maxSize", "accept"]);
    const { maxSize } = options;
    if (CHECKS_DECLARATIONS && maxSize !== undefined && !(maxSize >= 0))
      misdeclared("maxSize must be a number of bytes");
    const patterns = options.accept
      ?.toString()
      .split(",")
      .map((pattern) => pattern.trim().toLowerCase());
    if (CHECKS_DECLARATIONS && patterns?.some((pattern) => !/^\..|.\/./.test(pattern)))
      misdeclared('accept must list types or extensions, as in "image/*,.pdf"');
    const accept = patterns?.join(",");
    const check = (upload: File): Fault | undefined => {
      if (maxSize !== undefined && upload.size > maxSize) return tooLarge("maxSize", maxSize);
      if (!patterns || patterns.some((pattern) => matches(upload, pattern))) return undefined;
      const received = upload.type === "" ? "it has no type" : `its type is ${quote(upload.type)}`;
      return constraint("accept", `must be a file of type ${patterns.join(" or ")}, but ${received}`, {
        accept,
        value: upload.type,
      });
    };
    return newShape(Kind.File, "File", readFile, FILE_WRITER, { options: { maxSize, accept, check } });
  });
}
