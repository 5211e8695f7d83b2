import { checkOptions, logGamma, type Random, type Tensor, type TensorLike } from "@sails/tensor";
import { checkNotNegative, readArray } from "../parameters";
import { changesAt, type Course, mixInto } from "../processes/course";

/** Options of {@link poissonObservations}. A fitted Poisson HMM has them. */
export interface PoissonOptions {
  /** `[states, channels]`: the mean count in one sample (spikes per second over the sample rate). */
  readonly rates: TensorLike;
}

/** A firing rate for each state and channel. */
export interface PoissonObservations {
  /** Tells the observation models apart. */
  readonly kind: "poisson";
  /** The number of states or modes. */
  readonly states: number;
  /** The number of channels. */
  readonly channels: number;
  /** `[states, channels]`, in counts per sample. */
  readonly rates: Tensor;
}

/** Independent counts `x_c(t) ~ Poisson(Σ_k α_k·rates[k, c])`; `α` marks the state or mixes modes. */
export function poissonObservations(options: PoissonOptions): PoissonObservations {
  checkOptions(options, "poissonObservations", ["rates"]);
  const rates = readArray(options.rates, "rates", ["states", "channels"]);
  checkNotNegative(rates, "rates");
  return { kind: "poisson", states: rates.shape[0], channels: rates.shape[1], rates };
}

/**
 * From this rate on, rejection sampling is valid, and faster than inversion, which takes about
 * `rate` steps.
 */
const HIGH_RATE = 12;

/**
 * Inversion sampling by sequential search from 0. `silence` is the probability of 0, `exp(−rate)`.
 */
function drawLowCount(rate: number, silence: number, random: Random): number {
  let left = random.uniform();
  let count = 0;
  for (let mass = silence; left >= mass && mass > 0; mass *= rate / ++count) left -= mass;
  return count;
}

/** Transformed rejection with a squeeze (Hörmann 1993, algorithm PTRS). */
function drawHighCount(rate: number, random: Random): number {
  const b = 0.931 + 2.53 * Math.sqrt(rate);
  const a = 0.02483 * b - 0.059;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + rate + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (Math.log(height) <= count * Math.log(rate) - rate - logGamma(count + 1)) return count;
  }
}

/** Fills `into`, `[channels, samples]`, with counts along a course. */
export function drawPoisson(into: Tensor, table: Tensor, random: Random, course: Course): void {
  const { data } = into;
  const [channels, samples] = into.shape;
  const [rates, silences] = [new Float64Array(channels), new Float64Array(channels)];
  for (let t = 0; t < samples; t++) {
    if (changesAt(course, t)) {
      mixInto(rates, table.data, course, t);
      for (let i = 0; i < channels; i++) silences[i] = Math.exp(-rates[i]);
    }
    for (let i = 0; i < channels; i++) {
      data[i * samples + t] =
        rates[i] < HIGH_RATE
          ? drawLowCount(rates[i], silences[i], random)
          : drawHighCount(rates[i], random);
    }
  }
}
