import type { Config } from "jest";

const shared = {
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "spec/tsconfig.json" }] },
  testMatch: ["<rootDir>/spec/**/*.spec.ts"],
  moduleNameMapper: {
    "^http-params-serializable$": "<rootDir>/lib/index.ts",
  },
} satisfies Config;

const config: Config = {
  testTimeout: 60_000,
  projects: [
    { ...shared, displayName: "generated" },
    {
      ...shared,
      displayName: "plain",
      setupFiles: ["<rootDir>/spec/support/without-fast-paths.ts"],
      // These compile code and read no request.
      testPathIgnorePatterns: ["/spec/types/"],
    },
    {
      displayName: "browser",
      transform: { ...shared.transform, "/dist/browser\\.mjs$": "<rootDir>/spec/support/to-commonjs.cjs" },
      moduleNameMapper: { "^http-params-serializable$": "<rootDir>/dist/browser.mjs" },
      setupFiles: ["<rootDir>/spec/support/browser-build.ts"],
      // The others need Node's requests, or start programs of their own.
      testMatch: ["<rootDir>/spec/{converters,declare,describe,issues,properties,read,stored,write}/*.spec.ts"],
    },
  ],
};

export default config;
