// Builds dist/index.html: the page, its style and its worker in one file that loads nothing else.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const here = join(import.meta.dirname, "..");
const source = (name) => readFileSync(join(here, "src", name), "utf8");

/** The folders of the libraries that the page holds copies of. */
const bundled = new Set();

function licenses() {
  const texts = [...bundled].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[sc]e/i.test(name))
      .map(
        (name) =>
          `${folder.split("node_modules/").at(-1)}:\n\n${readFileSync(join(folder, name), "utf8")}`,
      ),
  );
  return `<!--\nThis page includes parts of these libraries.\n\n${texts.join("\n").replace(/--+/g, "-")}-->`;
}

/** The packages do not export the files of their jobs, which share their code with the main entry. */
const jobFiles = Object.fromEntries(
  ["hmm", "report"].map((name) => [
    `sails-${name}-jobs.js`,
    join(here, `node_modules/@sails/${name}/dist/sails-${name}-jobs.js`),
  ]),
);

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    metafile: true,
    alias: jobFiles,
    entryPoints: [join(here, "src", entry)],
    bundle: true,
    minify: true,
    // A page opened from a file may start a classic worker, but no module.
    format: "iife",
    define: { "import.meta.url": "location.href" },
    platform: "browser",
    target: "es2022",
    charset: "utf8",
    // Takes the built packages, as any other page would, and not the workspace's sources.
    tsconfigRaw: {},
    write: false,
  });
  for (const path of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
    if (folder) bundled.add(folder);
  }
  return outputFiles[0].text;
}

const [page, worker] = await Promise.all(["page/main.ts", "worker/main.ts"].map(bundle));

const form = join(here, "node_modules/.cache/form.js");
await build({
  entryPoints: [join(here, "src/form.ts")],
  outfile: form,
  bundle: true,
  packages: "external",
  format: "esm",
  tsconfigRaw: {},
});
const { formParts } = await import(pathToFileURL(form));

/** With `default-src 'none'` and no address allowed, the browser refuses every request. */
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(page).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "img-src data:",
  "style-src 'unsafe-inline'",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

// Packed, the worker is a fifth of the size, and holds nothing that the HTML parser would alter.
const packed = gzipSync(worker).toString("base64");

const parts = {
  ...formParts,
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${["../node_modules/uplot/dist/uPlot.min.css", "layout.css", "controls.css", "views.css"].map(source).join("")}</style>`,
  scripts: `<script id="worker" type="application/gzip">${packed}</script><script>${page}</script>${licenses()}`,
};

mkdirSync(join(here, "dist"), { recursive: true });
writeFileSync(
  join(here, "dist/index.html"),
  source("index.html").replace(/<!-- (\w+) -->/g, (_, name) => parts[name]),
);
