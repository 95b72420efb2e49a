// Builds dist/: one CommonJS bundle for Node with thin modules around it, so that `require`, `import` and the framework
// adapters share their classes; bundles with no Node built-ins for browsers and edge workers; the adapters; and the types.
// In the web bundles, a module `x.web.ts` stands in for its sibling `x.ts`.
// Rollup does the bundling because it keeps top-level constants as `const`, which V8 folds into the hot loops.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { rollup } from "rollup";

const require = createRequire(import.meta.url);
const MODULES = "dist/modules";

/** A bundler keeps any class that has a computed key, and all that it reaches, unless it is told that making it does nothing. */
function markClassesPure(code) {
  const classes = this.parse(code)
    .body.map((node) => node.declaration ?? node)
    .filter((node) => node.type === "ClassDeclaration" && node.body.body.some(({ computed }) => computed));
  return classes.reduceRight(
    (text, { id, start, end }) =>
      `${text.slice(0, start)}const ${id.name} = /* @__PURE__ */ (() => ${text.slice(start, end)})();${text.slice(end)}`,
    code,
  );
}

/** Gives the names that the bundle exports. */
async function bundle(entry, platform, ...files) {
  const resolveId = (id, importer) => {
    const webTwin = importer && resolve(dirname(importer), `${id}.web.js`);
    if (platform === "web" && webTwin && existsSync(webTwin)) return webTwin;
    if (id.endsWith("../core")) return { id: "../core.js", external: true };
    return importer && !id.startsWith(".") ? { id, external: true } : null;
  };
  const build = await rollup({
    input: `${MODULES}/${entry}.js`,
    plugins: [{ name: "platform", resolveId, transform: platform === "web" ? markClassesPure : undefined }],
    makeAbsoluteExternalsRelative: false,
  });
  let names;
  for (const file of files) {
    const format = file.endsWith(".mjs") ? "es" : "cjs";
    const options = {
      file: `dist/${file}`,
      format,
      esModule: true,
      generatedCode: "es2015",
      dynamicImportInCjs: false,
    };
    names = (await build.write(options)).output[0].exports;
  }
  return names;
}

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
await bundle("core", "node", "core.js");
const names = await bundle("index", "web", "web.js", "web.mjs");
await bundle("frameworks/fastify", "node", "frameworks/fastify.js");
await bundle("frameworks/nest", "node", "frameworks/nest.js", "frameworks/nest.mjs");
rmSync(MODULES, { recursive: true });

const reexports = names.map((name) => `exports.${name} = core.${name};\n`).join("");
const header =
  '"use strict";\nconst core = require("./core.js");\n\nObject.defineProperty(exports, "__esModule", { value: true });\n';
writeFileSync("dist/index.js", header + reexports);
writeFileSync("dist/index.mjs", `import params from "./index.js";\n\nexport const { ${names.join(", ")} } = params;\n`);
writeFileSync("dist/index.d.mts", 'export * from "./index.js";\n');
writeFileSync("dist/frameworks/nest.d.mts", 'export * from "./nest.js";\n');
