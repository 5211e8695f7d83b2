import { existsSync, readFileSync } from "node:fs";

export { inlined } from "./inline.js";

/**
 * The tsup configuration of a library: ESM, CJS and types from `src/index.ts`.
 *
 * A package whose `exports` has a "browser" condition also gets `dist/browser.js`, in which each
 * `x.browser.ts` stands in for the `x.ts` beside it. `SAILS_SKIP_TYPES=1` leaves out the
 * declarations, which take most of a build's time. A `src/jobs.ts` becomes `dist/sails-NAME-jobs.js`,
 * from which worker threads load the functions given to `runJobs`.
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
    // Rewrites import.meta.url in the CJS build.
    shims: true,
    clean: ["!browser*"],
    ...overrides,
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
