import {
  checkNumber,
  checkOptions,
  identity,
  type Random,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { checkCount, checkNotNegative, readArray, refuseOptions } from "../parameters";
import { patternMatrix, type TransitionPattern } from "./markov";
import { cumulativeRows, drawIndex, readInitial, readProbabilities, sumOf } from "./probabilities";

/** What the semi-Markov processes share. */
export interface LifetimeOptions {
  /** The shape of the gamma distribution of lifetimes. */
  readonly gammaShape: number;
  /** Its scale, in samples. The mean lifetime is about `gammaShape · gammaScale`. */
  readonly gammaScale: number;
  /**
   * Where a state goes when it ends: a pattern, or `[from, to]` with rows that sum to 1. The diagonal
   * is dropped and the rest rescaled, so a Markov matrix will do. Default `"uniform"`.
   */
  readonly jumps?: TensorLike | TransitionPattern;
  /** The distribution of the first state. Default: uniform. */
  readonly initial?: TensorLike;
}

/** Options of {@link semiMarkovProcess}. */
export interface SemiMarkovOptions extends LifetimeOptions {
  /** The number of states, unless `jumps` or `stateVectors` gives it. */
  readonly states?: number;
  /** `[states, modes]`: how much of each mode is active in each state. Default: one mode each. */
  readonly stateVectors?: TensorLike;
}

/** Options of {@link mixedSemiMarkovProcess}. */
export interface MixedSemiMarkovOptions extends LifetimeOptions {
  /** `[mixtures, modes]`, with rows that sum to 1. */
  readonly mixtures: TensorLike;
}

/** States with gamma-distributed lifetimes. */
export interface SemiMarkovProcess {
  /** Tells the processes apart. */
  readonly kind: "semiMarkov";
  /** The number of states. */
  readonly states: number;
  /** The distribution of the first state, `[states]`. */
  readonly initial: Tensor;
  /** `[from, to]`, with a zero diagonal unless there is one state. */
  readonly jumps: Tensor;
  /** The shape of the lifetime distribution. */
  readonly gammaShape: number;
  /** Its scale, in samples. */
  readonly gammaScale: number;
  /** `[states, modes]`, where states mix modes. */
  readonly stateVectors?: Tensor;
}

const LIFETIME_OPTIONS = ["gammaShape", "gammaScale", "jumps", "initial"] as const;

function readJumps(jumps: TensorLike | TransitionPattern, states: number | undefined): Tensor {
  if (typeof jumps === "string") {
    return patternMatrix(jumps, "jumps", checkCount(states, "states"), 0);
  }
  const matrix = readProbabilities(jumps, "jumps", [states ?? "states", states ?? "states"]);
  const [size] = matrix.shape;
  for (let from = 0; size > 1 && from < size; from++) {
    const row = matrix.pick(from).data;
    if (row[from] === 0) continue;
    row[from] = 0;
    const sum = sumOf(row);
    if (sum === 0) {
      const message = `Row ${from} of jumps leads to no other state, but every lifetime must end.`;
      throw new SailsError("INVALID_MODEL", message, { row: from });
    }
    row.set(row.map((p) => p / sum));
  }
  return matrix;
}

/**
 * States that last `max(1, round(g))` samples, `g ~ Gamma(gammaShape, gammaScale)`, and then jump to
 * another state (Yu 2010). The first lifetime starts at the first sample.
 */
export function semiMarkovProcess(options: SemiMarkovOptions): SemiMarkovProcess {
  checkOptions(options, "semiMarkovProcess", [...LIFETIME_OPTIONS, "states", "stateVectors"]);
  refuseOptions(options, ["transitions"], "Use jumps, which ignores the diagonal.");
  const given = options.states === undefined ? undefined : checkCount(options.states, "states");
  const stateVectors =
    options.stateVectors === undefined
      ? undefined
      : readArray(options.stateVectors, "stateVectors", [given ?? "states", "modes"]);
  if (stateVectors) checkNotNegative(stateVectors, "stateVectors");
  const jumps = readJumps(options.jumps ?? "uniform", given ?? stateVectors?.shape[0]);
  const [states] = jumps.shape;
  return {
    kind: "semiMarkov",
    states,
    initial: readInitial(options.initial, states),
    jumps,
    gammaShape: checkNumber(options.gammaShape, "gammaShape", { above: 0 }),
    gammaScale: checkNumber(options.gammaScale, "gammaScale", { above: 0 }),
    ...(stateVectors && { stateVectors }),
  };
}

/**
 * A {@link semiMarkovProcess} whose states are each mode alone, followed by the given mixtures of
 * modes. `jumps` and `initial` cover all `modes + mixtures` of them.
 */
export function mixedSemiMarkovProcess(options: MixedSemiMarkovOptions): SemiMarkovProcess {
  checkOptions(options, "mixedSemiMarkovProcess", [...LIFETIME_OPTIONS, "mixtures"]);
  const mixtures = readProbabilities(options.mixtures, "mixtures", ["mixtures", "modes"]);
  const [count, modes] = mixtures.shape;
  const stateVectors = zeros([modes + count, modes]);
  stateVectors.data.set(identity(modes).data);
  stateVectors.data.set(mixtures.data, modes * modes);
  return semiMarkovProcess({ ...options, states: modes + count, stateVectors });
}

/** A gamma draw of unit scale (Marsaglia and Tsang 2000). */
function drawGamma(shape: number, random: Random): number {
  if (shape < 1) return drawGamma(shape + 1, random) * random.uniform() ** (1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const z = random.normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

export function drawSemiMarkovPath(
  { states, initial, jumps, gammaShape, gammaScale }: SemiMarkovProcess,
  samples: number,
  random: Random,
): Int32Array {
  const sums = cumulativeRows(jumps);
  const path = new Int32Array(samples);
  let state = drawIndex(cumulativeRows(initial), 0, states, random.uniform());
  for (let start = 0; start < samples;) {
    const end = start + Math.max(1, Math.round(gammaScale * drawGamma(gammaShape, random)));
    path.fill(state, start, end);
    start = end;
    state = drawIndex(sums, state, states, random.uniform());
  }
  return path;
}
