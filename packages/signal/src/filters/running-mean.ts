import { checkOptions } from "@sails/tensor";
import { mapChannels } from "../channels";
import { checkDuration, checkSampleRate } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** Options of {@link runningMean}. */
export interface RunningMeanOptions {
  /** The window's length: seconds with a `sampleRate`, else samples. */
  readonly window: number;
  /** The distance between windows, in the same unit. Default one sample. */
  readonly step?: number;
  /** Samples per second. */
  readonly sampleRate?: number;
}

/**
 * The mean of a window of `w` samples centered on every `step`-th sample `t`, from `t − ⌊w/2⌋` to
 * `t + ⌈w/2⌉ − 1`. Near the ends it divides by the samples present. The result has the signal's
 * layout and `⌈samples / step⌉` samples.
 */
export function runningMean<Input extends SignalLike>(
  signal: Input,
  options: RunningMeanOptions,
): PerTrial<Input> {
  checkOptions(options, "runningMean", ["window", "step", "sampleRate"]);
  const { sampleRate } = options;
  if (sampleRate !== undefined) checkSampleRate(sampleRate);
  const window = checkDuration(options.window, "window", sampleRate);
  const step = options.step === undefined ? 1 : checkDuration(options.step, "step", sampleRate);
  const average = (row: Float64Array, into: Float64Array): void => {
    // Each window's sum is a stored suffix sum plus a growing prefix sum. A running sum would have
    // to subtract, which carries the rounding error of one huge sample to the end of the recording.
    const tails = new Float64Array(Math.min(window, row.length) + 1);
    let pivot = 0;
    let reached = 0;
    let head = 0;
    for (let i = 0; i < into.length; i++) {
      const from = i * step - Math.floor(window / 2);
      const start = Math.max(from, 0);
      const end = Math.min(from + window, row.length);
      if (start >= pivot) {
        for (let k = 1; k <= end - start; k++) tails[k] = tails[k - 1] + row[end - k];
        pivot = reached = end;
        head = 0;
      }
      while (reached < end) head += row[reached++];
      into[i] = (tails[pivot - start] + head) / (end - start);
    }
  };
  return mapChannels<Input>(asSignal(signal), average, (samples) => Math.ceil(samples / step));
}
