// Windows refuses to rename a file, or over one, while a viewer or a virus scanner has it open.
import fs from "node:fs";

/** Milliseconds to wait before each further attempt. */
const WAITS = [20, 50, 100, 200, 400, 800, 1500];

export const isInUse = (error: unknown): boolean =>
  process.platform === "win32" &&
  ["EPERM", "EBUSY", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "");

/** Renames, and tries again for three seconds while the file is in use. */
export function rename(from: string, to: string, attempt = 0): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (!isInUse(error) || attempt === WAITS.length) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAITS[attempt]);
    rename(from, to, attempt + 1);
  }
}

/**
 * Renames each temporary file to its target. On Windows, where a rename may be refused, the old
 * files are first moved aside, and are restored on failure.
 */
export function renameAll(moves: readonly (readonly [from: string, to: string])[]): void {
  const aside =
    process.platform === "win32"
      ? moves
          .filter(([, to]) => fs.existsSync(to))
          .map(([from, to]) => [to, `${from}.old`] as const)
      : [];
  const done: (typeof moves)[number][] = [];
  try {
    for (const move of [...aside, ...moves]) {
      rename(...move);
      done.push(move);
    }
  } catch (error) {
    if (process.platform === "win32") for (const [from, to] of done.reverse()) rename(to, from);
    throw error;
  }
  for (const [, old] of aside) fs.rmSync(old, { force: true, maxRetries: 5 });
}
