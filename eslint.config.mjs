import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** The folders of lib/, from the top down. Each imports only from rows below its own. */
const LAYERS = [
  ["frameworks"],
  ["describe"],
  ["declare"],
  ["request"],
  ["read", "write"],
  ["converters"],
  ["model"],
  ["issues"],
];

const NODE_ONLY = {
  regex: "^(node:|busboy$)|/node/",
  message: "Only lib/request/node may use Node. Go through request/platform.ts.",
};

function layerRule(folder, row, files, extra) {
  const notBelow = LAYERS.slice(0, row + 1)
    .flat()
    .filter((other) => other !== folder);
  const forbidden =
    folder === "frameworks"
      ? []
      : [{ regex: `^(\\.\\./)+(${[...notBelow, "index"].join("|")})(/|$)`, message: "Imports run downwards." }];
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns: [...forbidden, ...extra] }] } };
}

export default defineConfig(
  { ignores: ["**/dist", "**/dist-standard", "**/node_modules", ".scratch"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["examples/forms/public/*.js", "spec/browser/**"], languageOptions: { globals: globals.browser } },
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
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // Character codes are named by a const enum, which the bundler inlines, and compared with numbers.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  LAYERS.flatMap((folders, row) => folders.map((folder) => layerRule(folder, row, `lib/${folder}/**`, [NODE_ONLY]))),
  layerRule("request", 3, "lib/request/{platform.ts,node/**}", []),
);
