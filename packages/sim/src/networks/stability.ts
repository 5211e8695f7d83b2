import { checkNumber, eigenvalues, SailsError, type Tensor, zeros } from "@sails/tensor";
import { standardDeviations } from "../covariance";
import { rounded } from "../parameters";

/** The parameters of an autoregression. */
export interface Autoregression {
  /** `[lag, to, from]`. */
  readonly coefficients: Tensor;
  /** The covariance of the innovations, `[channels, channels]`. */
  readonly noiseCovariance: Tensor;
  /** The delay in samples of each coefficient matrix. */
  readonly lags: readonly number[];
}

/** A pole this near the unit circle cannot be told from one on it. */
const UNIT_CIRCLE = 1 - 1e-9;
/** The relative amplitude to which the initial transient decays during the default burn-in. */
const TRANSIENT = 1e-6;
const LONGEST_BURN_IN = 1e8;

function largestMagnitude(matrix: Tensor): number {
  return eigenvalues(matrix)
    .abs()
    .data.reduce((largest, magnitude) => Math.max(largest, magnitude), 0);
}

/** The strongly connected components of the network, by Warshall's transitive closure. */
function feedbackLoops({ shape: [, channels], data }: Tensor): number[][] {
  const reaches = new Uint8Array(channels * channels);
  data.forEach((weight, at) => (reaches[at % reaches.length] |= Number(weight !== 0)));
  for (let via = 0; via < channels; via++) {
    for (let i = 0; i < channels; i++) {
      if (!reaches[i * channels + via]) continue;
      for (let j = 0; j < channels; j++) reaches[i * channels + j] |= reaches[via * channels + j];
    }
  }
  const all = Array.from({ length: channels }, (_, i) => i);
  return all
    .map((i) => all.filter((j) => reaches[i * channels + j] & reaches[j * channels + i]))
    .filter((loop, i) => loop[0] === i);
}

/** The companion matrix of some channels, in units of their noise so that it is balanced. */
function companionOf(model: Autoregression, loop: readonly number[]): Tensor {
  const { coefficients, lags } = model;
  const scales = standardDeviations(model.noiseCovariance).map((std) => std || 1);
  const size = loop.length * Math.max(...lags);
  const companion = zeros([size, size], "Use shorter lags.");
  lags.forEach((lag, k) => {
    loop.forEach((to, i) => {
      loop.forEach((from, j) => {
        const weight = (coefficients.get(k, to, from) * scales[from]) / scales[to];
        companion.data[i * size + (lag - 1) * loop.length + j] = weight;
      });
    });
  });
  for (let i = loop.length; i < size; i++) companion.data[i * size + i - loop.length] = 1;
  return companion;
}

/** The largest pole magnitude. Only feedback makes poles, so each loop is solved on its own. */
export function stabilityIndexOf(model: Autoregression): number {
  const loops = feedbackLoops(model.coefficients);
  return Math.max(0, ...loops.map((loop) => largestMagnitude(companionOf(model, loop))));
}

/** Throws `UNSTABLE` unless every pole is inside the unit circle. */
export function checkStable(stabilityIndex: number, name: string): void {
  if (stabilityIndex < UNIT_CIRCLE) return;
  throw new SailsError(
    "UNSTABLE",
    `${name} is unstable: its largest pole has magnitude ${rounded(stabilityIndex)}, and must be ` +
      "below 1, or the signal grows without bound. Weaken the feedback: multiplying the " +
      "coefficients at each lag by c^lag multiplies every pole by c.",
    { stabilityIndex },
  );
}

/**
 * The caller's burn-in, or else the samples that the initial transient takes to pass through every
 * channel and decay.
 */
export function readBurnIn(
  burnIn: number | undefined,
  model: { stabilityIndex: number; channels: number; lags: readonly number[] },
): number {
  if (burnIn !== undefined) return checkNumber(burnIn, "burnIn", { min: 0, integer: true });
  const decay = Math.ceil(Math.log(TRANSIENT) / Math.log(model.stabilityIndex));
  if (decay <= LONGEST_BURN_IN) return decay + model.channels * Math.max(...model.lags);
  throw new SailsError(
    "UNSTABLE",
    `A pole of magnitude ${model.stabilityIndex} takes ${decay} samples to settle. Weaken the ` +
      "feedback, or set `burnIn` to accept a signal that is not yet stationary.",
    { stabilityIndex: model.stabilityIndex },
  );
}
