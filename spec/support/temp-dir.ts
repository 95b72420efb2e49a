import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A directory that is new for each test, and what is left in it: its files, and descriptors that are open on them. */
export function useTempDir() {
  const temp = {
    path: "",
    files: () => readdirSync(temp.path),
    leftovers: () => [...temp.files(), ...openPaths().filter((path) => path.startsWith(temp.path))],
  };
  beforeEach(() => {
    temp.path = mkdtempSync(join(tmpdir(), "params-spec-"));
  });
  afterEach(() => rmSync(temp.path, { recursive: true, force: true }));
  return temp;
}

function openPaths() {
  if (!existsSync("/proc/self/fd")) return [];
  return readdirSync("/proc/self/fd").flatMap((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`);
    } catch {
      return [];
    }
  });
}
