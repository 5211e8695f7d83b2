import { median } from "@sails/stats";
import {
  block,
  complexGram,
  type ComplexTensor,
  complexZeros,
  reshape,
  rfft,
  sumPowerSpectra,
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
export const BATCH_VALUES = 2 ** 19;

/** How each segment is transformed, and what is kept. */
export interface Transform {
  /** `[tapers, length]`. */
  readonly tapers: Tensor;
  readonly detrend: "constant" | "linear" | false;
  /** How many frequencies, from 0. */
  readonly bins: number;
  readonly withCross: boolean;
}

/** The least-squares line through a row, as its value at the first sample and its slope. */
function trendOf(row: Float64Array, detrend: Transform["detrend"]): [number, number] {
  if (detrend !== "linear") return [detrend ? meanOf(row) : 0, 0];
  const [mean, middle] = [meanOf(row), (row.length - 1) / 2];
  let moment = 0;
  for (let t = 0; t < row.length; t++) moment += (t - middle) * (row[t] - mean);
  const slope = (12 * moment) / (row.length * (row.length ** 2 - 1));
  return [mean - slope * middle, slope];
}

function applyTaper(row: Float64Array, taper: Float64Array, into: Float64Array, at: number): void {
  for (let t = 0; t < row.length; t++) into[at + t] = row[t] * taper[t];
}

/** The transforms of each segment, less its trend, under each taper: `[segments·tapers, channels, bins]`. */
export function transform(
  segments: readonly Segment[],
  { tapers, detrend }: Transform,
): ComplexTensor {
  const [count, length] = tapers.shape;
  const channels = segments[0].trial.shape[0];
  const rows = zeros([segments.length * count, channels, length], "Use a shorter window.");
  const weights = Array.from({ length: count }, (_, taper) => tapers.pick(taper).data);
  const residual = new Float64Array(length);
  segments.forEach(({ trial, start }, segment) => {
    for (let channel = 0; channel < channels; channel++) {
      const from = channel * trial.shape[1] + start;
      const row = trial.data.subarray(from, from + length);
      const [level, slope] = trendOf(row, detrend);
      for (let t = 0; t < length; t++) residual[t] = row[t] - level - slope * t;
      for (let taper = 0; taper < count; taper++) {
        const at = ((segment * count + taper) * channels + channel) * length;
        applyTaper(residual, weights[taper], rows.data, at);
      }
    }
  });
  return rfft(rows);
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
  how: Transform,
): { power: Tensor; cross?: ComplexTensor } {
  const { tapers, detrend, bins, withCross } = how;
  const channels = segments[0].trial.shape[0];
  const remedy = "Use a shorter window, a maxFrequency or fewer channels.";
  if (!withCross) {
    const views = segments.map(({ trial, start }) =>
      block(trial, 0, start, channels, tapers.shape[1]),
    );
    return { power: sumPowerSpectra(views, { tapers, detrend, bins }) };
  }
  const cross = complexZeros([bins, channels, channels], remedy);
  // With as many estimates as channels, a batch takes no more memory than the cross-spectrum, and
  // amortizes the cost of adding to it.
  const deep = channels / tapers.shape[0];
  const batch = Math.ceil(Math.max(BATCH_VALUES / (channels * tapers.data.length), deep));
  for (let first = 0; first < segments.length; first += batch)
    addCross(cross, transform(segments.slice(first, first + batch), how));
  const power = zeros([bins, channels]);
  for (let row = 0; row < power.data.length; row++)
    power.data[row] = cross.re[row * channels + (row % channels)];
  return { power, cross };
}

/** The median of `|X_i|²` over the segments, for one taper, scaled to estimate the mean, as in SciPy. */
export function medianPeriodogram(
  segments: readonly Segment[],
  how: Transform,
): ReturnType<typeof sumPeriodograms> {
  const [channels, count] = [segments[0].trial.shape[0], segments.length];
  const power = zeros([how.bins, channels]);
  // The expected median of `count` exponential variables of mean 1.
  let bias = 1;
  for (let k = 2; k < count; k += 2) bias += 1 / (k + 1) - 1 / k;
  const column = new Float64Array(count);
  for (let channel = 0; channel < channels; channel++) {
    const own = segments.map(({ trial, start }) => ({
      trial: reshape(trial.pick(channel), [1, trial.shape[1]]),
      start,
    }));
    const { shape, re, im } = transform(own, how);
    for (let bin = 0; bin < how.bins; bin++) {
      for (let i = 0, at = bin; i < count; i++, at += shape[2])
        column[i] = re[at] ** 2 + im[at] ** 2;
      power.data[bin * channels + channel] = median(column, { overwrite: true }) / bias;
    }
  }
  return { power };
}
