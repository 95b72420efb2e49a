import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

// The linter's rule against circles passes over imports of types.
test("no module imports itself, not even by way of types", () => {
  const cleared = new Set();
  const circlesFrom = (file, path) => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(" > ")];
    if (cleared.has(file)) return [];
    cleared.add(file);
    return ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .flatMap(({ fileName }) => circlesFrom(join(dirname(file), `${fileName}.ts`), [...path, file]));
  };
  const files = readdirSync("lib", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  expect(files.flatMap((file) => circlesFrom(join("lib", file), []))).toEqual([]);
  expect(cleared.size).toBe(files.length);
});
