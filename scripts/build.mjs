// Builds dist/: one CommonJS bundle for Node with a thin ES module around it, so that `require` and `import` share
// their classes; bundles with no Node built-ins for browsers and edge workers; the framework adapters; and the types.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const shared = { bundle: true, packages: "external", target: "es2022", logLevel: "warning" };

function bundle(entry, outfile, format, platform) {
  const redirect = {
    name: "redirect",
    setup(bundler) {
      bundler.onResolve({ filter: /^#platform$/ }, () => ({
        path: require.resolve(`../lib/request/${platform}/platform.ts`),
      }));
      // An adapter must use the package's own classes, not a copy of them.
      bundler.onResolve({ filter: /^\.\.\/index$/ }, () => ({ path: "http-params-serializable", external: true }));
    },
  };
  return build({
    ...shared,
    entryPoints: [entry],
    outfile,
    format,
    platform: platform === "node" ? "node" : "neutral",
    plugins: [redirect],
  });
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  bundle("lib/index.ts", "dist/index.js", "cjs", "node"),
  bundle("lib/index.ts", "dist/web.js", "cjs", "web"),
  bundle("lib/index.ts", "dist/web.mjs", "esm", "web"),
  bundle("lib/frameworks/fastify.ts", "dist/frameworks/fastify.js", "cjs", "node"),
  bundle("lib/frameworks/nest.ts", "dist/frameworks/nest.js", "cjs", "node"),
  bundle("lib/frameworks/nest.ts", "dist/frameworks/nest.mjs", "esm", "node"),
]);
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});

const names = Object.keys(require("../dist/index.js")).join(", ");
writeFileSync("dist/index.mjs", `import params from "./index.js";\n\nexport const { ${names} } = params;\n`);
writeFileSync("dist/index.d.mts", 'export * from "./index.js";\n');
writeFileSync("dist/frameworks/nest.d.mts", 'export * from "./nest.js";\n');
