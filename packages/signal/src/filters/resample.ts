import { checkChoice, checkNumber, checkOptions, optionError } from "@sails/tensor";
import { mapChannels, meanOf } from "../channels";
import { checkSampleRate } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** Options of {@link resample}. */
export interface ResampleOptions {
  /** Samples per second of the signal. */
  readonly sampleRate: number;
  /** Samples per second of the result. */
  readonly newSampleRate: number;
  /**
   * What a channel is taken to do beyond its ends: equal its `"mean"`, or continue as its
   * `"reflection"` through the end sample, which leaves no step in short or drifting trials.
   * Default `"mean"`.
   */
  readonly padding?: "mean" | "reflection";
}

/** Zero crossings of the sinc on each side, and the Kaiser window's β: SciPy's choices. */
export const [LOBES, BETA] = [10, 5];
const LARGEST_FACTOR = 200_000;
/** Taps between two zero crossings where the filter is interpolated, which then errs by 1e-7. */
const FINE_PERIOD = 2048;

/** A ratio in lowest terms, by continued fractions; undefined if those terms are too large. */
export function factors(ratio: number): { up: number; down: number } | undefined {
  let [up, down, upBefore, downBefore] = [1, 0, 0, 1];
  for (let rest = ratio; Math.max(up, down) <= LARGEST_FACTOR; rest = 1 / (rest % 1)) {
    if (Math.abs(up - ratio * down) <= 1e-12 * up) return { up, down };
    const whole = Math.floor(rest);
    [up, down, upBefore, downBefore] = [whole * up + upBefore, whole * down + downBefore, up, down];
  }
  return undefined;
}

/**
 * The factors for an arbitrary ratio: a fine upsampling, and a `down` that need not be a whole
 * number.
 */
function fineFactors(ratio: number): { up: number; down: number } {
  if (!(Math.max(ratio, 1 / ratio) <= LARGEST_FACTOR)) {
    const message = `newSampleRate must be within a factor of ${LARGEST_FACTOR} of sampleRate.`;
    throw optionError("newSampleRate", "VALUE", message);
  }
  const up = Math.ceil(FINE_PERIOD * Math.min(1, ratio));
  return { up, down: up / ratio };
}

/** The modified Bessel function I₀, by its series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > Number.EPSILON * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** A Kaiser-windowed sinc with a zero every `period` taps, which sums to `gain`. */
function lowPass(period: number, gain: number): Float64Array {
  const half = Math.floor(LOBES * period);
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, i) => {
    const phase = (Math.PI * (i - half)) / period;
    const sinc = i === half ? 1 : Math.sin(phase) / phase;
    return sinc * bessel(BETA * Math.sqrt(1 - ((i - half) / half) ** 2));
  });
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => (tap * gain) / sum);
}

/** The polyphase form of the filter: `up` rows of `width` taps, one row for each phase. */
export interface Polyphase {
  readonly up: number;
  readonly down: number;
  readonly width: number;
  readonly rows: Float64Array;
}

export function polyphase(up: number, down: number): Polyphase {
  const taps = lowPass(Math.max(up, down), up);
  const width = 4 * Math.ceil(taps.length / up / 4);
  const rows = new Float64Array(up * width);
  taps.forEach((tap, i) => (rows[(i % up) * width + width - 1 - Math.floor(i / up)] = tap));
  return { up, down, width, rows };
}

/**
 * The filter's output at an integer `position` of the upsampled grid. `padded` has `width` extra
 * samples at each end.
 */
function valueAt(padded: Float64Array, { up, width, rows }: Polyphase, position: number): number {
  const latest = Math.floor(position / up);
  const first = ((position - latest * up) * width) | 0;
  let even = 0;
  let odd = 0;
  for (let k = first, t = (latest + 1) | 0; k < first + width; k += 4, t += 4) {
    even += rows[k] * padded[t] + rows[k + 2] * padded[t + 2];
    odd += rows[k + 1] * padded[t + 1] + rows[k + 3] * padded[t + 3];
  }
  return even + odd;
}

/** Fills `into` with `level` plus the filtered samples. */
function convolve(
  padded: Float64Array,
  filter: Polyphase,
  level: number,
  into: Float64Array,
): void {
  const { up, down } = filter;
  const delay = Math.floor(LOBES * Math.max(up, down));
  for (let m = 0; m < into.length; m++) {
    const position = Math.floor(m * down);
    const beyond = m * down - position;
    const value = valueAt(padded, filter, delay + position);
    const next = beyond > 0 ? valueAt(padded, filter, delay + position + 1) : value;
    into[m] = level + (value + beyond * (next - value));
  }
}

/** Fills `width` samples on each side of the `length` in the middle, by reflection through each end. */
function reflect(padded: Float64Array, width: number, length: number): void {
  const last = width + length - 1;
  for (let k = 1; k <= width; k++) {
    padded[width - k] = length > 1 ? 2 * padded[width] - padded[width + k] : padded[width];
    padded[last + k] = length > 1 ? 2 * padded[last] - padded[last - k] : padded[last];
  }
}

/**
 * Changes the sample rate by the ratio `up / down` with a polyphase filter,
 * `y(m) = Σ_t x(t)·h(m·down − t·up)`, where `h` cuts off at half the lower rate (Crochiere and
 * Rabiner 1983). The result equals SciPy's `resample_poly`, with `padtype="mean"`, or with
 * `"antireflect"` on the signal less its mean. It has the signal's layout, the same first instant,
 * and `⌈samples·up / down⌉` samples. Rates in no ratio of whole numbers up to 200,000 get the same
 * filter, interpolated at the exact instants.
 */
export function resample<Input extends SignalLike>(
  signal: Input,
  options: ResampleOptions,
): PerTrial<Input> {
  checkOptions(options, "resample", ["sampleRate", "newSampleRate", "padding"]);
  const sampleRate = checkSampleRate(options.sampleRate);
  const ratio = checkNumber(options.newSampleRate, "newSampleRate", { above: 0 }) / sampleRate;
  const padding = checkChoice(options.padding ?? "mean", "padding", ["mean", "reflection"]);
  const { up, down } = factors(ratio) ?? fineFactors(ratio);
  const filter = polyphase(up, down);
  const checked = asSignal(signal);
  const longest = checked.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const padded = new Float64Array(longest + 2 * filter.width);
  const interpolate = (row: Float64Array, into: Float64Array): void => {
    const mean = meanOf(row);
    const inside = padded.subarray(filter.width).fill(0, row.length, row.length + filter.width);
    for (let t = 0; t < row.length; t++) inside[t] = row[t] - mean;
    if (padding === "reflection") reflect(padded, filter.width, row.length);
    convolve(padded, filter, mean, into);
  };
  const copy = (row: Float64Array, into: Float64Array): void => {
    into.set(row);
  };
  return mapChannels<Input>(checked, up === down ? copy : interpolate, (samples) =>
    Math.ceil((samples * up) / down),
  );
}
