// EM sweeps its data hundreds of times. New tables for each sweep would add up to gigabytes, and
// every 64 MB of them sets off a full garbage collection.
import { zeros } from "@sails/tensor";

/** Hands out a buffer of at least `size` values by name. A later call may give the same one again. */
export type Pool = (name: string, size: number) => Float64Array;

/** A buffer of more values than this, 16 MB, is not kept for the next sweep. */
const MOST_KEPT = 2 ** 21;

const REMEDY = "Pass fewer trials at a time, split the recording, or use fewer states.";

/** The buffers of the last sweep, which the collector may take once the program is idle. */
let spare: WeakRef<Map<string, Float64Array>> | undefined;

/** Calls `use` with a pool that it alone has until it returns. It finds no values of earlier calls there. */
export function withPool<Result>(use: (take: Pool) => Result): Result {
  const buffers = spare?.deref() ?? new Map<string, Float64Array>();
  const taken = new Map<string, Float64Array>();
  spare = undefined;
  const result = use((name, size) => {
    const own = taken.get(name);
    if (own && own.length >= size) return own;
    const kept = buffers.get(name);
    const buffer =
      kept && kept.length >= size ? kept.subarray(0, size).fill(0) : zeros([size], REMEDY).data;
    if (size > (kept?.length ?? 0) && size <= MOST_KEPT) buffers.set(name, buffer);
    taken.set(name, buffer);
    return buffer;
  });
  spare = new WeakRef(buffers);
  return result;
}
