import {
  asTensor,
  checkMemory,
  checkNumber,
  checkOptions,
  checkShape,
  createRandom,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import {
  asChain,
  impossibleSample,
  type MarkovChainLike,
  type PackedChain,
  packChain,
} from "./chain";
import { condition, logForward, predict } from "./logarithmic";
import { backward, bestPath, drawPath, filter, forward } from "./recursions";

/** The probability of each state at each sample. */
export interface StateProbabilities<Probabilities = Tensor> {
  /** `[samples, states]`; each row sums to 1. */
  readonly probabilities: Probabilities;
  /** `ln p(all samples)`, in nats. */
  readonly logLikelihood: number;
}

/** The result of {@link forwardBackward}. */
export interface SmoothedStates extends StateProbabilities {
  /** The expected count of each transition, `[from, to]`. */
  readonly transitionCounts: Tensor;
}

/** Options of {@link samplePaths}. */
export interface SamplePathsOptions {
  /** How many paths to draw. Default 1. */
  readonly draws?: number;
  /** The same seed gives the same paths. Default 0. */
  readonly seed?: number;
}

/** Zeroes each row that holds a NaN: a missing sample is equally likely in every state. */
function clearMissing(table: Float64Array, states: number): void {
  for (let i = 0; i < table.length; i++) {
    if (table[i] < Infinity) continue;
    const sample = Math.floor(i / states);
    if (table[i] === Infinity) {
      const message = `The log-likelihood of state ${i % states} at sample ${sample} is Infinity.`;
      throw new SailsError("NOT_FINITE", `${message} Mark a missing sample with NaN.`, { sample });
    }
    table.fill(0, sample * states, (sample + 1) * states);
  }
}

function open(logLikelihoods: TensorLike, chain: MarkovChainLike): [PackedChain, Tensor] {
  const packed = packChain(asChain(chain));
  const table = tensor(asTensor(logLikelihoods, "logLikelihoods"));
  checkShape(table, "logLikelihoods", ["samples", packed.states]);
  if (table.shape[0] === 0) throw new SailsError("TOO_FEW_SAMPLES", "logLikelihoods is empty.");
  clearMissing(table.data, packed.states);
  return [packed, table];
}

/**
 * The filter: `p(state_t | x_1 … x_t) ∝ p(x_t | state_t) Σ_i A_i· p(i | x_1 … x_{t−1})`
 * (Rabiner 1989).
 *
 * @param logLikelihoods - `ln p(x_t | state)`, `[samples, states]`. A row with a NaN is missing.
 */
export function forwardFilter(
  logLikelihoods: TensorLike,
  chain: MarkovChainLike,
): StateProbabilities {
  const [packed, probabilities] = open(logLikelihoods, chain);
  return { probabilities, logLikelihood: filter(packed, probabilities.data) };
}

/**
 * The smoother: `p(state_t | all samples)`, and the expected steps between states (Rabiner 1989).
 * It is exact with impossible steps and with likelihoods of any size.
 *
 * @param logLikelihoods - `ln p(x_t | state)`, `[samples, states]`. A row with a NaN is missing.
 */
export function forwardBackward(
  logLikelihoods: TensorLike,
  chain: MarkovChainLike,
): SmoothedStates {
  const [packed, probabilities] = open(logLikelihoods, chain);
  const transitionCounts = zeros([packed.states, packed.states]);
  const logLikelihood = forward(packed, probabilities.data);
  backward(packed, probabilities.data, transitionCounts.data);
  return { probabilities, logLikelihood, transitionCounts };
}

/**
 * The one likeliest path, `argmax p(path | all samples)` (Viterbi 1967). Ties go to the lower state.
 *
 * @param logLikelihoods - `ln p(x_t | state)`, `[samples, states]`. A row with a NaN is missing.
 */
export function viterbiPath(logLikelihoods: TensorLike, chain: MarkovChainLike): Int32Array {
  const [packed, table] = open(logLikelihoods, chain);
  return bestPath(packed, table.data);
}

/**
 * Paths drawn from `p(path | all samples)`, by filtering forward and sampling backward (Chib 1996).
 * A statistic's spread over them is its uncertainty given the model.
 *
 * @param logLikelihoods - `ln p(x_t | state)`, `[samples, states]`. A row with a NaN is missing.
 */
export function samplePaths(
  logLikelihoods: TensorLike,
  chain: MarkovChainLike,
  options: SamplePathsOptions = {},
): Int32Array[] {
  checkOptions(options, "samplePaths", ["draws", "seed"]);
  const draws = checkNumber(options.draws ?? 1, "draws", { min: 1, integer: true });
  const [packed, table] = open(logLikelihoods, chain);
  checkMemory((draws * table.shape[0]) / 2, "The set of paths", "Ask for fewer draws.");
  logForward(packed, table.data);
  return Array.from({ length: draws }, (_, draw) =>
    drawPath(packed, table.data, createRandom(options.seed, draw)),
  );
}

/** A filter that is fed as the data arrive. */
export interface StepFilter {
  /**
   * Takes the log-likelihoods of the next sample, `[states]`, or of the next few,
   * `[samples, states]`. Returns their filtered probabilities in the same shape, and the
   * log-likelihood of all samples so far. A call that throws leaves the filter as it was.
   */
  update(logLikelihoods: TensorLike): StateProbabilities;
}

/** {@link forwardFilter} one step at a time, in constant memory, for live data. */
export function createStepFilter(chain: MarkovChainLike): StepFilter {
  const packed = packChain(asChain(chain));
  const { states } = packed;
  const state = beginSteps(packed);
  return {
    update(logLikelihoods) {
      const probabilities = tensor(asTensor(logLikelihoods, "logLikelihoods"));
      const { shape, data } = probabilities;
      checkShape({ shape }, "logLikelihoods", shape.length === 1 ? [states] : ["samples", states]);
      return { probabilities, logLikelihood: filterSteps(packed, data, state) };
    },
  };
}

/** A filter's initial state: `[...log prediction, log-likelihood, samples so far]`. */
export const beginSteps = ({ logInitial }: PackedChain): Float64Array =>
  Float64Array.of(...logInitial, 0, 0);

/** Turns log-likelihoods into filtered probabilities in place. `state` changes only if that succeeds. */
export function filterSteps(chain: PackedChain, table: Float64Array, state: Float64Array): number {
  const { states } = chain;
  clearMissing(table, states);
  const [logPrediction, filtered] = [state.slice(0, states), new Float64Array(states)];
  let [logLikelihood, samples] = state.subarray(states);
  for (let at = 0; at < table.length; at += states, samples++) {
    logLikelihood += condition(logPrediction, table, at, filtered);
    if (logLikelihood === -Infinity) throw impossibleSample(samples);
    predict(chain, logPrediction, table, at, filtered);
    table.set(filtered, at);
  }
  state.set([...logPrediction, logLikelihood, samples]);
  return logLikelihood;
}
