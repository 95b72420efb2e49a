import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** The rows of lib/, from the top down. A row is a folder without its subfolders, or some files. None imports from one above it. */
// prettier-ignore
const ROWS = [
  "frameworks", "frameworks/nest",
  "core.ts", "index.ts",
  "describe/operations", "describe/forms", "describe/schemas",
  "declare",
  "request", "request/body", "request/platform",
  "request/node/adapters", "request/node/multipart", "request/node/files", "request/node",
  "request/adapters", "request/wire",
  "converters/composites", "converters/resolve.ts", "converters/scalars", "converters",
  "write", "write/fast", "write/values", "write/state",
  "read", "read/fast", "read/fast/scanning", "read/fast/matching", "read/fast/code-generation.ts",
  "read/values", "read/sources", "read/pairs", "read/json", "read/state",
  "model/verify.ts model/members.ts", "model/keys", "model",
  "text", "text/fast", "text/calendar.ts text/chars.ts text/time-zones.ts",
  "issues",
  "edition",
];

function rowOf(file) {
  const [row] = [file, dirname(file)]
    .map((name) => ROWS.findIndex((each) => each.split(" ").includes(name)))
    .filter((index) => index >= 0);
  if (row === undefined) throw new Error(`Give lib/${dirname(file)} its place among the ROWS of eslint.config.mjs`);
  return row;
}

const sources = readdirSync(`${import.meta.dirname}/lib`, { recursive: true }).filter((file) => file.endsWith(".ts"));
const filesWhere = (test) => sources.filter((file) => test(rowOf(file))).map((file) => `lib/${file}`);
const zones = ROWS.slice(1).map((_, above) => ({
  target: filesWhere((row) => row === above + 1),
  from: filesWhere((row) => row <= above),
  message: "Imports run downwards: see ROWS in eslint.config.mjs.",
}));

const NODE_ONLY = {
  regex: "^(node:|busboy$)|/node/",
  message: "Only lib/request/node may use Node. Go through request/platform.",
};
const FAST_ONLY = {
  // The scans in text/fast each stand in for one function, and need no entry of their own.
  regex: "(?<!/text)/fast/(?!(read|write)$)",
  message: "The library is whole without fast/. Go through its one entry.",
};
const restricted = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
  { ignores: ["**/dist", "**/dist-standard", "**/node_modules", "**/.next", ".scratch"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["examples/forms/public/*.js", "spec/browser/**", "compat/*.spec.js"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["lib/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      ...restricted(NODE_ONLY, FAST_ONLY),
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // Character codes are named by a const enum, which the bundler inlines, and compared with numbers.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  { files: ["lib/request/{platform/platform.ts,node/**}", "lib/frameworks/**"], rules: restricted(FAST_ONLY) },
  { files: ["lib/*/fast/**", "lib/text/**"], rules: restricted(NODE_ONLY) },
);
