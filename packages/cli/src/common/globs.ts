import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { SailsError } from "@sails/tensor";

/** The paths, with each pattern replaced by its matches in order. Windows' shells leave that to the program. */
export async function expandGlobs(given: readonly string[]): Promise<string[]> {
  const paths: string[] = [];
  for (const path of given) {
    if (existsSync(path) || !/[*?[{]/.test(path)) {
      paths.push(path);
      continue;
    }
    const { glob } = await import("tinyglobby");
    const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
    const matches = await glob(pattern, { expandDirectories: false, absolute: isAbsolute(path) });
    if (matches.length === 0) throw new SailsError("FILE_ACCESS", `No file matches ${path}.`);
    paths.push(...matches.sort((a, b) => a.localeCompare(b, "en", { numeric: true })));
  }
  return paths;
}
