import { inlined, library } from "@sails/tooling/tsup";

/** linkedom's one-file build loads five times faster than its main entry, but only by `import`. */
const requirableLinkedom = {
  name: "requirable-linkedom",
  renderChunk(code) {
    if (this.format !== "cjs") return undefined;
    return { code: code.replace(/(["'])linkedom\/worker\1/g, '"linkedom"') };
  },
};

export default library({ ...inlined({ fflate: "esm/browser.js" }), plugins: [requirableLinkedom] });
