import { spawn } from "node:child_process";
import { once } from "node:events";

/** Node's flags for running TypeScript against the built package, with code generation as this run of the specs has it. */
export function nodeFlags() {
  return [
    "--import",
    "tsx",
    ...(process.env.WITHOUT_CODE_GENERATION ? ["--import", "./spec/support/without-code-generation.mjs"] : []),
  ];
}

/** Starts an example on a free port, and gives its origin once it listens. */
export async function startExample(args, env = {}) {
  const child = spawn(process.execPath, [...nodeFlags(), ...args], { env: { ...process.env, PORT: "0", ...env } });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  const exit = once(child, "exit");
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => resolve(/http:\S+/.exec(chunk)?.[0]));
    exit.then(() => reject(new Error(`The example ended: ${errors}`)));
  });
  return { origin, errors: () => errors, stop: () => (child.kill(), exit) };
}
