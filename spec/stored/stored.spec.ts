// URLs and JSON that users stored with a release read back whole in every later one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as p from "http-params-serializable";
import { storedCases } from "./cases";

const cases = storedCases(p);
const versions = readdirSync(__dirname).filter((name) => /^version-\d+\.json$/.test(name));

describe.each(versions)("%s", (file) => {
  const stored = JSON.parse(readFileSync(join(__dirname, file), "utf8"));

  test.each(Object.keys(stored))("%s", (name) => {
    const [Class, values] = cases[name];
    const { queries, json } = stored[name];
    for (const query of queries) expect({ [query]: Class.fromQuery(query) }).toEqual({ [query]: values });
    for (const text of json) expect({ [text]: Class.fromJSON(text) }).toEqual({ [text]: values });
  });
});
