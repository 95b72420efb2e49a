// Builds dist/: one CommonJS bundle for Node with thin modules around it, so that `require`, `import` and the framework
// adapters share their classes; the web and browser bundles, which have no Node built-ins; the adapters; and the types.
// Rollup does the bundling because it keeps top-level constants as `const`, which V8 folds into the hot loops.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { rollup } from "rollup";
import { markClassesPure, shrink, tighten } from "./shrink.mjs";

const require = createRequire(import.meta.url);
const MODULES = "dist/modules";

/** A module `x.web.ts` or `x.browser.ts` stands in for its sibling `x.ts`. The first of an edition's `twins` that exists does. */
const EDITIONS = {
  node: { twins: [] },
  web: { twins: ["web"], transform: markClassesPure },
  browser: { twins: ["browser", "web"], transform: markClassesPure, renderChunk: shrink },
};

/** Gives the names that the bundle exports. */
async function bundle(entry, { twins, ...hooks }, ...files) {
  const resolveId = (id, importer) => {
    const twin = importer && twins.map((name) => resolve(dirname(importer), `${id}.${name}.js`)).find(existsSync);
    if (twin) return twin;
    if (id.endsWith("../core")) return { id: "../core.js", external: true };
    return importer && !id.startsWith(".") ? { id, external: true } : null;
  };
  const build = await rollup({
    input: `${MODULES}/${entry}.js`,
    plugins: [{ name: "edition", resolveId, ...hooks }],
    makeAbsoluteExternalsRelative: false,
    // A fast path that an edition has no use for is dropped whole, with the buffers that it would set up.
    treeshake: { tryCatchDeoptimization: false, moduleSideEffects: (id) => !/[\\/]fast[\\/]/.test(id) },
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
await bundle("core", { ...EDITIONS.node, renderChunk: tighten }, "core.js");
const names = await bundle("index", EDITIONS.web, "web.js", "web.mjs");
await bundle("index", EDITIONS.browser, "browser.mjs");
await bundle("frameworks/fastify", EDITIONS.node, "frameworks/fastify.js");
await bundle("frameworks/nest", EDITIONS.node, "frameworks/nest.js", "frameworks/nest.mjs");
rmSync(MODULES, { recursive: true });

const reexports = names.map((name) => `exports.${name} = core.${name};\n`).join("");
const header =
  '"use strict";\nconst core = require("./core.js");\n\nObject.defineProperty(exports, "__esModule", { value: true });\n';
writeFileSync("dist/index.js", header + reexports);
writeFileSync("dist/index.mjs", `import params from "./index.js";\n\nexport const { ${names.join(", ")} } = params;\n`);
writeFileSync("dist/index.d.mts", 'export * from "./index.js";\n');
writeFileSync("dist/frameworks/nest.d.mts", 'export * from "./nest.js";\n');
