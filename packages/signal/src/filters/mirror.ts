import { checkNumber, checkOptions, type Tensor, zeros } from "@sails/tensor";
import { asSignal, type SignalLike } from "../signal";

/** Options of {@link mirrorEnds} and `predictEnds`. */
export interface MirrorOptions {
  /** How many samples to add at each end. */
  readonly samples: number;
}

/**
 * Lengthens each trial by its mirror image at both ends, so that a filter or wavelet meets no step
 * there. The end samples are not repeated. The result is a list of `[channels, samples + 2·added]`.
 */
export function mirrorEnds(signal: SignalLike, options: MirrorOptions): Tensor[] {
  checkOptions(options, "mirrorEnds", ["samples"]);
  const added = checkNumber(options.samples, "samples", { integer: true, min: 0 });
  return asSignal(signal).trials.map((trial) => {
    const [channels, samples] = trial.shape;
    const [longer, period] = [zeros([channels, samples + 2 * added]), Math.max(1, 2 * samples - 2)];
    const fold = (t: number): number => Math.min(t % period, period - (t % period));
    for (let channel = 0; channel < channels; channel++) {
      const [row, into] = [trial.pick(channel).data, longer.pick(channel).data];
      into.set(row, added);
      for (let t = 1; t <= added; t++) {
        into[added - t] = row[fold(t)];
        into[added + samples - 1 + t] = row[fold(samples - 1 + t)];
      }
    }
    return longer;
  });
}
