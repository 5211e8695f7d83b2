import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The root of the repository. */
export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** Where the public recordings are; see docs/data.md. */
export const dataFolder = resolve(root, process.env.SAILS_DATA ?? ".data");

/** Whether what needs them must run. `SAILS_DATA=none` says on purpose that there are none. */
export const needsData =
  existsSync(dataFolder) ||
  (Boolean(process.env.SAILS_REQUIRE_ALL) && process.env.SAILS_DATA !== "none");

/** Every package of the workspace, as `{ folder, path, manifest }`. */
export function workspacePackages() {
  return readdirSync(join(root, "packages"))
    .map((folder) => ({ folder, path: join(root, "packages", folder) }))
    .filter(({ path }) => existsSync(join(path, "package.json")))
    .map((found) => ({
      ...found,
      manifest: JSON.parse(readFileSync(join(found.path, "package.json"), "utf8")),
    }));
}

/** The packages that are published. */
export const publicPackages = () => workspacePackages().filter(({ manifest }) => !manifest.private);

/** The paths of the READMEs and of the pages under docs/. */
export function manualPages() {
  const docs = readdirSync(join(root, "docs"), { recursive: true }).filter((name) =>
    name.endsWith(".md"),
  );
  return [
    join(root, "README.md"),
    ...publicPackages().map(({ path }) => join(path, "README.md")),
    ...docs.map((name) => join(root, "docs", name)),
  ];
}
