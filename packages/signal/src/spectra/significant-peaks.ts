import { median } from "@sails/stats";
import { asTensor, checkNumber, checkOptions, chiSquaredQuantile } from "@sails/tensor";
import type { SpectrumLike } from "./band-power";
import { type ParameterizeOptions, parameterizeSpectra, type SpectrumFit } from "./parameterize";

/** Options of {@link significantPeaks}. */
export interface SignificantPeaksOptions extends Pick<
  ParameterizeOptions,
  "band" | "knee" | "peakWidths"
> {
  /** How many independent periodograms the spectra are worth. For Welch's defaults that is 0.95 of the segments. */
  readonly estimates: number;
  /** The chance of any false peak among all frequencies and channels. Default 0.05. */
  readonly alpha?: number;
}

/** The fewest frequencies on each side of a peak that show the level around it. */
const FLANK_STEPS = 8;

/**
 * Each channel's aperiodic fit, with only those peaks that the estimate's noise cannot explain. A peak must
 * pass the chi-squared bound for all frequencies and channels. It must also appear whether or not the
 * background has a knee, and rise above its own flanks, since a bend in the background is no rhythm.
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
  // A fit to logarithms runs near the median of the noise.
  const least = Math.log10(
    chiSquaredQuantile(1 - checkNumber(alpha, "alpha", { above: 0, below: 1 }) / tests, df) /
      chiSquaredQuantile(0.5, df),
  );
  const [own, other] = [knee, !knee].map((bent) =>
    parameterizeSpectra(spectrum, { ...rest, knee: bent, minPeakHeight: least }),
  );
  return own.map((fit, channel) => {
    const first = all.indexOf(fit.frequencies[0]);
    const above = fit.aperiodic.map((level, i) =>
      Math.log10(data[(first + i) * channels + channel] / level),
    );
    const between = (from: number, to: number): Float64Array =>
      above.filter((_, i) => fit.frequencies[i] >= from && fit.frequencies[i] <= to);
    const step = fit.frequencies[1] - fit.frequencies[0];
    const peaks = fit.peaks.filter(({ frequency, bandwidth }) => {
      const [near, far] = [
        Math.max(bandwidth / 4, step / 2),
        bandwidth + Math.max(bandwidth, FLANK_STEPS * step),
      ];
      const flanks = [
        between(frequency - far, frequency - bandwidth),
        between(frequency + bandwidth, frequency + far),
      ].filter(({ length }) => length > 0);
      const floor = flanks.reduce((sum, flank) => sum + median(flank) / flanks.length, 0);
      const recurs = other[channel].peaks.some(
        (peak) => Math.abs(peak.frequency - frequency) < bandwidth / 2,
      );
      return (
        recurs &&
        Math.max(...between(frequency - near, frequency + near)) > least + Math.max(0, floor)
      );
    });
    return { ...fit, peaks };
  });
}
