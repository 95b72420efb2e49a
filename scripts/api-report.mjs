// Compares the public types of the built package with the reports in api/. With --update, it rewrites the reports.
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const ENTRIES = { index: "index", fastify: "frameworks/fastify", nest: "frameworks/nest" };
const SILENT = { logLevel: "none", addToApiReportFile: false };
const localBuild = process.argv.includes("--update");

for (const [name, entry] of Object.entries(ENTRIES)) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: `<projectFolder>/dist/${entry}.d.ts`,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: "es2022", module: "preserve", types: ["node"], strict: true, skipLibCheck: true },
          files: [`dist/${entry}.d.ts`],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: "<projectFolder>/api",
        reportTempFolder: "<projectFolder>/.scratch/api",
        // A type that a public one mentions is part of the contract, exported or not.
        includeForgottenExports: name === "index",
      },
      messages: { extractorMessageReporting: { default: SILENT }, tsdocMessageReporting: { default: SILENT } },
    },
  });
  if (!Extractor.invoke(config, { localBuild }).succeeded) process.exitCode = 1;
}
if (process.exitCode) console.error("The public types have changed. If that is meant, run npm run api -- --update.");
