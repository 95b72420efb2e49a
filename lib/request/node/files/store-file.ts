// Node loads `promises` at its first use, which an import of "node:fs/promises" would bring forward.
import { constants, promises as fs } from "node:fs";
import { dirname, join } from "node:path";
import { homes } from "./uploads";

export function storeFile(file: File, path: string): Promise<void> {
  const save = writeThenRename(file, path);
  homes.get(file)?.uploads.holdFor(save);
  return save;
}

async function writeThenRename(file: File, path: string): Promise<void> {
  const staged = join(dirname(path), `.${crypto.randomUUID()}.part`);
  const home = homes.get(file);
  try {
    await fs.writeFile(staged, home ? "" : file.stream(), { flag: "wx" });
    if (home) {
      // A copy, since a hard link would share the temporary file's private mode, and any later change.
      const { mode } = await fs.stat(staged);
      await fs.copyFile(home.path, staged, constants.COPYFILE_FICLONE).catch(explainRemoval);
      await fs.chmod(staged, mode);
    }
    await fs.rename(staged, path);
  } catch (error) {
    await fs.rm(staged, { force: true }).catch(() => {});
    throw error;
  }
}

function explainRemoval(cause: NodeJS.ErrnoException): never {
  if (cause.code !== "ENOENT") throw cause;
  throw new Error("The upload's temporary file is gone: save it before the response ends, or pass keepFiles: true", {
    cause,
  });
}
