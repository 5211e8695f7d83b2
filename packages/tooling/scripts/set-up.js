// Installs and builds, unless nothing has changed since the last time. Needs only Node.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publicPackages, root } from "./workspace.js";

const NOT_SOURCES = new Set(["node_modules", "dist", "generated", "test", ".turbo"]);
const stamp = join(root, "node_modules", ".sails-built");

function changedSince(path, time) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs > time;
  return readdirSync(path).some(
    (name) => !NOT_SOURCES.has(name) && changedSince(join(path, name), time),
  );
}

function isCurrent() {
  const outputs = [stamp, ...publicPackages().map(({ path }) => join(path, "dist"))];
  if (!outputs.every(existsSync)) return false;
  const built = statSync(stamp).mtimeMs;
  return !["packages", "pnpm-lock.yaml", "tsconfig.base.json"].some((name) =>
    changedSince(join(root, name), built),
  );
}

if (!isCurrent()) {
  console.error("Installing and building. This happens once, and takes a few minutes.");
  // Standard output is left to the command, whose --json must stay parseable.
  const { status } = spawnSync("npx --yes pnpm@10.34.9 run setup:build", {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, "");
}
