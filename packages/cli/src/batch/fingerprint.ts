import { createHash } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Fingerprint } from "./plan";

/** The files beside a recording that hold part of it. One too many costs only a needless rerun. */
function companionsOf(path: string): string[] {
  const extension = extname(path).toLowerCase();
  if (![".vhdr", ".vmrk", ".eeg", ".set", ".fdt", ".fif"].includes(extension)) return [];
  const stem = basename(path, extname(path)).toLowerCase();
  const header = extension === ".vhdr" ? fs.readFileSync(path, "utf8") : "";
  const named = Array.from(header.matchAll(/^(?:DataFile|MarkerFile)\s*=(.*)$/gim), ([, name]) =>
    name
      .trim()
      .replace(/.*[/\\]/, "")
      .toLowerCase(),
  );
  const isPart = (name: string): boolean =>
    named.includes(name) ||
    (name.startsWith(stem) &&
      /^(\.(vhdr|vmrk|eeg|dat|set|fdt)|-\d+\.fif)$/.test(name.slice(stem.length))) ||
    (/_split-\d+/.test(stem) &&
      name.replace(/_split-\d+/, "") === `${stem.replace(/_split-\d+/, "")}.fif`);
  const names = fs.readdirSync(dirname(path)).filter((name) => name !== basename(path));
  return names
    .filter((name) => isPart(name.toLowerCase()))
    .sort()
    .map((name) => join(dirname(path), name));
}

/** What identifies a recording's content. It is read only if it was touched since `earlier`. */
export async function fingerprint(path: string, earlier?: Fingerprint): Promise<Fingerprint> {
  try {
    const files = [path, ...companionsOf(path)];
    // The time of the last change of any kind: a copy can keep a file's size and mtime.
    const stamps = files.map((file) => fs.statSync(file, { bigint: true }));
    const stamp = stamps
      .map(({ size, mtimeNs, ctimeNs }) => [size, mtimeNs, ctimeNs].join(":"))
      .join(" ");
    if (stamp === earlier?.stamp) return { hash: earlier.hash, stamp };
    const hash = createHash("sha256");
    for (const file of files) {
      for await (const chunk of fs.createReadStream(file, { highWaterMark: 2 ** 20 }))
        hash.update(chunk as Buffer);
    }
    return { hash: hash.digest("hex"), stamp };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    // Its own task will fail, with the reader's account of why.
    return { hash: "unreadable", stamp: "" };
  }
}
