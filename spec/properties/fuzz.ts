// npm run fuzz -- [inputs] [seed] [part of a property's name]
import fc from "fast-check";
import { properties } from "./properties";

const TIME_BOUND_MS = 30 * 60_000;
const total = Number(process.argv[2] ?? 1_000_000);
const seed = Number(process.argv[3] ?? Date.now() % 2 ** 31);

async function main() {
  const all = Object.entries(properties).filter(([name]) => name.includes(process.argv[4] ?? ""));
  let read = 0;
  console.log(`seed ${seed}`);
  for (const [name, { property, inputs }] of all) {
    const numRuns = Math.ceil(total / all.length / inputs);
    const details = await fc.check(property, {
      seed,
      numRuns,
      interruptAfterTimeLimit: TIME_BOUND_MS / all.length,
      includeErrorInReport: true,
    });
    read += details.numRuns * inputs;
    console.log(
      `${details.failed ? "FAIL" : "ok  "} ${name}: ${details.numRuns * inputs} inputs${details.interrupted ? ", stopped by the time bound" : ""}`,
    );
    if (!details.failed) continue;
    console.log(fc.defaultReportMessage(details));
    process.exitCode = 1;
  }
  console.log(`${read} inputs`);
}

main();
