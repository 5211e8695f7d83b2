import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The root of the repository. */
export const root = join(import.meta.dirname, "../../..");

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
