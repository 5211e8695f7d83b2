// Runs the ```js blocks of the manual against the built packages. A page's blocks form one module.
// usage: examples.js [--figures] [PAGE.md...]     --figures keeps their SVGs in docs/figures.
import { execFile } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { parseArgs, promisify } from "node:util";
import { dataFolder, manualPages, needsData, publicPackages, root } from "./workspace.js";

const { values, positionals } = parseArgs({
  options: { figures: { type: "boolean" } },
  allowPositionals: true,
});

/** The page with all but its examples blanked, so that an error's line number is the page's. */
function codeOf(page) {
  let inside = false;
  return readFileSync(page, "utf8")
    .split("\n")
    .map((line) => {
      if (!line.startsWith("```")) return inside ? line : "";
      inside = line.trim() === "```js";
      return "";
    })
    .join("\n");
}

async function run(code) {
  const folder = mkdtempSync(join(tmpdir(), "sails-example-"));
  try {
    mkdirSync(join(folder, "node_modules/@sails"), { recursive: true });
    for (const { path, manifest } of publicPackages()) {
      symlinkSync(path, join(folder, "node_modules", manifest.name), "junction");
    }
    writeFileSync(join(folder, "example.mjs"), code);
    const options = {
      cwd: folder,
      env: { ...process.env, SAILS_DATA: dataFolder },
      timeout: 300_000,
    };
    const { stdout } = await promisify(execFile)(process.execPath, ["example.mjs"], options);
    const figures = values.figures
      ? readdirSync(folder).filter((name) => name.endsWith(".svg"))
      : [];
    for (const name of figures) cpSync(join(folder, name), join(root, "docs/figures", name));
    return stdout;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const counts = { passed: 0, failed: 0, skipped: 0 };
async function check(page) {
  const code = codeOf(page);
  if (code.trim() === "") return;
  let [outcome, output] = ["skipped", ""];
  if (!code.includes("SAILS_DATA") || needsData) {
    [outcome, output] = await run(code).then(
      (printed) => ["passed", positionals.length > 0 ? printed : ""],
      (error) => ["failed", error.message],
    );
  }
  counts[outcome]++;
  console.log(`${outcome}: ${relative(root, page)}${output && `\n${output}`}`);
}
// Two at a time, since few examples keep a second core busy.
const pages = (positionals.length > 0 ? positionals : manualPages()).values();
await Promise.all(
  [1, 2].map(async () => {
    for (const page of pages) await check(page);
  }),
);
console.log(
  `examples: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`,
);
process.exitCode = counts.failed > 0 ? 1 : 0;
