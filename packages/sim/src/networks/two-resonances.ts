import {
  checkNumber,
  checkOptions,
  choleskyInverse,
  cholesky,
  identity,
  matmul,
  matmulInto,
  type Tensor,
  tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { addToDiagonals } from "../covariance";
import { addNoise } from "../normals";
import { readArray } from "../parameters";
import { streamFor } from "../streams";
import { allocateTrials, type Lengths, type TrialOptions, type Trials } from "../trials";
import { coefficientsOf, type Link, mvarNetwork, type Network, polePair } from "./network";
import { compileRecursion, runRecursion } from "./recursion";
import { readNoiseShare } from "./simulate";
import { angleOf } from "./spectral";
import { type Autoregression, readBurnIn } from "./stability";

/** Options of {@link simulateTwoResonances}. */
export interface TwoResonancesOptions<
  Samples extends Lengths = Lengths,
> extends TrialOptions<Samples> {
  /** The frequencies in Hz of the sharper and of the broader resonance. */
  readonly frequencies: TensorLike;
  /** Samples per second. */
  readonly sampleRate: number;
  /** The sources' power over the noise's in decibels, over all channels. Default: unit noise. */
  readonly snrDb?: number;
  /** The standard deviation of the pole radii from trial to trial; at most 0.1. Default 0. */
  readonly radiusJitter?: number;
  /** Samples dropped before each trial. By default, enough for the start to fade to 1e-6. */
  readonly burnIn?: number;
}

/** Two hidden oscillators seen in ten noisy channels, with the ground truth. */
export interface TwoResonancesSimulation<Samples extends Lengths = number> {
  /** `[10, samples]`, `[trials, 10, samples]`, or a list, as the options ask. */
  readonly signal: Trials<Samples>;
  /** The oscillators, `[2, samples]` for each trial, laid out as the signal is. */
  readonly sources: Trials<Samples>;
  /** `[10, 2]`: how much of each source each channel sees. */
  readonly weights: Tensor;
  /** `[trials, 2]`: the pole radii in each trial. */
  readonly radii: Tensor;
  /** The standard deviation of each channel's white noise. */
  readonly observationError: Float64Array;
  /** The signal's MVAR form without jitter, cut off where its coefficients fall below 1e-9. */
  readonly model: Network;
  /**
   * The links of that model. No channel drives another, but each helps to predict the others through
   * the sources that they share, so every pair is linked in Granger's sense.
   */
  readonly links: readonly Link[];
}

const RADII = [0.8, 0.61];
const WEIGHTS = [
  [1, 1, 1, 0, 0, 0, 1, 1, 1, 0],
  [0, 0, 0, 0.5, 0.7, 0.9, 1, 0.9, 0.7, 0.5],
];
const CHANNELS = WEIGHTS[0].length;
/**
 * Riccati iterations. The error shrinks by 0.8² or faster in each, so this many reach rounding
 * error.
 */
const SETTLED = 100;

function sourceModel(radii: ArrayLike<number>, angles: readonly number[]): Autoregression {
  const terms = angles.flatMap((angle, source) => polePair(source, radii[source], angle));
  return { coefficients: coefficientsOf(2, terms), noiseCovariance: identity(2), lags: [1, 2] };
}

/** The channels' mean power from the sources, by the variance of an AR(2) process. */
function meanPower({ coefficients }: Autoregression): number {
  return WEIGHTS.reduce((sum, weights, source) => {
    const [a, b] = [0, 1].map((k) => coefficients.get(k, source, source));
    const variance = (1 - b) / ((1 + b) * ((1 - b) ** 2 - a * a));
    return sum + (variance * weights.reduce((squares, w) => squares + w * w, 0)) / CHANNELS;
  }, 0);
}

/**
 * The MVAR form of the channels is their steady-state Kalman predictor with gain `K`:
 * `A_k = C (A − K C)^(k−1) K` (Hannan and Deistler 1988, chapter 1).
 */
function mvarForm({ coefficients }: Autoregression, noiseVariance: number): Network {
  const row = (to: number): number[] => [0, 1].flatMap((k) => [...coefficients.pick(k, to).data]);
  const A = tensor([row(0), row(1), [1, 0, 0, 0], [0, 1, 0, 0]]);
  const C = tensor(WEIGHTS[0].map((weight, i) => [weight, WEIGHTS[1][i], 0, 0]));
  let [error, noiseCovariance, gain, closed] = [identity(4), A, A, A];
  for (let step = 0; step < SETTLED; step++) {
    const cross = matmul(error, transposed(C));
    noiseCovariance = addToDiagonals(matmul(C, cross), noiseVariance);
    gain = matmul(matmul(A, cross), choleskyInverse(cholesky(noiseCovariance) as Tensor));
    closed = tensor(A);
    matmulInto(closed, gain, C, -1, 1);
    // Joseph's form, which stays positive when the noise is faint.
    error = matmul(matmul(closed, error), transposed(closed));
    matmulInto(error, gain, transposed(gain), noiseVariance, 1);
    error.data[0] += 1;
    error.data[5] += 1;
  }
  const matrices: Tensor[] = [];
  do {
    matrices.push(matmul(C, gain));
    gain = matmul(closed, gain);
  } while (gain.data.some((value) => Math.abs(value) > 1e-9));
  return mvarNetwork({ coefficients: matrices, noiseCovariance });
}

/**
 * Ten channels `y = weights·s + white noise`, where the two sources `s` are independent resonances
 * with pole radii 0.8 and 0.61. Some channels see the first, some the second, and three see both:
 * a test for methods that separate oscillations, such as the modal decomposition.
 */
export function simulateTwoResonances<const Samples extends Lengths>(
  options: TwoResonancesOptions<Samples>,
): TwoResonancesSimulation<Samples> {
  checkOptions<TwoResonancesOptions>(options, "simulateTwoResonances", [
    "samples",
    "trials",
    "frequencies",
    "sampleRate",
    "snrDb",
    "radiusJitter",
    "burnIn",
    "seed",
  ]);
  const { sampleRate, radiusJitter = 0, seed } = options;
  checkNumber(radiusJitter, "radiusJitter", { min: 0, max: 0.1 });
  const angles = Array.from(readArray(options.frequencies, "frequencies", [2]).data, (hertz, i) =>
    angleOf(hertz, sampleRate, `frequencies[${i}]`),
  );
  const nominal = sourceModel(RADII, angles);
  const share = readNoiseShare(options);
  const variance = share === undefined ? 1 : share * meanPower(nominal);
  const observationError = new Float64Array(CHANNELS).fill(Math.sqrt(variance));
  const weights = tensor(WEIGHTS[0].map((weight, i) => [weight, WEIGHTS[1][i]]));
  const [signal, sources] = [CHANNELS, 2].map((rows) => allocateTrials(options, rows));
  const radii = zeros([signal.parts.length, 2]);
  signal.parts.forEach((part, trial) => {
    const jitter = streamFor(seed, "jitter", trial);
    const own = RADII.map((r) => Math.min(0.99, Math.max(0, r + radiusJitter * jitter.normal())));
    radii.data.set(own, 2 * trial);
    const burnIn = readBurnIn(options.burnIn, {
      ...nominal,
      channels: 2,
      stabilityIndex: Math.max(...own),
    });
    const recursion = compileRecursion(sourceModel(own, angles));
    runRecursion(sources.parts[trial], [recursion], streamFor(seed, "innovations", trial), burnIn);
    addNoise(part, observationError, streamFor(seed, "measurement", trial));
    matmulInto(part, weights, sources.parts[trial], 1, 1);
  });
  const model = mvarForm(nominal, variance);
  return {
    signal: signal.whole,
    sources: sources.whole,
    weights,
    radii,
    observationError,
    model,
    links: model.links,
  };
}
