import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/**
 * Bundles all of a built package for a browser, with no polyfill, as a user's bundler would. Gives
 * the files that went in, and the sizes of what loads at once and of what loads on demand.
 */
export async function bundleForBrowser({ path, manifest }) {
  const { metafile, outputFiles } = await build({
    stdin: { contents: `export * from "${manifest.name}";`, resolveDir: path },
    absWorkingDir: path,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    outdir: "bundle",
    write: false,
    metafile: true,
    logLevel: "silent",
    // Otherwise the checkout's path aliases lead from the built packages to their sources.
    tsconfigRaw: {},
  });
  const eager = new Set(["bundle/stdin.js"]);
  for (const name of eager) {
    for (const { kind, path: next } of metafile.outputs[name].imports)
      if (kind === "import-statement") eager.add(next);
  }
  const isEager = (file) =>
    [...eager].some((name) => file.path.replaceAll("\\", "/").endsWith(name));
  const total = (files, size) => files.reduce((sum, { contents }) => sum + size(contents), 0);
  const gzipped = (contents) => gzipSync(contents).length;
  const first = outputFiles.filter(isEager);
  return {
    inputs: Object.keys(metafile.inputs),
    bytes: total(first, (contents) => contents.length),
    gzippedBytes: total(first, gzipped),
    lazyGzippedBytes: total(
      outputFiles.filter((file) => !isEager(file)),
      gzipped,
    ),
  };
}
