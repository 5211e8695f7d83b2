import { checkOptions, optionError, zeros } from "@sails/tensor";
import { pickStates } from "../emissions/statistics";
import { closeModel, openModel } from "./open";
import type {
  AutoregressiveHmm,
  AutoregressiveHmmLike,
  GaussianHmm,
  GaussianHmmLike,
  HmmLike,
  HmmOf,
  PoissonHmm,
  PoissonHmmLike,
} from "./types";

/**
 * A validated copy of any model. Its kind is its `emission`, or else follows from its fields:
 * `covariances`, `coefficients` or `rates`.
 */
export function hmmModel<Like extends HmmLike>(model: Like): HmmOf<Like> {
  const open = openModel(model);
  return closeModel(open, open) as HmmOf<Like>;
}

const CHAIN = ["initial", "transitions"] as const;
const NORMAL = [...CHAIN, "diagonal", "zeroMean"] as const;

/** A hidden Markov model with `x(t) | state ~ N(means[state], covariances[state])` (Rabiner 1989). */
export function gaussianHmm(parameters: GaussianHmmLike): GaussianHmm {
  checkOptions(parameters, "gaussianHmm", [...NORMAL, "means", "covariances"]);
  return hmmModel({ ...parameters, emission: "gaussian" });
}

/**
 * A hidden Markov model whose states are autoregressions (Hamilton 1989):
 * `x(t) = intercepts[state] + Σ_l coefficients[state, l] · x(t − lag_l) + N(0, noiseCovariances[state])`.
 * The first `max(lags)` samples of a recording serve only as the past of later ones.
 */
export function autoregressiveHmm(parameters: AutoregressiveHmmLike): AutoregressiveHmm {
  const own = ["lags", "coefficients", "intercepts", "noiseCovariances"] as const;
  checkOptions(parameters, "autoregressiveHmm", [...NORMAL, ...own]);
  return hmmModel({ ...parameters, emission: "autoregressive" });
}

/** A hidden Markov model with independent counts `x_c(t) | state ~ Poisson(rates[state, c])`. */
export function poissonHmm(parameters: PoissonHmmLike): PoissonHmm {
  checkOptions(parameters, "poissonHmm", [...CHAIN, "rates"]);
  return hmmModel({ ...parameters, emission: "poisson" });
}

/** The same model with state `order[k]` renamed `k`. `matchStates` gives such an order. */
export function reorderStates<Like extends HmmLike>(
  model: Like,
  order: ArrayLike<number>,
): HmmOf<Like> {
  const open = openModel(model);
  const { states } = open;
  const list = Array.from(order);
  if (list.length !== states || [...list].sort((a, b) => a - b).some((state, k) => state !== k)) {
    const message = `order must list the states 0 to ${states - 1} once each; got [${list.join(", ")}].`;
    throw optionError("order", "VALUE", message);
  }
  const { initial, transitions: rows } = pickStates({ ...open.chain }, list);
  const transitions = zeros([states, states]);
  for (let from = 0; from < states; from++) {
    list.forEach((state, to) => (transitions.data[from * states + to] = rows.get(from, state)));
  }
  const parameters = pickStates(open.parameters, list);
  return closeModel(open, { chain: { initial, transitions }, parameters }) as HmmOf<Like>;
}
