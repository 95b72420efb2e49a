// npm run bench [-- part…]: the median of three runs of each race. A part is a race's name, or one of TABLES. To measure
// another runtime, start bench/dist/main.js with it.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { jsonBodies } from "./json-bodies.js";
import { median, type Costs } from "./race.js";

type Run = Record<string, Costs>;

/** A race, its title, the peers of which the fastest counts, and the least ratio that we hold ourselves to. */
type Row = [race: string, title: string, peers: string[], least?: number];

const JSON_PEERS = ["JSON.parse + ajv", "JSON.parse + z.compile", "JSON.parse + typia"];
const APPLICATIONS: Row[] = [
  ["list", "a list query", ["fast-querystring + ajv", "fast-querystring + z.compile"], 1.5],
  ["profile", "a JSON profile", JSON_PEERS, 1.2],
  ["path", "the same, beside a path id", JSON_PEERS, 1.2],
  ["events", "50 events in a discriminated union", JSON_PEERS, 1.1],
  ["object", "the profile through `fromObject`", ["z.compile"], 0.9],
  ["body", "`toJSONBody` of the profile", ["JSON.stringify of a plain object"], 1.2],
  ["body", "the same", ["typia"]],
  ["stringify", "`JSON.stringify(instance)`", ["JSON.stringify of a plain object"], 0.75],
  ["multipart", "a multipart form with a 30 kB file", ["bare busboy"], 0.7],
];
const BARE_CLASSES: Row[] = [
  ["flat", "flat query", ["fast-querystring + ajv", "fast-querystring + zod"], 1.5],
  ["flat", "the same", ["fast-querystring + valibot", "fast-querystring + arktype"]],
  ["nested", "nested order form", ["picoquery + ajv", "picoquery + valibot", "picoquery + arktype"], 2],
  ["encoded", "the same, brackets encoded", ["qs + zod"], 6],
  ["encoded", "the same", ["qs + class-transformer + class-validator"], 12],
  ["json", "the order as JSON", ["bare JSON.parse"], 0.85],
  ["errors", "flat query, two bad values", ["fast-querystring + ajv, allErrors"], 1],
  ["write", "`toQuery` of the order", ["picoquery's stringify"], 1.5],
  ["upload", "100 MiB upload", ["bare busboy piped to a file"], 0.9],
  ["server", "JSON POSTs a second", ["a hand-written read and JSON.parse"], 0.85],
];
const OTHER_JSON = Object.keys(jsonBodies).map((name): Row => [name, name, ["bare JSON.parse"]]);
const OURS = ["legacy", "standard", "mapping"];

function output<T>(script: string, ...args: string[]): T {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [path, ...args], { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }),
  ) as T;
}

function printTable(header: string[], rows: string[][]): void {
  console.log(`\n${[header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

/** For each class that a row has: our speed over that of its fastest peer. */
function ratios(runs: readonly Run[], [race, , peers]: Row, ours: string): number[] {
  const against = (costs: Costs, peer: string): number =>
    median(costs[ours]?.map((cost, round) => costs[peer]![round]! / cost) ?? [NaN]);
  return Object.keys(runs[0]!)
    .filter((name) => name.split("/")[0] === race)
    .map((name) => median(runs.map((run) => Math.min(...peers.map((peer) => against(run[name]!, peer))))));
}

const geometricMean = (values: number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);
const times = (value: number): string => (Number.isNaN(value) ? "" : `${value.toFixed(value < 10 ? 2 : 1)}×`);

function printRaces(rows: readonly Row[], generation: "on" | "off"): void {
  const runs = [1, 2, 3].map(() => output<Run>("./measure.js", generation, ...new Set(rows.map(([race]) => race))));
  printTable(
    [generation === "on" ? "work" : "work, with no generated code", "fastest of", ...OURS, "slowest class", "verdict"],
    rows.map((row) => {
      const [, title, peers, least] = row;
      const each = OURS.map((ours) => ratios(runs, row, ours));
      const means = each.map(geometricMean);
      const verdict =
        least === undefined || generation === "off"
          ? ""
          : means.some((mean) => mean < least)
            ? `BELOW ${least}×`
            : "holds";
      return [
        title,
        peers.join("; "),
        ...means.map(times),
        times(Math.min(...each.flat().filter(Number.isFinite))),
        verdict,
      ];
    }),
  );
}

const TABLES: Record<string, () => void> = {
  applications: () => printRaces(APPLICATIONS, "on"),
  bare: () => printRaces(BARE_CLASSES, "on"),
  "other-json": () => printRaces(OTHER_JSON, "on"),
  "not-generated": () =>
    printRaces(
      [...APPLICATIONS.slice(0, 6), ...BARE_CLASSES.slice(0, 8)].filter(([, , , least]) => least),
      "off",
    ),
  fields: () =>
    printTable(
      ["one more field, in ns", "query of 4", "query of 24", "JSON of 4", "JSON of 24"],
      Object.entries(output<Record<string, number[]>>("./one-more-field.js")).map(([name, costs]) => [
        name,
        ...costs.map((cost) => String(10 * Math.round(cost / 10))),
      ]),
    ),
  "start-up": () =>
    printTable(
      ["package", "import", "first class of 8 fields", "each later class"],
      ["ours", "zod", "ajv"].map((name) => {
        const samples = Array.from({ length: 9 }, () => output<number[]>("./start-up.js", name));
        return [
          name,
          ...[0, 1, 2].map((column) => `${median(samples.map((sample) => sample[column]!)).toFixed(1)} ms`),
        ];
      }),
    ),
};

console.log(
  `${process.versions.bun ? `Bun ${process.versions.bun}` : `Node ${process.version}`}, ${cpus().length} cores of ${cpus()[0]!.model}`,
);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES)) {
  const rows = [...APPLICATIONS, ...BARE_CLASSES].filter(([race]) => race === part);
  if (rows.length > 0) printRaces(rows, "on");
  else if (Object.hasOwn(TABLES, part)) TABLES[part]!();
  else throw new Error(`There is no part "${part}"; name a race, or one of ${Object.keys(TABLES).join(", ")}`);
}
