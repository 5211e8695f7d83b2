import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";

/** The licences of a package and of all that it depends on, which pnpm keeps beside it. */
function licences(modules, name, found) {
  const folder = realpathSync(join(modules, name));
  const { dependencies = {}, license } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  if (found.has(name)) return found;
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  found.set(
    name,
    file
      ? readFileSync(join(folder, file), "utf8").trim().replaceAll("*/", "* /")
      : `License: ${license}`,
  );
  for (const other of Object.keys(dependencies))
    licences(join(folder, ...name.split("/").map(() => "..")), other, found);
  return found;
}

const packageOf = (name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0];

/**
 * tsup options that copy the used parts of dependencies, with their licences, into the Node builds.
 * Node takes longer to import the whole of ml-matrix or fflate than all of our own code, and Jest
 * cannot `require` a dependency that is only an ES module.
 *
 * @param entries - For each dependency, its ES module, which unlike CommonJS can be pruned; or true for its own entry.
 */
export function inlined(entries) {
  const names = Object.keys(entries);
  const found = new Map();
  for (const name of names) licences("node_modules", packageOf(name), found);
  const notices = [...found].map(([name, text]) => `Includes parts of ${name}:\n\n${text}`);
  return {
    noExternal: names,
    footer: { js: `/*!\n${notices.join("\n\n")}\n*/` },
    esbuildOptions(options) {
      options.alias = Object.fromEntries(
        names
          .filter((name) => entries[name] !== true)
          .map((name) => [
            name,
            realpathSync(join("node_modules", packageOf(name), entries[name])),
          ]),
      );
    },
  };
}
