import { checkChoice, checkOptions } from "@sails/tensor";
import type { SignalLike } from "../signal";
import {
  ESTIMATE_OPTIONS,
  estimateSpectrum,
  planSegments,
  type SpectralEstimateFor,
  type SpectralEstimateOptions,
} from "./estimate";
import { cosineTaper } from "./tapers";

/** Options of {@link welch}. */
export interface WelchOptions extends SpectralEstimateOptions {
  /** The taper of each segment. Default `"hann"`. */
  readonly taper?: "hann" | "hamming" | "boxcar";
  /** How the segments are combined. The `"median"` resists brief artifacts. Default `"mean"`. */
  readonly average?: "mean" | "median";
}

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
  const plan = planSegments(signal, options, 0.5, (length) =>
    cosineTaper(options.taper ?? "hann", length),
  );
  return estimateSpectrum<Options>(plan, average);
}
