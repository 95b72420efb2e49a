// A user's project, outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = fileURLToPath(new URL(".", import.meta.url));
export const checkout = join(here, "..");
export const tool = (path) => join(here, "node_modules", path);

export function run(cwd, command, ...args) {
  try {
    const env = { ...process.env, NODE_TEST_CONTEXT: undefined, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 600_000 }).trim();
  } catch (cause) {
    throw new Error(`${command} ${args.join(" ")}\n${cause.stdout}\n${cause.stderr}`, { cause });
  }
}

export const scratch = mkdtempSync(join(tmpdir(), "params-compat-"));

/** Makes a project that has the fixtures, and the package from a tarball or a URL. */
export function createProject(name, source) {
  const folder = join(scratch, name);
  cpSync(join(here, "fixtures"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, private: true, type: "module" }));
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return folder;
}
