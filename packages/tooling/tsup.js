import { existsSync, readFileSync } from "node:fs";

export { inlined } from "./inline.js";

/**
 * Jest's jsdom environment loads the CJS build. It has a `document`, which misleads tsup's own stand-in for
 * `import.meta.url`, and it lacks three of Node's globals.
 */
const CJS_PRELUDE = `"use strict";
var __moduleUrl = require("node:url").pathToFileURL(__filename).href;
var { TextDecoder, TextEncoder } = require("node:util");
var structuredClone = globalThis.structuredClone ?? ((value) => require("node:v8").deserialize(require("node:v8").serialize(value)));`;

/**
 * The tsup configuration of a library: ESM, CJS and types from `src/index.ts`.
 *
 * A package whose `exports` has a "browser" condition also gets `dist/browser.js`, in which each
 * `x.browser.ts` stands in for the `x.ts` beside it. `SAILS_SKIP_TYPES=1` leaves out the
 * declarations, which take most of a build's time. A `src/jobs.ts` becomes `dist/sails-NAME-jobs.js`,
 * from which worker threads load the functions given to `runJobs`. Under "browser", bundlers match
 * "module", which leaves "require" to Jest.
 */
export function library(overrides = {}) {
  const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const shared = { target: "es2022", removeNodeProtocol: false };
  const index = { index: "src/index.ts" };
  const jobs = existsSync("src/jobs.ts") && { [`sails-${name.split("/")[1]}-jobs`]: "src/jobs.ts" };
  const main = {
    ...shared,
    entry: { ...index, ...jobs },
    format: ["esm", "cjs"],
    // `pnpm typecheck` checks the source once, so the declarations need not do it again.
    dts: !process.env.SAILS_SKIP_TYPES && {
      entry: index,
      compilerOptions: { paths: {}, noCheck: true },
    },
    banner: ({ format }) => ({ js: format === "cjs" ? CJS_PRELUDE : "" }),
    clean: ["!browser*"],
    ...overrides,
    esbuildOptions(options, context) {
      if (context.format === "cjs")
        options.define = { ...options.define, "import.meta.url": "__moduleUrl" };
      overrides.esbuildOptions?.(options, context);
    },
  };
  if (!exports["."].browser) return main;
  const browser = {
    ...shared,
    entry: { browser: "src/index.ts" },
    format: ["esm"],
    platform: "browser",
    esbuildOptions(options) {
      options.resolveExtensions = [".browser.ts", ".ts", ".js", ".json"];
      options.chunkNames = "browser-[name]-[hash]";
    },
  };
  return [main, browser];
}
