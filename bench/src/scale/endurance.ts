// A very large upload, and very many requests.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import type { RequestListener } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { file, int, mapping, optional } from "../../../dist/index.mjs";
import { withClient } from "../loopback.js";
import { mebibytes, MIB, report } from "./report.js";

export async function measureLargeUpload(): Promise<void> {
  const Upload = mapping({ doc: file() }, { limits: { fileBytes: 2 ** 30 } });
  const listener: RequestListener = async (req, res) => {
    await using params = await Upload.fromRequest(req);
    res.end(String(params.doc.size));
  };
  const added = await withClient("./load-client.js", listener, async (send) => {
    const before = process.memoryUsage.rss();
    await send({ path: "/", uploadBytes: 2 ** 30 });
    return process.resourceUsage().maxRSS * 1024 - before;
  });
  report(["upload", "peak resident memory added"], [["1 GiB", mebibytes(added), added < 64 * MIB]]);
}

export async function measureManyRequests(): Promise<void> {
  const tempDir = mkdtempSync(join(tmpdir(), "bench-"));
  const Class = mapping({ n: int(), doc: optional(file()) }, { limits: { bodyBytes: 10_000 } });
  const listener: RequestListener = async (req, res) => {
    const result = await Class.tryFromRequest(req, { tempDir });
    if (result.ok) await result.value.dispose();
    res.statusCode = result.ok ? 200 : result.error.status;
    res.end(result.ok ? `${result.value.n} ${result.value.doc?.size ?? 0}` : result.error.code);
  };
  const heaps: number[] = [];
  let wrong = 0;
  await withClient("./scale/mixed-client.js", listener, async (send) => {
    for (let batch = 0; batch < 10; batch++) {
      wrong += (await send({ requests: 10_000 })) as number;
      globalThis.gc!();
      heaps.push(process.memoryUsage().heapUsed);
    }
  });
  const left = readdirSync(tempDir).length;
  rmSync(tempDir, { recursive: true });
  const [early, last] = [heaps[1]!, heaps.at(-1)!];
  report(
    ["requests", "wrong answers", "files left", "heap after 20,000", "heap after 100,000"],
    [
      [
        "100,000 at 64 connections",
        `${wrong}`,
        `${left}`,
        mebibytes(early),
        mebibytes(last),
        wrong === 0 && left === 0 && last - early < MIB,
      ],
    ],
  );
}
