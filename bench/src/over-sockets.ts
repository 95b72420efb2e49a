import { createWriteStream, mkdtempSync, readdirSync, rmSync } from "node:fs";
import type { RequestListener } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import busboy from "busboy";
import { file, mapping } from "../../dist/index.mjs";
import * as legacy from "./decorated.js";
import { withClient } from "./loopback.js";
import * as mapped from "./mapped.js";
import { interleave, kept, type Costs } from "./race.js";

/** Nanoseconds for each of `units`. The client checks every answer. */
function raceHandlers(
  handlers: Record<string, RequestListener>,
  job: object,
  units: number,
  rounds: number,
  tidy?: () => void,
): Promise<Costs> {
  const names = Object.keys(handlers);
  const listeners = Object.values(handlers);
  return withClient(
    "./load-client.js",
    (req, res) => listeners[Number(req.url![1])]!(req, res),
    (send) =>
      interleave(names, rounds, async (name) => {
        const start = performance.now();
        await send({ ...job, path: `/${names.indexOf(name)}` });
        const cost = ((performance.now() - start) * 1e6) / units;
        tidy?.();
        return cost;
      }),
  );
}

function meansOf(costs: readonly number[], size: number): number[] {
  const groups = Array.from({ length: costs.length / size }, (_, i) => costs.slice(i * size, (i + 1) * size));
  return groups.map((group) => group.reduce((sum, cost) => sum + cost) / size);
}

export const races: Record<string, () => Promise<Costs>> = {
  async upload() {
    const tempDir = mkdtempSync(join(tmpdir(), "bench-"));
    const Upload = mapping({ doc: file() });
    const handlers: Record<string, RequestListener> = {
      // Held on to, so that its file is not collected, and removed, while the clock runs.
      mapping: async (req, res) => res.end(String((kept[1] = (await Upload.fromRequest(req, { tempDir })).doc).size)),
      "bare busboy piped to a file": (req, res) =>
        req.pipe(busboy({ headers: req.headers })).on("file", (_name, stream) => {
          const out = stream.pipe(createWriteStream(join(tempDir, "bare")));
          out.on("close", () => res.end(String(out.bytesWritten)));
        }),
    };
    const tidy = (): void => readdirSync(tempDir).forEach((name) => rmSync(join(tempDir, name)));
    return raceHandlers(handlers, { uploadBytes: 100 * 2 ** 20 }, 1, 11, tidy).finally(() =>
      rmSync(tempDir, { recursive: true }),
    );
  },

  async server() {
    const handlers: Record<string, RequestListener> = {
      legacy: async (req, res) => res.end((await legacy.Order.fromRequest(req)).customer.name),
      mapping: async (req, res) => res.end((await mapped.Order.fromRequest(req)).customer.name),
      "a hand-written read and JSON.parse": (req, res) => {
        const chunks: Buffer[] = [];
        req.on("data", (chunk: Buffer) => chunks.push(chunk));
        req.on("end", () => res.end((JSON.parse(Buffer.concat(chunks).toString()) as legacy.Order).customer.name));
      },
    };
    // Short turns keep the machine's drift out of a round. A round is ten of them, so that it has its share of collections.
    const turns = Object.entries(await raceHandlers(handlers, { requests: 500 }, 500, 310));
    return Object.fromEntries(turns.map(([name, costs]) => [name, meansOf(costs, 10)]));
  },
};
