// Compiles and runs each ts block of the README and docs/. A statement that ends in `// => value` must give that value,
// and one that ends in `// throws message` must throw it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { compile, DIALECTS } from "../support/compile";
import { nodeFlags } from "../support/programs";

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(page, "utf8");
const blocks = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts( legacy)?\n(.*?)^```/gms)].map(([, legacy, code], i) => ({
    name: `${page.replace(/\W/g, "-")}-${i + 1}`,
    dialect: legacy ? "legacy" : "standard",
    code,
  })),
);

function withAssertions(code) {
  const source = ts.createSourceFile("block.ts", code, ts.ScriptTarget.Latest);
  const checks = [];
  const visit = (node) => {
    const [, kind, expected] =
      (ts.isExpressionStatement(node) && /^ \/\/ (=>|throws) (.*)/.exec(code.slice(node.end))) || [];
    const actual = kind && node.expression.getText(source).replace(/^console\.log/, "");
    if (kind === "=>") checks.push([node, `assert.deepEqual(plain(${actual}), ${expected});`]);
    else if (kind) checks.push([node, `assert.throws(() => ${actual}, { message: ${JSON.stringify(expected)} });`]);
    else ts.forEachChild(node, visit);
  };
  visit(source);
  expect(checks).toHaveLength(code.match(/\/\/ (=>|throws) /g)?.length ?? 0);
  return `import assert from "node:assert/strict";
    const plain = (value) => Array.isArray(value) ? value.map(plain) : typeof value !== "object" || value === null ? value
      : Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined).map(([key, member]) => [key, plain(member)]));
    ${checks.reduceRight((text, [node, check]) => text.slice(0, node.getStart(source)) + check + text.slice(node.end), code)}`;
}

let folder;
beforeAll(() => {
  // Inside the checkout, where the package can be imported by its own name.
  mkdirSync(".scratch", { recursive: true });
  folder = resolve(mkdtempSync(".scratch/docs-"));
});
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(Object.keys(DIALECTS))("the code with %s decorators", (dialect) => {
  const own = blocks.filter((block) => block.dialect === dialect);
  const write = (extension, transform) =>
    own.map(({ name, code }) => {
      writeFileSync(join(folder, name + extension), transform(code));
      return join(folder, name + extension);
    });

  test("compiles", () => {
    expect(compile(write(".mts", String), DIALECTS[dialect])).toEqual([]);
  });

  test("runs, and gives what it says", () => {
    const compilerOptions = { ...DIALECTS[dialect], target: "es2022", module: "esnext" };
    const files = write(".mjs", (code) => ts.transpileModule(withAssertions(code), { compilerOptions }).outputText);
    // The page that turns code generation off goes last.
    files.sort((a, b) => a.includes("compilers") - b.includes("compilers"));
    const program =
      "let ran = 0; for (const file of process.argv.slice(1)) await import(file), ran++; console.log(ran);";
    const output = execFileSync(process.execPath, [...nodeFlags(), "--input-type=module", "-e", program, ...files], {
      encoding: "utf8",
      stdio: "pipe",
    });
    expect(Number(output)).toBe(own.length);
    expect(own.length).toBeGreaterThan(0);
  });
});

test("the API reference has every public name", () => {
  const names = [...textOf("lib/index.ts").matchAll(/\{(.*?)\}/gs)].flatMap(([, list]) =>
    list.replaceAll("type ", "").match(/\w+/g),
  );
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(textOf("docs/api.md")))).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w ]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...textOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
