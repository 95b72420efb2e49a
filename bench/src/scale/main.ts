// npm run bench:scale [-- part…]. Each part runs in a new process with a heap of 512 MiB.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PARTS: Record<string, () => Promise<void>> = {
  growth: async () => (await import("./growth.js")).measureGrowth("reading"),
  writing: async () => (await import("./growth.js")).measureGrowth("writing"),
  records: async () => (await import("./growth.js")).measureRecords(),
  heap: async () => (await import("./heap.js")).measureHeap(),
  refusals: async () => (await import("./refusals.js")).measureRefusals(),
  upload: async () => (await import("./endurance.js")).measureLargeUpload(),
  requests: async () => (await import("./endurance.js")).measureManyRequests(),
};

const chosen = process.argv.slice(2);
if (globalThis.gc) await PARTS[chosen[0]!]!();
else {
  for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
    const args = ["--max-old-space-size=512", "--expose-gc", fileURLToPath(import.meta.url), name];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
