// The half-migrated app runs in compat/, on two versions of Nest.
import { execFileSync } from "node:child_process";
import { nodeFlags } from "../support/programs";

test("a mistake is named, a handler's pipe gets the instance, and a 400 is not logged", () => {
  const output = execFileSync(process.execPath, [...nodeFlags(), "spec/fixtures/nest-mistakes.mjs"], {
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  expect(output.trim().split("\n")).toEqual([
    "Routes.mismatched: @RequestParams(Rename) fills a parameter of the type Pinned; make the two agree",
    expect.stringMatching(/^Routes\.untyped: .* name it/),
    "201 ADA",
    "400 -",
    "logged: Pinned.id: @Body() cannot reach it; use @RequestParams()",
    "500 -",
  ]);
});
