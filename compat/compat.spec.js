// The packed package, under each compiler and runtime that it supports.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { transformFileSync } from "@swc/core";
import { buildSync } from "esbuild";
import { build } from "vite";
import { checkout, createProject, openPage, QUIET_INSTALL, run, scratch, tarball, tool } from "./project.js";

const project = createProject("packed");
const node = process.execPath;
const passes = (folder, ...command) => assert.equal(run(folder, ...command), "passed");

function writeConfig(folder, dialect, more, files = ["decorated.ts"]) {
  const isLegacy = dialect === "legacy";
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    strict: true,
    types: ["node"],
    typeRoots: [tool("@types")],
    experimentalDecorators: isLegacy,
    emitDecoratorMetadata: isLegacy,
    rootDir: ".",
    outDir: "out",
    ...more,
  };
  rmSync(join(folder, "out"), { recursive: true, force: true });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
}

describe("the package", () => {
  test("passes publint", () => void run(checkout, "npx", "--no", "--", "publint", "run", "--strict", tarball));
  test("passes attw", () => void run(checkout, "npx", "--no", "--", "attw", tarball));
  test("has one copy of its classes under require and import", () => passes(project, node, "both-ways.cjs"));

  test("installs with no warning", () => {
    const cwd = join(scratch, "empty");
    mkdirSync(cwd);
    const { status, stderr } = spawnSync(
      "npm",
      ["install", ...QUIET_INSTALL, "--loglevel=warn", "--prefix", cwd, tarball],
      { cwd, encoding: "utf8" },
    );
    assert.equal(status, 0);
    assert.doesNotMatch(stderr, /warn/);
  });

  test("installs from a git URL, and works as CommonJS too", () => {
    const folder = createProject("from-git", `git+${pathToFileURL(checkout)}`);
    passes(folder, node, "both-ways.cjs");
    writeFileSync(join(folder, "package.json"), '{"type":"commonjs"}');
    writeConfig(folder, "legacy", { declaration: true });
    run(folder, node, tool("tsc-6/bin/tsc"));
    passes(folder, node, "out/decorated.js", "metadata");
  });
});

for (const dialect of ["legacy", "standard"]) {
  describe(`${dialect} decorators`, () => {
    const metadata = dialect === "legacy" ? "metadata" : "none";

    for (const version of ["5.9", "6", "7"]) {
      test(`tsc ${version}`, () => {
        writeConfig(project, dialect, { declaration: true }, ["decorated.ts", "declarations.ts"]);
        run(project, node, tool(`tsc-${version}/bin/tsc`));
        passes(project, node, "out/decorated.js", metadata);
      });
    }

    for (const version of ["5.9", "7"]) {
      test(`tsc ${version} says why a converter does not fit`, () => {
        writeConfig(project, dialect, {}, ["misfit.ts"]);
        const hints = /converter does not fit the field[^]*wrap the converter in optional\(\)[^]*name a converter/;
        assert.throws(() => run(project, node, tool(`tsc-${version}/bin/tsc`)), hints);
      });
    }

    test("esbuild", () => {
      writeConfig(project, dialect);
      buildSync({
        absWorkingDir: project,
        entryPoints: ["decorated.ts"],
        bundle: true,
        minify: true,
        platform: "node",
        target: "node20",
        outfile: "out/bundle.cjs",
      });
      passes(project, node, "out/bundle.cjs");
    });

    test("tsx", () => {
      writeConfig(project, dialect, {}, ["decorated.ts", "params.ts"]);
      passes(project, node, tool("tsx/dist/cli.mjs"), "decorated.ts");
    });

    test("swc", () => {
      const transform =
        dialect === "legacy" ? { legacyDecorator: true, decoratorMetadata: true } : { decoratorVersion: "2022-03" };
      const jsc = { target: "es2022", parser: { syntax: "typescript", decorators: true }, transform };
      mkdirSync(join(project, "swc"), { recursive: true });
      for (const name of ["params", "decorated"]) {
        writeFileSync(join(project, `swc/${name}.js`), transformFileSync(join(project, `${name}.ts`), { jsc }).code);
      }
      passes(project, node, "swc/decorated.js", metadata);
    });

    test("Bun's own compiler", () => {
      writeConfig(project, dialect);
      passes(project, tool(".bin/bun"), "--no-install", "decorated.ts", metadata);
    });
  });
}

describe("Vite and Vitest, with legacy decorators", () => {
  const files = ["decorated.ts", "params.ts", "params.test.ts"];

  test("vite build", async () => {
    writeConfig(project, "legacy", { emitDecoratorMetadata: false }, files);
    await build({ root: project, logLevel: "silent", build: { ssr: "decorated.ts", outDir: "out" } });
    passes(project, node, "out/decorated.js");
  });

  test("vitest", () => {
    writeConfig(project, "legacy", {}, files);
    assert.match(run(project, node, tool("vitest/vitest.mjs"), "run", "--globals"), /1 passed/);
  });
});

describe("plain JavaScript, with real requests", () => {
  test(`Node ${process.version}`, () => passes(project, node, "server.mjs"));
  test("the newest Node", () => passes(project, tool("node-newest/bin/node"), "server.mjs"));
  test("Bun", () => passes(project, tool(".bin/bun"), "--no-install", "server.mjs"));
  test("Deno", () =>
    passes(project, tool(".bin/deno"), "run", "--allow-all", "--node-modules-dir=manual", "server.mjs"));
});

describe("the web bundle", () => {
  const bundle = (entry, options) =>
    buildSync({
      absWorkingDir: project,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      write: false,
      ...options,
    }).outputFiles[0].text;

  const WORKER = { platform: "neutral", conditions: ["workerd", "worker"] };

  for (const [name, entry, dialect, options, most] of [
    ["a page with legacy decorators", "page.ts", "legacy", {}, 28],
    ["a page with no decorators", "page.mjs", "legacy", {}, 28],
    ["a page with standard decorators, and esbuild's helpers for them", "page.ts", "standard", {}, 29],
    ["a worker", "page.ts", "legacy", WORKER, 40],
  ]) {
    test(`for ${name} has no Node built-in, generates no code, and is within ${most} KiB`, (context) => {
      writeConfig(project, dialect, {}, ["page.ts"]);
      const code = bundle(entry, options);
      const kibibytes = gzipSync(code, { level: 9 }).length / 1024;
      context.diagnostic(`${kibibytes.toFixed(1)} KiB gzipped`);
      assert.doesNotMatch(code, /node:|busboy|new Function|openAPIOperation/);
      assert.ok(kibibytes <= most);

      const location = { search: "?tags=a&tags=b&Q=x+y&since=2024-03-05" };
      runInNewContext(code, { location, TextEncoder, TextDecoder }, { contextCodeGeneration: { strings: false } });
      assert.equal(location.search, "q=x+y&tags[]=a&tags[]=b&since=2024-03-05T00%3A00%3A00.000Z");
    });
  }

  test("checks declarations in development and in a worker, but not in a page that ships", () => {
    writeFileSync(
      join(project, "misspelt.js"),
      'import { int, mapping } from "http-params-serializable"; mapping({ n: int({ mni: 1 }) }).fromQuery("n=0");',
    );
    const start = (options) => () => runInNewContext(bundle("misspelt.js", options), { TextEncoder, TextDecoder });
    assert.throws(start({ conditions: ["development"] }), /has no option "mni"/);
    assert.throws(start(WORKER), /has no option "mni"/);
    assert.doesNotThrow(start({}));
  });

  test("of ParamError alone leaves the rest behind", () => {
    writeFileSync(join(project, "error.js"), 'export { ParamError } from "http-params-serializable";');
    assert.ok(gzipSync(bundle("error.js")).length < 3 * 1024);
  });

  test("writes what the server reads, in Chromium, under a strict Content Security Policy", async (context) => {
    writeConfig(project, "legacy", { types: [] }, ["client.ts"]);
    run(project, node, tool("tsc-6/bin/tsc"));
    const script = bundle("out/client.js");
    const { User } = await import(pathToFileURL(join(project, "out/params.js")));
    assert.ok(
      User.prototype instanceof createRequire(join(project, "index.js"))("http-params-serializable").ParamSerializable,
    );
    const server = createServer(async (req, res) => {
      if (req.url.startsWith("/echo")) return res.end(JSON.stringify(await User.fromRequest(req)));
      if (req.url === "/client.js") return res.writeHead(200, { "content-type": "text/javascript" }).end(script);
      res
        .writeHead(200, { "content-type": "text/html", "content-security-policy": "script-src 'self'" })
        .end('<script type="module" src="/client.js"></script>');
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    context.after(() => server.close());
    const { page } = await openPage(context, `http://127.0.0.1:${server.address().port}`);

    const user = {
      fullName: 'Zoë "Z" 山田',
      page: 1,
      ids: [1, 2],
      theme: "light",
      teamId: "1152921504606846976",
      address: { city: "a&b" },
    };
    assert.deepEqual(await page.evaluate(() => globalThis.run()), {
      withoutFile: Array(4).fill(user),
      withFile: Array(2).fill({ ...user, avatar: { name: "顔.png", size: 3, type: "image/png" } }),
      refused: ["malformed", "malformed"],
      inferred: 1,
    });
  });
});
