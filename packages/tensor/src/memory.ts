import { SailsError } from "./errors";
import { memoryLimit } from "./platform";

/** Requests up to this many bytes skip the check, which needs a system call. */
const ALWAYS_FITS = 2 ** 26;

function formatBytes(bytes: number): string {
  return bytes >= 1e9 ? `${(bytes / 1e9).toFixed(1)} GB` : `${Math.round(bytes / 1e6)} MB`;
}

export function tooLarge(bytes: number, name: string, remedy: string, limit?: number): SailsError {
  const room = limit === undefined ? "is free" : `the limit of ${formatBytes(limit)}`;
  const message = `${name} needs ${formatBytes(bytes)}, more than ${room}. ${remedy}`;
  return new SailsError("TOO_LARGE", message, { bytes, limit });
}

/**
 * Throws `TOO_LARGE` if `values` float64 numbers cannot be held. The limit is 80% of the machine's
 * or container's memory (`SAILS_MAX_BYTES` overrides it), and 2 GB in a browser.
 *
 * @param name - What needs the memory, as the start of a sentence.
 * @param remedy - A sentence on how to need less.
 */
export function checkMemory(values: number, name: string, remedy: string): void {
  const bytes = 8 * values;
  if (bytes <= ALWAYS_FITS) return;
  const limit = memoryLimit();
  if (bytes > limit) throw tooLarge(bytes, name, remedy, limit);
}
