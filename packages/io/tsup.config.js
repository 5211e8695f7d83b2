import { inlined, library } from "@sails/tooling/tsup";

// Jest can neither import nor require h5wasm, an ES module, so the CJS build loads a copy on demand.
const requirableHdf5 = {
  name: "requirable-hdf5",
  renderChunk(code) {
    if (this.format !== "cjs") return undefined;
    return { code: code.replace('import("h5wasm")', 'require("./h5wasm.cjs")') };
  },
};

const [main, browser] = library({
  ...inlined({ fflate: "esm/browser.js", "d3-dsv": true }),
  plugins: [requirableHdf5],
  clean: ["!browser*", "!h5wasm*"],
});
const [copy] = library({
  ...inlined({ h5wasm: true }),
  entry: { h5wasm: "node_modules/h5wasm/dist/esm/hdf5_hl.js" },
  format: ["cjs"],
  dts: false,
  clean: false,
});

export default [main, browser, copy];
