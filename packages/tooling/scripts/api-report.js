// Holds each package's built declarations against its report in packages/tooling/api, so that the
// public API changes only on purpose. `--write` accepts the change.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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

/** The types that the declarations use but do not export, so that no user could name them. */
function hiddenTypes(report) {
  const declared = [...report.matchAll(/^(?:interface|type|declare class) (\w+)/gm)].map(
    ([, name]) => name,
  );
  return declared.filter(
    (name) => !new RegExp(`^export (type )?${name}( as \\w+)?;`, "m").test(report),
  );
}

/** The codes of the package's notes, which programs may rely on. */
function noteCodes(folder) {
  const sources = readdirSync(folder, { recursive: true }).filter(
    (name) => name.endsWith(".ts") && !name.includes("generated"),
  );
  const codes = sources.flatMap((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    return /\bnote\(/.test(text)
      ? (text.match(
          /(?<!(?:SailsError\(|isSailsError\(\w+,|optionError\([^,]+,|code [=!]==)\s*)"[A-Z][A-Z_0-9]{5,}"/g,
        ) ?? [])
      : [];
  });
  return [...new Set(codes)]
    .sort()
    .map((code) => `note ${code}\n`)
    .join("");
}

for (const { folder, path, manifest } of publicPackages()) {
  const target = join(root, "packages/tooling/api", `${folder}.txt`);
  const report = reportOf(join(path, "dist/index.d.ts")) + noteCodes(join(path, "src"));
  for (const name of hiddenTypes(report)) {
    console.error(`${manifest.name} uses the type ${name} in public, and does not export it.`);
    process.exitCode = 1;
  }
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
