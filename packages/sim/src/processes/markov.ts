import {
  checkChoice,
  checkNumber,
  checkOptions,
  optionError,
  type Random,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { checkCount, refuseOptions } from "../parameters";
import { cumulativeRows, drawIndex, readInitial, readProbabilities } from "./probabilities";

/** `"sequence"` moves to the next state in a ring; `"uniform"` to any other state alike. */
export type TransitionPattern = "sequence" | "uniform";

/** Options of {@link markovProcess}. A fitted HMM has them. */
export interface MarkovOptions {
  /** `[from, to]` with rows that sum to 1, or a pattern. */
  readonly transitions: TensorLike | TransitionPattern;
  /** The number of states. A pattern needs it. */
  readonly states?: number;
  /** A pattern's diagonal. `"sequence"` needs it; for `"uniform"` the default is `1 / states`. */
  readonly stayProbability?: number;
  /** The distribution of the first state. Default: uniform. */
  readonly initial?: TensorLike;
}

/** A Markov chain. */
export interface MarkovProcess {
  /** Tells the processes apart. */
  readonly kind: "markov";
  /** The number of states. */
  readonly states: number;
  /** The distribution of the first state, `[states]`. */
  readonly initial: Tensor;
  /** `[from, to]`. */
  readonly transitions: Tensor;
}

/** The transition matrix of a pattern; `name` is the option that gave it. */
export function patternMatrix(pattern: string, name: string, states: number, stay: number): Tensor {
  const isRing = checkChoice(pattern, name, ["sequence", "uniform"]) === "sequence";
  const matrix = zeros([states, states], "Use fewer states.");
  if (!isRing) matrix.data.fill((1 - stay) / (states - 1));
  for (let from = 0; from < states; from++) {
    if (isRing) matrix.data[from * states + ((from + 1) % states)] = 1 - stay;
    matrix.data[from * states + from] = states === 1 ? 1 : stay;
  }
  return matrix;
}

function readTransitions({ transitions, states, stayProbability }: MarkovOptions): Tensor {
  if (typeof transitions === "string") {
    const count = checkCount(states, "states");
    const optional = transitions !== "sequence" || count === 1;
    const stay = stayProbability ?? (optional ? 1 / count : undefined);
    const checked = checkNumber(stay, "stayProbability", { min: 0, max: 1 });
    return patternMatrix(transitions, "transitions", count, checked);
  }
  if (stayProbability !== undefined) {
    throw optionError(
      "stayProbability",
      "CONFLICT",
      'stayProbability goes with transitions "sequence" or "uniform"; a matrix has its own diagonal.',
    );
  }
  const size = states === undefined ? "states" : checkCount(states, "states");
  return readProbabilities(transitions, "transitions", [size, size]);
}

/**
 * States with `P(s_t = j | s_{t−1} = i) = transitions[i, j]`. The lifetimes of state `i` are
 * geometric, with mean `1 / (1 − transitions[i, i])` samples.
 */
export function markovProcess(options: MarkovOptions): MarkovProcess {
  checkOptions(options, "markovProcess", ["transitions", "states", "stayProbability", "initial"]);
  refuseOptions(options, ["stay", "stayProb", "stay_prob"], "Use stayProbability.");
  const transitions = readTransitions(options);
  const [states] = transitions.shape;
  return { kind: "markov", states, initial: readInitial(options.initial, states), transitions };
}

/**
 * Draws a path. The transition into sample `t` follows `chains[regimes[t]]`, or the first chain if
 * there are no regimes.
 */
export function drawMarkovPath(
  chains: readonly MarkovProcess[],
  samples: number,
  random: Random,
  regimes?: Int32Array,
): Int32Array {
  const { states, initial } = chains[regimes ? regimes[0] : 0];
  const sums = chains.map((chain) => cumulativeRows(chain.transitions));
  const path = new Int32Array(samples);
  path[0] = drawIndex(cumulativeRows(initial), 0, states, random.uniform());
  for (let t = 1; t < samples; t++) {
    path[t] = drawIndex(sums[regimes ? regimes[t] : 0], path[t - 1], states, random.uniform());
  }
  return path;
}
