// An AbortSignal changes only between turns of the event loop, so never during a synchronous call.
// These two read the clock or shared memory instead, and serve as `abortSignal`.
import { checkNumber } from "./checks";
import { SailsError } from "./errors";

/** An `abortSignal` that fires after `milliseconds`, even during a call. The call ends at its next step. */
export function deadline(milliseconds: number): { readonly aborted: boolean } {
  const end = performance.now() + checkNumber(milliseconds, "milliseconds", { min: 0 });
  return {
    get aborted() {
      return performance.now() >= end;
    },
  };
}

/** An `abortSignal` that another thread can fire. */
export interface AbortFlag {
  /** Post this to the other thread, which passes it to `createAbortFlag`. */
  readonly buffer: SharedArrayBuffer;
  /** Whether any thread has called `abort`. */
  readonly aborted: boolean;
  /** Makes the calls that have this flag throw `ABORTED` at their next step. */
  abort(): void;
}

/**
 * A flag in shared memory, with which one thread stops a computation on another. A page must be
 * cross-origin isolated.
 *
 * @param buffer - The buffer of a flag on another thread. Default: a new flag.
 */
export function createAbortFlag(buffer: SharedArrayBuffer = new SharedArrayBuffer(4)): AbortFlag {
  // A plain buffer is copied when it is posted, and would never fire.
  if (
    Object.prototype.toString.call(buffer) !== "[object SharedArrayBuffer]" ||
    buffer.byteLength !== 4
  )
    throw new SailsError(
      "INVALID_DATA",
      "createAbortFlag takes the buffer of another flag, or nothing.",
    );
  const word = new Int32Array(buffer);
  return {
    buffer,
    get aborted() {
      return Atomics.load(word, 0) !== 0;
    },
    abort() {
      Atomics.store(word, 0, 1);
    },
  };
}
