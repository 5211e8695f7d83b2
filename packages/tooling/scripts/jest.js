// Runs the current package's tests with the shared preset. Arguments go to jest.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";

const { status } = spawnSync(
  process.execPath,
  [
    "--experimental-vm-modules",
    "--disable-warning=ExperimentalWarning",
    createRequire(import.meta.url).resolve("jest/bin/jest"),
    `--config=${join(import.meta.dirname, "../jest.js")}`,
    "--runInBand",
    ...process.argv.slice(2),
  ],
  { stdio: "inherit" },
);
process.exit(status ?? 1);
