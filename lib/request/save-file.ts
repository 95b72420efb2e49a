import { storeFile } from "./platform/platform";

/**
 * Stores an upload. The path holds the whole file or is left as it was, and the `File` stays readable.
 * Build the path yourself: `file.name` is the client's word.
 *
 * @example
 * await saveFile(params.avatar, `uploads/${crypto.randomUUID()}`);
 */
export function saveFile(file: File, path: string): Promise<void> {
  return storeFile(file, path);
}
