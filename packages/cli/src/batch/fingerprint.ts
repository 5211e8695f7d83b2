import { createHash } from "node:crypto";
import fs from "node:fs";
import type { Fingerprint } from "./plan";

/**
 * Hashes a recording's files, of which the main one comes first. The hash of `earlier` is reused if
 * no file's size or times have changed.
 */
export async function fingerprint(
  [main, ...others]: readonly string[],
  earlier?: Fingerprint,
): Promise<Fingerprint> {
  try {
    const files = [main, ...others.toSorted()];
    // The stamp includes ctime, since a copy can preserve a file's size and mtime.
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
    // The recording's own task will fail later, with the reader's explanation.
    return { hash: "unreadable", stamp: "" };
  }
}
