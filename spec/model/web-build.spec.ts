import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";

test("the web build reads and writes with no global but the language's own, as under jsdom it must", () => {
  const program = `${readFileSync("dist/web.js", "utf8")}
    const params = exports.mapping({ q: String, ids: exports.array(exports.int()) }).fromQuery("q=%C3%A9&ids=1");
    params.toQuery() + " " + params.constructor.fromJSON(params.toJSONBody()).q;`;
  expect(runInNewContext(program, { exports: {} })).toBe("q=%C3%A9&ids[]=1 é");
});
