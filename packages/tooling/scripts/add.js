// `npm --prefix CHECKOUT run add wavelet`, in a project: installs packages with just their dependencies.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pack, runTool, withDependencies } from "./tarballs.js";
import { root } from "./workspace.js";

const VENDOR = "vendor/sails";
const project = process.env.INIT_CWD ?? process.cwd();

function hasPnpmLock(folder) {
  if (existsSync(join(folder, "package-lock.json"))) return false;
  return (
    existsSync(join(folder, "pnpm-lock.yaml")) ||
    (dirname(folder) !== folder && hasPnpmLock(dirname(folder)))
  );
}

try {
  const manifest = join(project, "package.json");
  if (process.argv.length < 3 || !existsSync(manifest) || join(root, "package.json") === manifest)
    throw new Error(
      "Run this in the folder of your own project's package.json, and name a package, such as wavelet.",
    );
  const packages = withDependencies(
    process.argv.slice(2).map((name) => name.replace("@sails/", "")),
  );
  const { packageManager = "" } = JSON.parse(readFileSync(manifest, "utf8"));
  const command =
    packageManager.startsWith("pnpm") || hasPnpmLock(project) ? "pnpm add" : "npm install";
  const names = pack(packages, join(project, VENDOR));
  runTool(`${command} ${names.map((name) => `./${VENDOR}/${name}`).join(" ")}`, project);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
