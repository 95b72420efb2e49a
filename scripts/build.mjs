// Builds dist/: one CommonJS bundle for Node with a thin ES module around it, so that `require` and `import` share
// their classes; bundles with no Node built-ins for browsers and edge workers; the framework adapters; and the types.
// In the web bundles, a module `x.web.ts` stands in for its sibling `x.ts`.
// Rollup does the bundling because it keeps top-level constants as `const`, which V8 folds into the hot loops.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { rollup } from "rollup";

const require = createRequire(import.meta.url);
const MODULES = "dist/modules";

async function bundle(entry, platform, ...files) {
  const resolveId = (id, importer) => {
    const webTwin = importer && resolve(dirname(importer), `${id}.web.js`);
    if (platform === "web" && webTwin && existsSync(webTwin)) return webTwin;
    // An adapter must use the package's own classes, not a copy of them.
    if (id === "../index") return { id: "http-params-serializable", external: true };
    return importer && !id.startsWith(".") ? { id, external: true } : null;
  };
  const build = await rollup({ input: `${MODULES}/${entry}.js`, plugins: [{ name: "resolve", resolveId }] });
  for (const file of files) {
    await build.write({
      file: `dist/${file}`,
      format: file.endsWith(".mjs") ? "es" : "cjs",
      esModule: true,
      generatedCode: "es2015",
    });
  }
}

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
await bundle("index", "node", "index.js");
await bundle("index", "web", "web.js", "web.mjs");
await bundle("frameworks/fastify", "node", "frameworks/fastify.js");
await bundle("frameworks/nest", "node", "frameworks/nest.js", "frameworks/nest.mjs");
rmSync(MODULES, { recursive: true });

const names = Object.keys(require("../dist/index.js")).join(", ");
writeFileSync("dist/index.mjs", `import params from "./index.js";\n\nexport const { ${names} } = params;\n`);
writeFileSync("dist/index.d.mts", 'export * from "./index.js";\n');
writeFileSync("dist/frameworks/nest.d.mts", 'export * from "./nest.js";\n');
