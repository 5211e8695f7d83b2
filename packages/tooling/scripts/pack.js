// Writes a tarball of each built package.
import { parseArgs } from "node:util";
import { pack } from "./tarballs.js";
import { publicPackages } from "./workspace.js";

const { values } = parseArgs({
  options: { "pack-destination": { type: "string", default: "tarballs" } },
});
for (const name of pack(publicPackages(), values["pack-destination"])) console.log(name);
