// `npm start [-- ARGUMENTS]`: the sails-ts command; without arguments, its demonstration.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./workspace.js";

// npm runs scripts in the root, but the user's paths are relative to where they typed.
process.chdir(process.env.INIT_CWD ?? ".");
if (process.argv.length === 2) process.argv.push("demo");
await import(pathToFileURL(join(root, "packages/cli/dist/bin.js")));
