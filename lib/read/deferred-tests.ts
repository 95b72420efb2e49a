// The pass after a read that awaits its async rules.
import { MAX_ISSUES } from "../issues/issue";
import { collect, type Branch, type Findings } from "./state/findings";

const MAX_AT_ONCE = 16;

/**
 * Runs every deferred test in a tree, and adds what each finds to the place that it came from. A value's own test waits
 * for those of its parts. After a rejection or an abort no other starts, and the ones under way are left to end unheard.
 */
export async function runDeferredTests(root: Findings, signal: AbortSignal | undefined): Promise<void> {
  const queue: (() => void)[] = [];
  let started = 0;
  let running = 0;
  let faults = 0;
  let isOver = false;

  async function runTest(found: Findings): Promise<void> {
    if (running < MAX_AT_ONCE) running++;
    else await new Promise<void>((resolve) => queue.push(resolve));
    if (isOver) return;
    // Once there are as many issues as are reported, the rest would only load the database.
    const own = faults < MAX_ISSUES ? await found.test!() : undefined;
    if (own) faults += collect(found, undefined, own).count;
    if (started < queue.length) queue[started++]!();
    else running--;
  }

  async function settle(found: Findings): Promise<void> {
    const branches: Branch[] = [];
    for (let branch = found.first; branch; branch = branch.next) branches.push(branch);
    if (branches.length > 0) {
      await Promise.all(branches.map(({ findings }) => settle(findings)));
      found.count = branches.reduce((count, { findings }) => count + findings.count, 0);
    }
    if (found.test && found.count === 0) await runTest(found);
  }

  let onAbort = (): void => {};
  try {
    signal?.throwIfAborted();
    await Promise.race([
      settle(root),
      new Promise<void>((resolve) => signal?.addEventListener("abort", (onAbort = () => resolve()))),
    ]);
    signal?.throwIfAborted();
  } finally {
    isOver = true;
    signal?.removeEventListener("abort", onAbort);
  }
}
