import { findPeaks } from "@sails/signal";
import type { Tensor } from "@sails/tensor";
import { type LinkData, RESAMPLED_RANGE } from "./prepare";
import type { ConnectivityOptions, SpectralPeak } from "./types";

/** Whether a peak or mode at this frequency can be real, and not due to hum or a filter. */
export type PeakRule = (frequency: number) => boolean;

/** A peak must stand this many times above the valleys beside it to be called a rhythm. */
export const PROMINENCE = 1.5;
/** A hum line below this many Hz is an alias. Once it is removed, rhythms near it are still reported. */
const LOWEST_MAINS = 45;
/** An MVAR spectrum smears a hum line, or its notch, by this share of the sample rate to each side. */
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

/** The curve over the first axis, at the flat `index` of the others. */
export function columnOf({ shape: [length], data }: Tensor, index: number): Float64Array {
  const curve = new Float64Array(length);
  for (let bin = 0, stride = data.length / length; bin < length; bin++)
    curve[bin] = data[bin * stride + index];
  return curve;
}

/** The peaks of one channel of `power`, which is `[frequency, channel]`. */
export function peaksOf(
  power: Tensor,
  frequencies: Float64Array,
  channel: number,
  allows: PeakRule,
): SpectralPeak[] {
  return findPeaks(columnOf(power, channel))
    .map(({ index, height }) => ({ frequency: frequencies[index], power: height }))
    .filter(({ frequency }) => allows(frequency));
}

/** Where a link's curve has its highest clear peak; NaN if it is flat, or only rises to an end. */
export function peakOfLink(
  curve: Float64Array,
  frequencies: Float64Array,
  allows: PeakRule,
): number {
  const best = findPeaks(curve)
    // PDC is an amplitude, and `PROMINENCE` is a ratio of powers.
    .filter(
      ({ index, height, base }) => allows(frequencies[index]) && (height / base) ** 2 >= PROMINENCE,
    )
    .sort((a, b) => b.height - a.height)
    .at(0)?.index;
  if (best === undefined) return NaN;
  const dwarfed = curve.some((value, bin) => value > 2 * curve[best] && allows(frequencies[bin]));
  return dwarfed ? NaN : frequencies[best];
}
