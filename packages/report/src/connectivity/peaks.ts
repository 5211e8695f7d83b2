import type { Tensor } from "@sails/tensor";
import { type LinkData, RESAMPLED_RANGE } from "./prepare";
import type { ConnectivityOptions, SpectralPeak } from "./types";

/** Whether a peak or a mode at a frequency can be the signal's own. */
export type PeakRule = (frequency: number) => boolean;

/** Removed hum below this frequency is an alias among the rhythms, which stay. */
const LOWEST_MAINS = 45;
/** A model blurs a line, or the gap left by one, over this share of the sample rate to each side. */
const BLUR = 1 / 100;

/** Allows what is inside `band`, outside the stop band of any filter, and away from the hum. */
export function peakRule(data: LinkData, options: ConnectivityOptions): PeakRule {
  if (options.allPeaks) return () => true;
  const { sampleRate, passBand, recorded } = data;
  const low = Math.max(options.band?.[0] ?? 0, passBand.low ?? 0);
  const high = Math.min(
    options.band?.[1] ?? Infinity,
    passBand.high ?? Infinity,
    sampleRate < recorded.sampleRate ? (RESAMPLED_RANGE * sampleRate) / 2 : Infinity,
  );
  const hum = data.hum.filter(
    ({ frequency }) => options.keepLineNoise === true || frequency >= LOWEST_MAINS,
  );
  const onHum = (at: number): boolean =>
    hum.some(({ frequency, width }) => Math.abs(at - frequency) <= width / 2 + BLUR * sampleRate);
  return (at) => at >= low && at <= high && !onHum(at);
}

/** The bins of a curve's local maxima that the rule allows. Its two ends are never maxima. */
function maximaOf(curve: Float64Array, frequencies: Float64Array, allows: PeakRule): number[] {
  const bins: number[] = [];
  for (let bin = 1; bin < curve.length - 1; bin++) {
    if (curve[bin] > curve[bin - 1] && curve[bin] >= curve[bin + 1] && allows(frequencies[bin]))
      bins.push(bin);
  }
  return bins;
}

/** The peaks of one channel of `power`, which is `[frequency, channel]`. */
export function peaksOf(
  power: Tensor,
  frequencies: Float64Array,
  channel: number,
  allows: PeakRule,
): SpectralPeak[] {
  const curve = frequencies.map((_, bin) => power.data[bin * power.shape[1] + channel]);
  return maximaOf(curve, frequencies, allows).map((bin) => ({
    frequency: frequencies[bin],
    power: curve[bin],
  }));
}

/** Where a link's curve has its highest peak; NaN if it has none of at least half its height. */
export function peakOfLink(
  curve: Float64Array,
  frequencies: Float64Array,
  allows: PeakRule,
): number {
  const height = curve.reduce(
    (most, value, bin) => (allows(frequencies[bin]) ? Math.max(most, value) : most),
    0,
  );
  const best = maximaOf(curve, frequencies, allows)
    .sort((a, b) => curve[b] - curve[a])
    .at(0);
  return best !== undefined && curve[best] >= height / 2 ? frequencies[best] : NaN;
}
