import { checkNumber, checkOptions, SailsError } from "@sails/tensor";
import { mapChannels, meanOf } from "../channels";
import { checkSampleRate } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** Options of {@link resample}. */
export interface ResampleOptions {
  /** Samples per second of the signal. */
  readonly sampleRate: number;
  /** Samples per second of the result. */
  readonly newSampleRate: number;
}

/** Zero crossings of the sinc on each side, and the Kaiser window's β: SciPy's choices. */
const [LOBES, BETA] = [10, 5];
const LARGEST_FACTOR = 200_000;

/** The ratio of the rates in lowest terms, by continued fractions. */
function factors(sampleRate: number, newSampleRate: number): { up: number; down: number } {
  const ratio = newSampleRate / sampleRate;
  let [up, down, upBefore, downBefore] = [1, 0, 0, 1];
  for (let rest = ratio; Math.max(up, down) <= LARGEST_FACTOR; rest = 1 / (rest % 1)) {
    if (Math.abs(up - ratio * down) <= 1e-12 * up) return { up, down };
    const whole = Math.floor(rest);
    [up, down, upBefore, downBefore] = [whole * up + upBefore, whole * down + downBefore, up, down];
  }
  throw new SailsError(
    "INVALID_OPTION",
    `The rates ${sampleRate} and ${newSampleRate} Hz are not in a ratio of whole numbers up to ` +
      `${LARGEST_FACTOR}. Round them, or set newSampleRate to a simple fraction of sampleRate.`,
    { option: "newSampleRate" },
  );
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
  const half = LOBES * period;
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, i) => {
    const phase = (Math.PI * (i - half)) / period;
    const sinc = i === half ? 1 : Math.sin(phase) / phase;
    return sinc * bessel(BETA * Math.sqrt(1 - ((i - half) / half) ** 2));
  });
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => (tap * gain) / sum);
}

/** The filter dealt into `up` rows of `width` taps: one for each position between two samples. */
interface Polyphase {
  readonly up: number;
  readonly down: number;
  readonly width: number;
  readonly rows: Float64Array;
}

function polyphase(up: number, down: number): Polyphase {
  const taps = lowPass(Math.max(up, down), up);
  const width = 4 * Math.ceil(taps.length / up / 4);
  const rows = new Float64Array(up * width);
  taps.forEach((tap, i) => (rows[(i % up) * width + width - 1 - Math.floor(i / up)] = tap));
  return { up, down, width, rows };
}

/** Fills `into` with `level` plus the filtered samples, which have `width` zeros on each side. */
function convolve(
  padded: Float64Array,
  filter: Polyphase,
  level: number,
  into: Float64Array,
): void {
  const { up, down, width, rows } = filter;
  for (let m = 0, position = LOBES * Math.max(up, down); m < into.length; m++, position += down) {
    const latest = Math.floor(position / up);
    const first = ((position - latest * up) * width) | 0;
    let even = 0;
    let odd = 0;
    for (let k = first, t = (latest + 1) | 0; k < first + width; k += 4, t += 4) {
      even += rows[k] * padded[t] + rows[k + 2] * padded[t + 2];
      odd += rows[k + 1] * padded[t + 1] + rows[k + 3] * padded[t + 3];
    }
    into[m] = level + (even + odd);
  }
}

/**
 * Changes the sample rate by the ratio `up / down` with a polyphase filter,
 * `y(m) = Σ_t x(t)·h(m·down − t·up)`, where `h` cuts off at half the lower rate (Crochiere and
 * Rabiner 1983). Each channel is taken to equal its mean beyond its ends, so an offset leaves no
 * trace. The result equals SciPy's `resample_poly(..., padtype="mean")`: it has the signal's
 * layout, the same first instant, and `⌈samples·up / down⌉` samples.
 */
export function resample<Input extends SignalLike>(
  signal: Input,
  options: ResampleOptions,
): PerTrial<Input> {
  checkOptions(options, "resample", ["sampleRate", "newSampleRate"]);
  const { up, down } = factors(
    checkSampleRate(options.sampleRate),
    checkNumber(options.newSampleRate, "newSampleRate", { above: 0 }),
  );
  const filter = polyphase(up, down);
  const checked = asSignal(signal);
  const longest = checked.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const padded = new Float64Array(longest + 2 * filter.width);
  const interpolate = (row: Float64Array, into: Float64Array): void => {
    const mean = meanOf(row);
    const inside = padded.subarray(filter.width).fill(0, row.length, row.length + filter.width);
    for (let t = 0; t < row.length; t++) inside[t] = row[t] - mean;
    convolve(padded, filter, mean, into);
  };
  const copy = (row: Float64Array, into: Float64Array): void => {
    into.set(row);
  };
  return mapChannels<Input>(checked, up === down ? copy : interpolate, (samples) =>
    Math.ceil((samples * up) / down),
  );
}
