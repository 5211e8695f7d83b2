import { inlined, library } from "@sails/tooling/tsup";

export default library(
  inlined({
    fflate: "esm/browser.js",
    "@observablehq/plot": true,
  }),
);
