import {
  asTensor,
  checkFinite,
  checkShape,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";

/** The hidden Markov chain of a model. */
export interface MarkovChain {
  /** The probability of each state at the first sample, `[states]`. */
  readonly initial: Tensor;
  /** The probability of each step, `[from, to]`. Rows sum to 1. */
  readonly transitions: Tensor;
}

/** A chain, or a whole model, with arrays in any accepted form. */
export interface MarkovChainLike {
  /** The probability of each state at the first sample, `[states]`. Default: all equal. */
  readonly initial?: TensorLike;
  /** The probability of each step, `[from, to]`. Rows sum to 1. */
  readonly transitions: TensorLike;
}

/** The tolerance on a row's sum. Probabilities rounded to three decimals pass, and are rescaled. */
const SUM_TOLERANCE = 2e-3;

function normalize(row: Float64Array, name: string, advice = ""): void {
  const total = row.reduce((sum, value) => sum + value, 0);
  if (row.some((value) => value < 0)) {
    throw new SailsError("INVALID_MODEL", `${name} holds a negative probability.`);
  }
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    throw new SailsError("INVALID_MODEL", `${name} must sum to 1, but sums to ${total}.${advice}`);
  }
  // Rounding is left alone, so that validating a model twice does not change its last bits.
  if (Math.abs(total - 1) > 1e-13) for (let i = 0; i < row.length; i++) row[i] /= total;
}

/** Throws `INVALID_MODEL` unless `model` is an object with transitions. */
export function checkIsModel(model: unknown): void {
  if (typeof model === "object" && model !== null && "transitions" in model) return;
  const isFit = typeof model === "object" && model !== null && "model" in model;
  const advice = isFit ? "Pass the fit's model field." : "Check the order of the arguments.";
  throw new SailsError("INVALID_MODEL", `Expected a model with transitions. ${advice}`);
}

/** A validated copy of a chain. */
export function asChain(chain: MarkovChainLike): MarkovChain {
  checkIsModel(chain);
  const transitions = tensor(asTensor(chain.transitions, "transitions"));
  checkShape(transitions, "transitions", ["states", "states"]);
  checkFinite(transitions, "transitions");
  const [states] = transitions.shape;
  if (states === 0) throw new SailsError("INVALID_MODEL", "A model needs at least one state.");
  const given = chain.initial ?? new Float64Array(states).fill(1 / states);
  const initial = tensor(asTensor(given, "initial"));
  checkShape(initial, "initial", [states]);
  checkFinite(initial, "initial");
  normalize(initial.data, "initial");
  for (let from = 0; from < states; from++) {
    normalize(transitions.pick(from).data, `Row ${from} of transitions`, " It is [from, to].");
  }
  return { initial, transitions };
}

/** A chain laid out for the recursions: by column, with the span of each column's non-zeros. */
export interface PackedChain extends MarkovChain {
  readonly states: number;
  readonly logInitial: Float64Array;
  /** `[to, from]`. */
  readonly incoming: Float64Array;
  readonly logIncoming: Float64Array;
  /** State `to` can be reached only from `first[to]` to `end[to] - 1`. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** Whether all transitions reach `MIXING_FLOOR`, so that the scaled recursions are safe. */
  readonly mixing: boolean;
}

/** The smallest transition probability of a mixing chain. Its square is still a normal number. */
export const MIXING_FLOOR = 1e-140;

export function packChain({ initial, transitions }: MarkovChain): PackedChain {
  const [states] = initial.shape;
  const incoming = new Float64Array(states * states);
  const first = new Int32Array(states);
  const end = new Int32Array(states);
  for (let to = 0; to < states; to++) {
    for (let from = 0; from < states; from++) {
      const value = transitions.data[from * states + to];
      incoming[to * states + from] = value;
      if (value === 0) continue;
      if (end[to] === 0) first[to] = from;
      end[to] = from + 1;
    }
  }
  return {
    initial,
    transitions,
    states,
    logInitial: initial.data.map(Math.log),
    incoming,
    logIncoming: incoming.map(Math.log),
    first,
    end,
    mixing: incoming.every((value) => value >= MIXING_FLOOR),
  };
}

/** The error for a sample that has probability zero on every path. */
export function impossibleSample(sample: number): SailsError {
  return new SailsError(
    "INVALID_DATA",
    `Sample ${sample} (counted from 0) is impossible under the model: every state that can be ` +
      "reached there gives it probability 0. Mark it as missing with NaN, or give the model " +
      "small positive rates and transition probabilities in place of zeros.",
    { sample },
  );
}
