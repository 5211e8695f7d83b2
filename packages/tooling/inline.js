import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";

/** The licences of a package and of all that it depends on, which pnpm keeps beside it. */
function licences(modules, name, found) {
  const folder = realpathSync(join(modules, name));
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  found.set(name, readFileSync(join(folder, "LICENSE"), "utf8").trim());
  for (const other of Object.keys(dependencies)) licences(join(folder, ".."), other, found);
  return found;
}

/**
 * tsup options that copy the used parts of dependencies, with their licences, into the Node builds.
 * Node takes longer to import the whole of ml-matrix or fflate than all of our own code.
 *
 * @param entries - For each dependency, its ES module, which unlike CommonJS can be pruned.
 */
export function inlined(entries) {
  const names = Object.keys(entries);
  const found = new Map();
  for (const name of names) licences("node_modules", name, found);
  const notices = [...found].map(([name, text]) => `Includes parts of ${name}:\n\n${text}`);
  return {
    noExternal: names,
    footer: { js: `/*!\n${notices.join("\n\n")}\n*/` },
    esbuildOptions(options) {
      options.alias = Object.fromEntries(
        names.map((name) => [name, realpathSync(join("node_modules", name, entries[name]))]),
      );
    },
  };
}
