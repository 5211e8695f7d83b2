import {
  complexGram,
  type ComplexTensor,
  complexZeros,
  rfft,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { meanOf } from "../channels";

/** A window of a trial, by its first sample. */
export interface Segment {
  readonly trial: Tensor;
  readonly start: number;
}

/** About how many values are transformed at once. */
const BATCH_VALUES = 2 ** 19;

function applyTaper(
  row: Float64Array,
  mean: number,
  taper: Float64Array,
  into: Float64Array,
  at: number,
): void {
  for (let t = 0; t < row.length; t++) into[at + t] = (row[t] - mean) * taper[t];
}

/** The transforms of each segment, less its mean, under each taper: `[segments·tapers, channels, bins]`. */
function transform(segments: readonly Segment[], tapers: Tensor): ComplexTensor {
  const [count, length] = tapers.shape;
  const channels = segments[0].trial.shape[0];
  const rows = zeros([segments.length * count, channels, length], "Use a shorter window.");
  const weights = Array.from({ length: count }, (_, taper) => tapers.pick(taper).data);
  segments.forEach(({ trial, start }, segment) => {
    for (let channel = 0; channel < channels; channel++) {
      const from = channel * trial.shape[1] + start;
      const row = trial.data.subarray(from, from + length);
      const mean = meanOf(row);
      for (let taper = 0; taper < count; taper++) {
        const at = ((segment * count + taper) * channels + channel) * length;
        applyTaper(row, mean, weights[taper], rows.data, at);
      }
    }
  });
  return rfft(rows);
}

function addPower(power: Tensor, { shape, re, im }: ComplexTensor): void {
  const [bins, channels] = power.shape;
  const sums = power.data;
  for (let row = 0; row < shape[0] * channels; row++) {
    for (let bin = 0, at = row * shape[2], to = row % channels; bin < bins; bin++, at++) {
      sums[to + bin * channels] += re[at] * re[at] + im[at] * im[at];
    }
  }
}

function addCross(cross: ComplexTensor, { shape, re, im }: ComplexTensor): void {
  const [bins, channels] = cross.shape;
  const estimates = shape[0];
  const byBin = complexZeros([bins, channels, estimates]);
  for (let channel = 0; channel < channels; channel++) {
    for (let estimate = 0; estimate < estimates; estimate++) {
      const from = (estimate * channels + channel) * shape[2];
      for (let bin = 0; bin < bins; bin++) {
        const to = (bin * channels + channel) * estimates + estimate;
        byBin.re[to] = re[from + bin];
        byBin.im[to] = im[from + bin];
      }
    }
  }
  const products = complexGram(byBin);
  for (let i = 0; i < cross.re.length; i++) {
    cross.re[i] += products.re[i];
    cross.im[i] += products.im[i];
  }
}

/** `Σ |X_i|²`, and `Σ X_i·conj(X_j)` on request, over segments and tapers, in the first `bins` bins. */
export function sumPeriodograms(
  segments: readonly Segment[],
  tapers: Tensor,
  bins: number,
  withCross: boolean,
): { power: Tensor; cross?: ComplexTensor } {
  const channels = segments[0].trial.shape[0];
  const power = zeros([bins, channels]);
  const remedy = "Use a shorter window, a maxFrequency or fewer channels.";
  const cross = withCross ? complexZeros([bins, channels, channels], remedy) : undefined;
  // A batch as deep as the channels are many is no larger than the cross-spectrum, and pays for it.
  const deep = withCross ? channels / tapers.shape[0] : 1;
  const batch = Math.ceil(Math.max(BATCH_VALUES / (channels * tapers.data.length), deep));
  for (let first = 0; first < segments.length; first += batch) {
    const spectra = transform(segments.slice(first, first + batch), tapers);
    addPower(power, spectra);
    if (cross) addCross(cross, spectra);
  }
  return { power, cross };
}
