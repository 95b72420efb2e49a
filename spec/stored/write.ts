// Records what a build writes: npx tsx spec/stored/write.ts <its dist/index.js> > spec/stored/version-N.json
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { storedCases } from "./cases";

const spellings = [undefined, "camel", "snake", "kebab", "pascal"].flatMap((keyCase) =>
  ["brackets", "dots", "colons"].flatMap((notation) =>
    ["brackets", "repeat", "indices"].flatMap((arrays) =>
      [false, true].map((encodeBrackets) => ({ keyCase, notation, arrays, encodeBrackets })),
    ),
  ),
);

const cases = Object.entries<[unknown, unknown]>(storedCases(createRequire(__filename)(resolve(process.argv[2]))));
const stored = cases.map(([name, [Class, values]]) => {
  const params = Class.fromValues(values);
  const written = (writer) => [...new Set(spellings.map((spelling) => params[writer](spelling)))];
  return [name, { queries: written("toQuery"), json: written("toJSONBody") }];
});
console.log(JSON.stringify(Object.fromEntries(stored), null, 2));
