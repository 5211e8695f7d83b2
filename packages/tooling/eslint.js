import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { allowedImports, layers, nodeOnly } from "./layers.js";

/** Keeps imports flowing down the layers, and Node's modules out of what a browser loads. */
function importRules(name) {
  const layering = {
    group: ["@sails/*", ...allowedImports(name).map((lower) => `!@sails/${lower}`)],
    message: `@sails/${name} may import only from the layers below it.`,
  };
  const portability = {
    group: ["node:*"],
    message: "Use Node only in a platform.ts with a platform.browser.ts beside it, or in node/.",
  };
  const rules = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });
  const files = [`packages/${name}/src/**/*.ts`];
  const everywhere = { files, rules: rules(layering) };
  if (nodeOnly.includes(name)) return [everywhere];
  const ignores = ["**/platform.ts", "**/node/**"];
  return [everywhere, { files, ignores, rules: rules(layering, portability) }];
}

export default typescript.config(
  { ignores: ["**/dist/", "**/generated/", "**/coverage/", "sails-output/", "docs/api/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { project: "./tsconfig.sources.json", tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "no-console": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["packages/*/test/**", "packages/tooling/testing/**"],
    languageOptions: { globals: globals.jest },
  },
  layers.flat().flatMap(importRules),
);
