// One run of the races, in this process: node dist/measure.js on|off [race…]. It prints their costs as JSON.
import { disableCodeGeneration } from "../../dist/index.mjs";
import { races as applications } from "./apps/races.js";
import { otherJsonRaces, races as inProcess } from "./in-process.js";
import { runOtherClasses } from "./other-classes.js";
import { races as overSockets } from "./over-sockets.js";
import type { Costs } from "./race.js";

const [generation, ...only] = process.argv.slice(2);
if (generation === "off") disableCodeGeneration();
runOtherClasses();

const results: Record<string, Costs> = {};
for (const [name, race] of Object.entries({ ...applications, ...inProcess, ...overSockets, ...otherJsonRaces })) {
  if (only.length === 0 || only.includes(name.split("/")[0]!)) results[name] = await race();
}
console.log(JSON.stringify(results));
