import { checkAborted, type ProgressOptions } from "@sails/tensor";

/** Tells the caller how far a stage has come, and throws `ABORTED` if they have cancelled. */
export function announce(options: ProgressOptions, stage: string, completed = 0, total = 1): void {
  options.onProgress?.({ stage, completed, total });
  checkAborted(options.abortSignal);
}
