// Makes the root installable, for `npm install git+URL`: builds, and stages every package under
// dist/, where `sails-ts/mvar` stands for `@sails/mvar`. pnpm runs `prepare` at every
// install in a checkout too, and `prepack` only for a git dependency.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publicPackages, root } from "./workspace.js";

const isPnpm = process.env.npm_config_user_agent?.startsWith("pnpm/");
if (isPnpm && process.env.npm_lifecycle_event === "prepare") process.exit(0);

// npm has filled node_modules in its own way, which pnpm may replace without asking.
process.env.npm_config_confirm_modules_purge = "false";
await import("./set-up.js");

const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });
for (const { folder, path, manifest } of publicPackages()) {
  const { name, version, type, sideEffects, exports } = manifest;
  const staged = join(dist, "node_modules", name);
  mkdirSync(staged, { recursive: true });
  cpSync(join(path, "dist"), join(staged, "dist"), { recursive: true });
  writeFileSync(
    join(staged, "package.json"),
    JSON.stringify({ name, version, type, sideEffects, exports }),
  );
  for (const ending of ["js", "d.ts", "d.cts"])
    writeFileSync(join(dist, `${folder}.${ending}`), `export * from "${name}";\n`);
  writeFileSync(join(dist, `${folder}.cjs`), `module.exports = require("${name}");\n`);
}
writeFileSync(
  join(dist, "bin.mjs"),
  '#!/usr/bin/env node\nawait import("./node_modules/@sails/cli/dist/bin.js");\n',
  { mode: 0o755 },
);
