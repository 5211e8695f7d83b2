import { createHash } from "node:crypto";
import fs from "node:fs";
import type { Fingerprint } from "./plan";

/** What identifies the content of a recording's files, the main one first. They are read only if one was touched since `earlier`. */
export async function fingerprint(
  [main, ...others]: readonly string[],
  earlier?: Fingerprint,
): Promise<Fingerprint> {
  try {
    const files = [main, ...others.toSorted()];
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
