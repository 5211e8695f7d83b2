// Holds each package's built declarations against its report in packages/tooling/api, so that the
// public API changes only on purpose. `--write` accepts the change.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { publicPackages, root } from "./workspace.js";

/** The declarations without comments, sorted, with one export to a line. */
function reportOf(path) {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, file);
  const entries = file.statements
    .filter((statement) => !ts.isImportDeclaration(statement))
    .flatMap((statement) =>
      ts.isExportDeclaration(statement) && statement.exportClause
        ? statement.exportClause.elements.map((element) => `export ${print(element)};`)
        : [print(statement)],
    );
  // By first line only, and stably: overloads keep their order, which is part of the API.
  const key = (entry) => entry.split(/[\n(<]/)[0];
  return `${entries.sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b))).join("\n")}\n`;
}

for (const { folder, path, manifest } of publicPackages()) {
  const target = join(root, "packages/tooling/api", `${folder}.txt`);
  const report = reportOf(join(path, "dist/index.d.ts"));
  if (process.argv.includes("--write")) {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, report);
    continue;
  }
  const recorded = existsSync(target) ? readFileSync(target, "utf8") : "";
  if (recorded === report) continue;
  const [before, after] = [recorded, report].map((text) => new Set(text.split("\n")));
  console.error(
    `The public API of ${manifest.name} changed. If that is meant, run "pnpm api --write".`,
  );
  for (const line of before) if (!after.has(line)) console.error(`  - ${line}`);
  for (const line of after) if (!before.has(line)) console.error(`  + ${line}`);
  process.exitCode = 1;
}
