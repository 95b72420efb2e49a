// npm run bench [-- race…]: three runs with code generation and three without, and the median of each ratio.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { jsonBodies } from "./json-bodies.js";
import { median, type Costs } from "./race.js";

type Run = Record<string, Costs>;

/** The race, its title, the peers of which the fastest counts, and the ratios that we must reach and aim for. */
const TARGETS: [race: string, title: string, peers: string[], must: number, aim: number][] = [
  ["flat", "flat query", ["fast-querystring + ajv", "fast-querystring + zod"], 1.5, 2.5],
  ["nested", "nested order form", ["picoquery + ajv"], 2, 3],
  ["encoded", "the same, brackets encoded", ["qs + zod"], 6, 10],
  ["encoded", "the same, brackets encoded", ["qs + class-transformer + class-validator"], 12, 20],
  ["json", "the order as JSON", ["bare JSON.parse"], 0.85, 0.95],
  ["errors", "flat query, two bad values", ["fast-querystring + ajv, allErrors"], 1, 2],
  ["write", "`toQuery` of the order", ["picoquery's stringify"], 1.5, 3],
  ["upload", "100 MiB upload", ["bare busboy piped to a file"], 0.9, 1],
  ["server", "JSON POSTs a second", ["a hand-written read and JSON.parse"], 0.85, 0.95],
];
const OURS = ["legacy", "standard", "mapping"];

function output<T>(script: string, ...args: string[]): T {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [path, ...args], { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }),
  ) as T;
}

function printTable(header: string[], rows: (string | number)[][]): void {
  console.log(`\n${[header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

function ratio(runs: readonly Run[], race: string, ours: string, peers: readonly string[]): number {
  const against = (costs: Costs, peer: string): number =>
    median(costs[ours]?.map((cost, round) => costs[peer]![round]! / cost) ?? [NaN]);
  return median(runs.map((run) => Math.min(...peers.map((peer) => against(run[race]!, peer)))));
}

const times = (value: number): string => (Number.isNaN(value) ? "" : `${value.toFixed(value < 10 ? 2 : 1)}×`);
const [on, off] = ["on", "off"].map((generation) =>
  [1, 2, 3].map((n) => {
    console.error(`Run ${n} of 3, code generation ${generation}`);
    return output<Run>("./measure.js", generation, ...process.argv.slice(2));
  }),
) as [Run[], Run[]];
const targets = TARGETS.filter(([race]) => race in on[0]!);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]!.model}`);
printTable(
  ["work", "peer", "must", "aim", ...OURS, "mapping, no code generation", "verdict"],
  targets.map(([race, title, peers, must, aim]) => {
    const ratios = OURS.map((ours) => ratio(on, race, ours, peers));
    const least = Math.min(...ratios.filter((value) => !Number.isNaN(value)));
    const verdict = least >= aim ? "aim met" : least >= must ? "must met" : "MISS";
    return [
      title,
      peers.join(" or "),
      `${must}×`,
      `${aim}×`,
      ...ratios.map(times),
      times(ratio(off, race, "mapping", peers)),
      verdict,
    ];
  }),
);
printTable(
  ["work", "other peer", ...OURS],
  targets.flatMap(([race, title]) =>
    Object.keys(on[0]![race]!)
      .filter((peer) => !OURS.includes(peer) && !TARGETS.some(([, , peers]) => peers.includes(peer)))
      .map((peer) => [title, peer, ...OURS.map((ours) => times(ratio(on, race, ours, [peer])))]),
  ),
);
printTable(
  ["the order as JSON, against bare JSON.parse", ...OURS, "mapping, no code generation"],
  Object.keys(jsonBodies)
    .filter((race) => race in on[0]!)
    .map((race) => [
      race,
      ...OURS.map((ours) => times(ratio(on, race, ours, ["bare JSON.parse"]))),
      times(ratio(off, race, "mapping", ["bare JSON.parse"])),
    ]),
);
printTable(
  ["package", "import", "first class of 8 fields", "each later class"],
  ["ours", "zod", "ajv"].map((name) => {
    const samples = Array.from({ length: 9 }, () => output<number[]>("./start-up.js", name));
    return [name, ...[0, 1, 2].map((column) => `${median(samples.map((sample) => sample[column]!)).toFixed(1)} ms`)];
  }),
);
