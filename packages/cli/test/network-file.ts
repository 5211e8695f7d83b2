import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { scratchFolder } from "./helpers";

/** Three channels, of which the first drives the other two. At 80 Hz they resonate at 10 Hz. */
export const networkRows = simulateMvar(baccala2001Fig2(), { samples: 1200, seed: 2 })
  .signal.toArray()
  .slice(0, 3);

export function fileOf(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export function networkFile() {
  const lines = networkRows[0].map((_, t) => networkRows.map((row) => row[t]));
  return fileOf("network.csv", ["a,b,c", ...lines].join("\n"));
}
