import { copyFileSync } from "node:fs";
import { inlined, library } from "@sails/tooling/tsup";

export default library({
  ...inlined({ "d3-dsv": true }),
  entry: ["src/index.ts", "src/bin.ts"],
  // The page that `sails-ts view` serves.
  onSuccess: async () => copyFileSync("../web/dist/index.html", "dist/page.html"),
});
