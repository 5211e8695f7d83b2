import { envelope, type PerTrial, type SignalLike } from "@sails/signal";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  gram,
  matmul,
  symmetricEigen,
  type Tensor,
  tensor,
  transposed,
  withSignal,
  zeros,
} from "@sails/tensor";
import type { CourseOptions, StateCourseLike } from "../courses/course";
import { mapPieces } from "../data/pieces";
import { heldZero, scatter } from "../emissions/normal-fit";
import { joinTables } from "../model/decode";
import { type Pair, readPairs, weigh } from "./pairs";

/** Options of {@link dualEstimation}. */
export interface DualEstimationOptions extends CourseOptions {
  /** Fix the means at zero, and take the covariances about zero. Default false. */
  readonly zeroMean?: boolean;
  /** Added to each covariance's diagonal, in the signal's squared units. Default 0. */
  readonly ridge?: number;
}

/** The result of {@link dualEstimation}. A state with no weight in a recording is NaN there. */
export interface DualEstimate<Values = Tensor> {
  /** `[states, channels]`. */
  readonly means: Values;
  /** `[states, channels, channels]`. */
  readonly covariances: Values;
}

function weightedStates(pair: Pair, zeroMean: boolean, ridge: number): DualEstimate {
  const { weights, units } = weigh(pair);
  const { center, scale } = units;
  const [channels, states] = [center.length, pair.course.states];
  const means = zeros([states, channels]);
  const covariances = zeros([states, channels, channels], "Reduce the channels to components.");
  const moments = withSignal([pair.trial], units, (held) => held.weightedMoments(0, { weights }));
  for (let state = 0; state < states; state++) {
    const fixed = zeroMean ? heldZero(units, channels) : undefined;
    const { origin, covariance } = scatter({ ...moments }, state, fixed);
    if (!zeroMean) means.pick(state).data.set(origin.map((z, c) => z / scale[c] + center[c]));
    const own = covariance.data.map((value, at) => {
      const [i, j] = [Math.floor(at / channels), at % channels];
      return value / (scale[i] * scale[j]) + (i === j ? ridge : 0);
    });
    covariances.pick(state).data.set(own);
  }
  return { means, covariances };
}

/**
 * Each recording's own version of a group's states (Vidaurre et al. 2021):
 * `μ_k = Σ_t γ_k(t) x(t) / Σ_t γ_k(t)`, and likewise the covariance about `μ_k`.
 *
 * @param course - Probabilities `γ`, or a path, on the signal's time axis.
 */
export function dualEstimation<Input extends SignalLike>(
  signal: Input,
  course: StateCourseLike,
  options: DualEstimationOptions = {},
): DualEstimate<PerTrial<Input>> {
  checkOptions(options, "dualEstimation", ["states", "zeroMean", "ridge"]);
  const zeroMean = checkChoice(options.zeroMean ?? false, "zeroMean", [true, false]);
  const ridge = checkNumber(options.ridge ?? 0, "ridge", { min: 0 });
  const read = readPairs(signal, course, options);
  const results = read.pairs.map((pair) => weightedStates(pair, zeroMean, ridge));
  const join = (name: keyof DualEstimate): PerTrial<Input> =>
    joinTables(
      read,
      results.map((result) => result[name]),
    ) as PerTrial<Input>;
  return { means: join("means"), covariances: join("covariances") };
}

/** `weightsᵀ·signalᵀ`, `[states, channels]`, where the signal's NaN have no weight. */
function weightedSums(signal: Tensor, weights: Tensor): Tensor {
  const values = signal.data.includes(NaN)
    ? tensor(
        signal.data.map((x) => x || 0),
        signal.shape,
      )
    : signal;
  return matmul(transposed(weights), transposed(values));
}

function columnSums({ shape: [, states], data }: Tensor): Float64Array {
  const sums = new Float64Array(states);
  for (let i = 0; i < data.length; i++) sums[i % states] += data[i];
  return sums;
}

/**
 * The mean of each channel's Hilbert envelope while each state is active, `[states, channels]`, in
 * the signal's units; `[states]` for a plain vector. NaN for a state that is never active.
 */
export function meanAmplitudes<Input extends SignalLike>(
  signal: Input,
  course: StateCourseLike,
  options: CourseOptions = {},
): PerTrial<Input> {
  checkOptions(options, "meanAmplitudes", ["states"]);
  const read = readPairs(signal, course, options);
  const results = read.pairs.map((pair) => {
    const { weights } = weigh(pair);
    const totals = columnSums(weights);
    const sums = weightedSums(mapPieces(pair.trial, 1, envelope), weights);
    const means = sums.data.map((sum, i) => sum / totals[Math.floor(i / read.channels)]);
    return tensor(means, read.layout === "vector" ? [read.states] : sums.shape);
  });
  return joinTables(read, results) as PerTrial<Input>;
}

function regressOnStates(pair: Pair): Tensor {
  const { weights, known } = weigh(pair);
  const { states } = pair.course;
  const totals = columnSums(weights);
  const products = gram(transposed(weights));
  const norms = totals.map((_, k) => Math.sqrt(products.get(k, k)) || 1);
  const balanced = products.data.map(
    (x, i) => x / norms[i % states] / norms[Math.floor(i / states)],
  );
  const { values, vectors } = symmetricEigen(tensor(balanced, products.shape));
  // Each state's standard deviation times its row of the products' pseudo-inverse.
  const solver = zeros([states, states]);
  for (let k = 0; k < states; k++) {
    const variance = products.get(k, k) / known - (totals[k] / known) ** 2;
    const spread = variance > 0 ? Math.sqrt(variance) : NaN;
    for (let j = 0; j < states; j++) {
      const inverse = values.data.reduce(
        (sum, value, m) =>
          value > 1e-12 ? sum + (vectors.get(k, m) * vectors.get(j, m)) / value : sum,
        0,
      );
      solver.data[k * states + j] = (spread * inverse) / (norms[k] * norms[j]);
    }
  }
  return matmul(solver, weightedSums(pair.trial, weights));
}

/**
 * The least-squares `β`, `[states, channels]`, of `x_c(t) = Σ_k β_kc γ_k(t) / sd(γ_k) + e` (Baker et
 * al. 2014). Pass amplitude envelopes as the signal to map where each state raises the amplitude.
 * NaN for a state whose course is constant.
 */
export function partialCovariances<Input extends SignalLike>(
  signal: Input,
  course: StateCourseLike,
  options: CourseOptions = {},
): PerTrial<Input> {
  checkOptions(options, "partialCovariances", ["states"]);
  const read = readPairs(signal, course, options);
  return joinTables(read, read.pairs.map(regressOnStates)) as PerTrial<Input>;
}
