import { reshape, type Tensor } from "@sails/tensor";
import { sumPeriodograms } from "../spectra/periodograms";

/** Each channel's spectrum, in segments long enough to tell a line from a rhythm. */
export interface LineSpectrum {
  /** The samples in a segment; bin `k` is at `k / length` cycles per sample. */
  readonly length: number;
  /** The effective number of independent segments in the averages. */
  readonly segments: number;
  /** For each channel, the mean periodogram, which for white noise is its variance. */
  readonly mean: readonly Float64Array[];
  /**
   * The same with each segment normalized to its background level, so that bursts do not dominate.
   */
  readonly steady: readonly Float64Array[];
}

/** The effective share of half-overlapping segments that is independent, with a safety margin. */
const SEGMENT_WORTH = 0.75;

/** The median length of the trials, weighted by their samples. */
export function typicalLength(trials: readonly Tensor[]): number {
  const lengths = trials.map(({ shape }) => shape[1]).sort((a, b) => b - a);
  let rest = lengths.reduce((sum, length) => sum + length, 0) / 2;
  return lengths.find((length) => (rest -= length) <= 0) ?? 0;
}

function hann(length: number): Tensor {
  const scale = Math.sqrt(8 / (3 * length));
  const taper = Float64Array.from(
    { length },
    (_, t) => scale * Math.sin((Math.PI * t) / length) ** 2,
  );
  return reshape(taper, [1, length]);
}

export function lineSpectrum(trials: readonly Tensor[], length: number): LineSpectrum {
  const channels = trials[0].shape[0];
  const bins = Math.floor(length / 2) + 1;
  const rows = (): Float64Array[] => Array.from({ length: channels }, () => new Float64Array(bins));
  const [mean, steady, taper] = [rows(), rows(), hann(length)];
  let count = 0;
  for (const trial of trials) {
    for (let start = 0; start + length <= trial.shape[1]; start += Math.ceil(length / 2), count++) {
      const { data } = sumPeriodograms([{ trial, start }], {
        tapers: taper,
        bins,
        detrend: "constant",
        withCross: false,
      }).power;
      for (let channel = 0; channel < channels; channel++) {
        // The geometric mean is the level of the background, whatever lines stand on it.
        let logs = 0;
        let used = 0;
        for (let bin = 1; bin < bins; bin += 3, used++)
          logs += Math.log(data[bin * channels + channel]);
        const scale = logs > -Infinity ? Math.exp(-logs / used) : 0;
        const [sums, scaled] = [mean[channel], steady[channel]];
        for (let bin = 0, at = channel; bin < bins; bin++, at += channels) {
          sums[bin] += data[at];
          scaled[bin] += scale * data[at];
        }
      }
    }
  }
  for (const row of mean) for (let bin = 0; bin < bins; bin++) row[bin] /= count;
  return { length, segments: Math.max(1, SEGMENT_WORTH * count), mean, steady };
}
