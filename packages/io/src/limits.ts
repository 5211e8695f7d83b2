import { fileError } from "./bytes/source";

/** Bounds on what a file may claim, far above real use. They are listed in docs/file-formats.md. */
export const LIMITS = {
  /** Channels in a recording. */
  channels: 1_000_000,
  /** Axes of an array. NumPy and HDF5 allow as many. */
  axes: 32,
  /** Levels of cells, structs or groups inside one another. */
  nesting: 64,
  /** Cells, fields and strings in one file, and trials in a recording. */
  items: 2_000_000,
  /** Files into which one FIF recording is split. */
  parts: 1000,
  /** Characters in a line of text, and bytes in a header or a string. */
  text: 2 ** 24,
  /** Compressed contents may always expand to this many bytes ... */
  expandedBytes: 2 ** 26,
  /** ... and beyond that to this multiple of the file's size. Sparse spike counts reach hundreds, zeros 1,000. */
  expansion: 800,
} as const;

/** Bytes read at a time: few system calls, and still within the processor's cache. */
export const BLOCK_BYTES = 2 ** 20;

/** Throws `TOO_LARGE` if a file has, or claims, more of something than can be listed. */
export function checkCount(file: { readonly name: string }, count: number, what: string): void {
  const most = what === "channels" ? LIMITS.channels : LIMITS.items;
  if (count <= most) return;
  throw fileError(file, `has more than ${most} ${what}, which is over the limit.`, "TOO_LARGE");
}
