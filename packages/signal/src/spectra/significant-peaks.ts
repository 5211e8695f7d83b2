import { asTensor, checkNumber, checkOptions, chiSquaredQuantile } from "@sails/tensor";
import { meanOf } from "../channels";
import type { SpectrumLike } from "./band-power";
import {
  type FittedPeak,
  type ParameterizeOptions,
  parameterizeSpectra,
  type SpectrumFit,
} from "./parameterize";

/** Options of {@link significantPeaks}. */
export interface SignificantPeaksOptions extends Pick<
  ParameterizeOptions,
  "band" | "knee" | "peakWidths"
> {
  /**
   * The effective number of independent periodograms in each spectrum. For Welch's defaults that is
   * 0.95 of the segments.
   */
  readonly estimates: number;
  /** The chance of any false peak among all frequencies and channels. Default 0.05. */
  readonly alpha?: number;
}

/** Neighboring frequencies of a Hann estimate are correlated, so that about two count as one. */
const STEPS_PER_ESTIMATE = 2;

/**
 * A z-score of a peak's mean against the lowest stretch of equal width on each side, whichever side
 * gives less. The unit is the standard deviation at one frequency. It is negative on a background
 * that only rises, falls or sags.
 * @param above - The logarithm of power over the aperiodic fit.
 */
function prominence(above: Float64Array, frequencies: Float64Array, peak: FittedPeak): number {
  const reach = Math.max(peak.bandwidth, frequencies[1] - frequencies[0]) / 2;
  const start = frequencies.findIndex((at) => at >= peak.frequency - reach);
  const end = 1 + frequencies.findLastIndex((at) => at <= peak.frequency + reach);
  const own = above.subarray(start, end);
  const variance = ({ length }: Float64Array): number => Math.min(1, STEPS_PER_ESTIMATE / length);
  const sides = [above.slice(0, start).reverse(), above.subarray(end)].map((side) =>
    side.reduce((best, _, i) => {
      const stretch = side.subarray(i, i + own.length);
      const rise = (meanOf(own) - meanOf(stretch)) / Math.sqrt(variance(own) + variance(stretch));
      return Math.max(best, rise);
    }, -Infinity),
  );
  return Math.min(...sides);
}

/**
 * Each channel's aperiodic fit, with only those peaks that the estimate's noise cannot explain. A peak must
 * pass the chi-squared bound for all frequencies and channels. Since a bend in the background is no rhythm,
 * it must also stand out from both of its sides by as much, whether or not the fit has a knee.
 */
export function significantPeaks(
  spectrum: SpectrumLike,
  options: SignificantPeaksOptions,
): SpectrumFit[] {
  checkOptions(options, "significantPeaks", ["band", "knee", "peakWidths", "estimates", "alpha"]);
  const { estimates, alpha = 0.05, knee = false, ...rest } = options;
  const df = 2 * checkNumber(estimates, "estimates", { min: 1 });
  const { data, shape } = asTensor(spectrum.power, "power");
  const [channels, all] = [shape.at(1) ?? 1, Array.from(spectrum.frequencies)];
  const tests =
    channels * parameterizeSpectra(spectrum, { ...rest, maxPeaks: 0 })[0].frequencies.length;
  const level = 1 - checkNumber(alpha, "alpha", { above: 0, below: 1 }) / tests;
  // A fit to log power follows roughly the median of the chi-squared noise, not its mean.
  const least = Math.log10(chiSquaredQuantile(level, df) / chiSquaredQuantile(0.5, df));
  // The variance of the natural logarithm of a chi-squared variable is about 2 / (df − 1).
  const bound = Math.LOG10E * Math.sqrt((2 * chiSquaredQuantile(level, 1)) / (df - 1));
  const [own, other] = [knee, !knee].map((bent) =>
    parameterizeSpectra(spectrum, { ...rest, knee: bent, minPeakHeight: least }),
  );
  return own.map((fit, channel) => {
    const first = all.indexOf(fit.frequencies[0]);
    const residuals = [fit, other[channel]].map(({ aperiodic }) =>
      aperiodic.map((value, i) => Math.log10(data[(first + i) * channels + channel] / value)),
    );
    const standing = fit.peaks.filter((peak) =>
      residuals.every((above) => prominence(above, fit.frequencies, peak) > bound),
    );
    // A Gaussian inside a higher one only corrects its shape.
    const peaks = standing.filter(
      ({ frequency, height }) =>
        !standing.some(
          (peak) => peak.height > height && Math.abs(peak.frequency - frequency) < peak.bandwidth,
        ),
    );
    return { ...fit, peaks };
  });
}
