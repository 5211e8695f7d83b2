import { checkChoice, checkOptions, reshape, type Tensor } from "@sails/tensor";
import type { SignalLike } from "../signal";
import {
  ESTIMATE_OPTIONS,
  estimateSpectrum,
  type SpectralEstimateFor,
  type SpectralEstimateOptions,
} from "./estimate";

/** Options of {@link welch}. */
export interface WelchOptions extends SpectralEstimateOptions {
  /** The taper of each segment. Default `"hann"`. */
  readonly taper?: "hann" | "hamming" | "boxcar";
  /** How the segments are combined. The `"median"` resists brief artifacts. Default `"mean"`. */
  readonly average?: "mean" | "median";
}

/** Each taper is `a − (1 − a)·cos(2πt / length)`. */
const LEVELS = { hann: 0.5, hamming: 0.54, boxcar: 1 };

/**
 * The spectrum by Welch's method (Welch 1967): the mean over the segments of all trials of
 * `2·|Σ_t w(t)·x(t)·exp(−2πi·f·t/fs)|² / (fs·Σ w²)`, each segment less its own mean. It equals
 * SciPy's `welch`, and sums over frequency to the variance.
 */
export function welch<const Options extends WelchOptions>(
  signal: SignalLike,
  options: Options,
): SpectralEstimateFor<Options> {
  checkOptions<WelchOptions>(options, "welch", [...ESTIMATE_OPTIONS, "taper", "average"]);
  const average = checkChoice(options.average ?? "mean", "average", ["mean", "median"]);
  const level =
    LEVELS[checkChoice(options.taper ?? "hann", "taper", ["hann", "hamming", "boxcar"])];
  const taperOf = (length: number): Tensor => {
    const taper = Float64Array.from(
      { length },
      (_, t) => level - (1 - level) * Math.cos((2 * Math.PI * t) / length),
    );
    const norm = Math.sqrt(taper.reduce((sum, value) => sum + value ** 2, 0));
    return reshape(
      taper.map((value) => value / norm),
      [1, length],
    );
  };
  return estimateSpectrum(signal, options, 0.5, taperOf, average);
}
