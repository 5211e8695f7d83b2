import { copyFileSync } from "node:fs";
import { library } from "@sails/tooling/tsup";

export default library({
  entry: ["src/index.ts", "src/bin.ts"],
  // The page that `sails-ts view` serves.
  onSuccess: async () => copyFileSync("../web/dist/index.html", "dist/page.html"),
});
