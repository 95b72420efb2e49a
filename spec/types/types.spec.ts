// In a fixture, a line that must not compile follows a comment `// error: <part of the message>`. All else must compile.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, DIALECTS } from "../support/compile";

const folder = join(__dirname, "fixtures");
const names = readdirSync(folder);

describe.each(Object.keys(DIALECTS))("with %s decorators", (dialect) => {
  let errors;
  beforeAll(() => {
    errors = compile(
      names.map((name) => join(folder, name)),
      DIALECTS[dialect],
    );
  });

  test("there is no error outside the fixtures", () => {
    expect(errors.filter(([file]) => !file?.startsWith(folder))).toEqual([]);
  });

  test.each(names)("%s", (name) => {
    const lines = readFileSync(join(folder, name), "utf8").split("\n");
    const expected = lines.flatMap((line, i) => {
      const text = /\/\/ error: (.*)/.exec(line)?.[1];
      return text ? [[lines[i + 1].trim(), expect.stringContaining(text)]] : [];
    });
    const actual = errors
      .filter(([file]) => file === join(folder, name))
      .map(([, line, message]) => [lines[line].trim(), message]);
    expect(actual).toEqual(expected);
  });
});
