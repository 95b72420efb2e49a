// What a new process pays, in milliseconds: node dist/start-up.js ours|zod|ajv. It prints the import, the first use
// and the median of the next nine.
import { createRequire } from "node:module";
import type { Ajv } from "ajv";
import type { z as Zod } from "zod";
import type * as Params from "../../dist/index.js";

const require = createRequire(import.meta.url);
const NAMES = [..."abcdefgh"];
const fields = <T>(type: () => T): Record<string, T> => Object.fromEntries(NAMES.map((name) => [name, type()]));
const value = fields(() => 1);
const query = NAMES.map((name) => `${name}=1`).join("&");

/** Each loads its package, and gives a function that declares eight integer fields and reads them once. */
const loaders: Record<string, () => () => unknown> = {
  ours() {
    const { mapping, int } = require("../../dist/index.js") as typeof Params;
    return () => mapping(fields(int)).fromQuery(query);
  },
  zod() {
    const { z } = require("zod") as { z: typeof Zod };
    return () => z.compile(z.object(fields(() => z.int()))).parse(value);
  },
  ajv() {
    const ajv = new (require("ajv") as typeof Ajv)();
    return () => ajv.compile({ type: "object", properties: fields(() => ({ type: "integer" })) })(value);
  },
};

function timed<T>(work: () => T): [number, T] {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

// A server has these loaded before it loads anything of ours.
require("node:http");
const [load, use] = timed(loaders[process.argv[2]!]!);
const [first] = timed(use);
// One of the later ones meets the first garbage collection.
const later = Array.from({ length: 9 }, () => timed(use)[0]).sort((a, b) => a - b)[4];
console.log(JSON.stringify([load, first, later]));
