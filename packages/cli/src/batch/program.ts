import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The script of this installation's `sails-ts`, which a program that calls `main` is not. */
export function programPath(): string {
  const manifest = createRequire(import.meta.url).resolve("@sails/cli/package.json");
  return join(dirname(manifest), "dist", "bin.js");
}
