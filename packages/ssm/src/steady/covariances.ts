// The smoother's covariances, summed over a trial in about log₂(samples) matrix products.
//
// Let `K = step.back`, let `X` be the steady smoothed covariance of ξ, and let `T` be the samples.
// A trial that starts in the steady state has `Cov ξ(t) = X(t) = X + Kʲ·(I − X)·Kʲᵀ`, with
// `j = T − 1 − t`. Another prior on the first state adds `X(0)·M·X(0)` to `X(0)`, for some `M`, and
// so adds `X(t)·Kᵗᵀ·M·Kᵗ·X(t)` at every sample.
import {
  copyMatrix,
  gram,
  identity,
  matmul,
  type MatrixLike,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { above, addTo, beside, sandwich, scaled } from "../algebra/matrices";
import type { SteadyState } from "./state";

/** The covariances of the smoothed states of one trial. */
export interface CovarianceSums {
  /** The covariance of the first state. */
  readonly first: Tensor;
  /** The sum of the covariances of all states. */
  readonly all: Tensor;
  /** The sum of the covariances of `[x(t); x(t − 1)]` over `t ≥ 1`. */
  readonly pairs: Tensor;
}

/**
 * `Kᶜ` for `c = count`, and three sums over `t < c`: of `Kᵗ·forward·Kᵗᵀ`, of `Kᵗᵀ·backward·Kᵗ` and of
 * `Kᶜ⁻¹⁻ᵗ·crossed·Kᵗ`.
 */
interface PowerSums {
  readonly power: Tensor;
  readonly forward: Tensor;
  readonly backward: Tensor;
  readonly crossed: Tensor;
}

/** Combines `count` copies of `one` in about log₂(count) steps, as in exponentiation by squaring. */
export function repeated<Value>(
  one: Value,
  count: number,
  join: (a: Value, b: Value) => Value,
): Value {
  if (count === 1) return one;
  const half = repeated(one, Math.floor(count / 2), join);
  return count % 2 === 0 ? join(half, half) : join(join(half, half), one);
}

const join = (a: PowerSums, b: PowerSums): PowerSums => ({
  power: matmul(a.power, b.power),
  forward: addTo(sandwich(a.power, b.forward), a.forward),
  backward: addTo(sandwich(transposed(a.power), b.backward), a.backward),
  crossed: addTo(matmul(b.power, a.crossed), matmul(b.crossed, a.power)),
});

const sum = (...terms: MatrixLike[]): Tensor =>
  terms.map((term) => copyMatrix(term)).reduce((total, term) => addTo(total, term));

/** `I − X`: how far `Cov ξ` at the last sample, which is only filtered, exceeds its steady value. */
export const excessOf = ({ spread }: SteadyState): Tensor =>
  addTo(identity(spread.shape[0]), spread, -1);

/** @param reach - `K` to the power `samples − 1`. `K` and `M` are as in the header of this file. */
export function covarianceSums(
  steady: SteadyState,
  samples: number,
  reach: Tensor,
  M: Tensor,
): CovarianceSums {
  const {
    spread: X,
    step: { back: K, backNoise, filtered },
  } = steady;
  const excess = excessOf(steady);
  // X(t)·Kᵗᵀ = X·Kᵗᵀ + Kʲ·E.
  const E = matmul(excess, transposed(reach));
  const one = {
    power: K,
    forward: sum(excess, sandwich(E, M)),
    backward: M,
    crossed: matmul(E, M),
  };
  const shorter = repeated(one, samples - 1, join);
  const whole = join(shorter, one);
  const mixed = matmul(whole.crossed, X);
  const all = sum(
    scaled(X, samples),
    whole.forward,
    sandwich(X, whole.backward),
    mixed,
    transposed(mixed),
  );

  const steadyFirst = sum(X, sandwich(reach, excess));
  const first = sum(steadyFirst, sandwich(steadyFirst, M));
  const last = sum(identity(X.shape[0]), sandwich(transposed(reach), M));
  const [later, earlier] = [first, last].map((end) => addTo(copyMatrix(all), end, -1));
  // ξ(t − 1) = K·ξ(t) + noise, and the change of prior correlates that noise with ξ(t).
  const tied = sum(matmul(shorter.backward, matmul(K, X)), transposed(shorter.crossed));
  const lagged = sum(matmul(K, later), matmul(gram(backNoise), tied));

  const ofStates = (covariance: MatrixLike): Tensor => sandwich(filtered, covariance);
  const pairs = above(
    beside(ofStates(later), ofStates(transposed(lagged))),
    beside(ofStates(lagged), ofStates(earlier)),
  );
  return { first: ofStates(first), all: ofStates(all), pairs };
}
