import { join } from "node:path";

const here = import.meta.dirname;

/** Tests import the other packages' source, so they need no build and traces show real lines. */
export default {
  rootDir: process.cwd(),
  testMatch: ["<rootDir>/test/**/*.test.ts"],
  testEnvironment: join(here, "testing/environment.js"),
  setupFiles: [join(here, "testing/seed.js")],
  testTimeout: 120_000,
  extensionsToTreatAsEsm: [".ts"],
  transform: {
    "\\.ts$": [
      "@swc/jest",
      { jsc: { target: "es2022", experimental: { keepImportAttributes: true } } },
    ],
  },
  moduleNameMapper: {
    "^@sails/tooling/testing$": join(here, "testing/index.js"),
    "^@sails/([a-z-]+)$": join(here, "../$1/src/index.ts"),
  },
};
