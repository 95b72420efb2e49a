import fc from "fast-check";
import { properties } from "./properties";

test.each(Object.entries(properties))("%s", async (_name, { property, inputs }) => {
  await fc.assert(property, { seed: 20_181_216, numRuns: inputs === 1 ? 2000 : 150, includeErrorInReport: true });
});
