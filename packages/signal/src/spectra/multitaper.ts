import { checkNumber, checkOptions, optionError } from "@sails/tensor";
import type { SignalLike } from "../signal";
import { dpss, type DpssOptions } from "./dpss";
import {
  ESTIMATE_OPTIONS,
  estimateSpectrum,
  type SpectralEstimateFor,
  type SpectralEstimateOptions,
} from "./estimate";

/** Options of {@link multitaper}. */
export interface MultitaperOptions extends SpectralEstimateOptions, DpssOptions {
  /** The full width to smooth over, in Hz, in place of `timeBandwidth`: that is `bandwidth·window / 2`. */
  readonly bandwidth?: number;
}

/**
 * The spectrum by Thomson's multitaper method (Thomson 1982): the plain mean, over the Slepian
 * tapers `v` and the segments of all trials, of `2·|Σ_t v(t)·x(t)·exp(−2πi·f·t/fs)|² / fs`, each
 * segment less its own mean. It smooths over `±timeBandwidth / window` Hz.
 */
export function multitaper<const Options extends MultitaperOptions>(
  signal: SignalLike,
  options: Options,
): SpectralEstimateFor<Options> {
  const known = [...ESTIMATE_OPTIONS, "timeBandwidth", "bandwidth", "tapers"] as const;
  checkOptions<MultitaperOptions>(options, "multitaper", known, {
    average: "It takes the mean over segments; welch can take the median.",
    adaptive: "It weights all tapers equally.",
  });
  const { bandwidth, tapers, sampleRate } = options;
  if (bandwidth !== undefined && options.timeBandwidth !== undefined)
    throw optionError(
      "bandwidth",
      "CONFLICT",
      "Give `bandwidth` or `timeBandwidth`, but not both.",
    );
  return estimateSpectrum(signal, options, 0, (length) => {
    // One taper needs a band of two frequency steps.
    const rule = { min: (2 * sampleRate) / length, below: sampleRate };
    const timeBandwidth =
      bandwidth === undefined
        ? options.timeBandwidth
        : (checkNumber(bandwidth, "bandwidth", rule) * length) / (2 * sampleRate);
    return dpss(length, { timeBandwidth, tapers }).tapers;
  });
}
