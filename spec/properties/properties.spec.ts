import fc from "fast-check";
import { isBrowserBuild } from "../support/builds";
import { properties } from "./properties";

/** The browser build has no fast path to compare, and leaves multipart to Node's `formData()`, which drops a leading BOM. */
const NOT_IN_BROWSER = /plain path|scanned JSON|FormData write/;

const chosen = Object.entries(properties).filter(([name]) => !(isBrowserBuild && NOT_IN_BROWSER.test(name)));

test.each(chosen)("%s", async (_name, { property, inputs }) => {
  await fc.assert(property, { seed: 20_181_216, numRuns: inputs === 1 ? 2000 : 150, includeErrorInReport: true });
});
