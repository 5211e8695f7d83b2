// Bundles every library for a browser, checks what each brings along, and prints the sizes.
import assert from "node:assert/strict";
import { nodeOnly } from "../layers.js";
import { bundleForBrowser } from "./bundle.js";
import { publicPackages } from "./workspace.js";

/** Heavy dependencies, and the only packages that may bring them. */
const HEAVY = {
  "@observablehq": ["plot", "report"],
  h5wasm: ["io", "report"],
  "@tensorflow": [],
  koffi: [],
};

console.log(
  "| package | minified, kB | gzipped, kB | on demand, gzipped, kB |\n| --- | --- | --- | --- |",
);
for (const found of publicPackages().filter(({ folder }) => !nodeOnly.includes(folder))) {
  const { inputs, bytes, gzippedBytes, lazyGzippedBytes } = await bundleForBrowser(found);
  for (const [dependency, allowed] of Object.entries(HEAVY)) {
    const brought = inputs.some((input) => input.includes(`node_modules/${dependency}`));
    assert(
      !brought || allowed.includes(found.folder),
      `${found.manifest.name} brings ${dependency}.`,
    );
  }
  const sizes = [bytes, gzippedBytes, lazyGzippedBytes].map((size) => Math.round(size / 1000));
  console.log(`| \`${found.manifest.name}\` | ${sizes.join(" | ")} |`);
}
