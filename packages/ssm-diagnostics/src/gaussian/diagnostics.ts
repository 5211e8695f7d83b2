import {
  checkOptions,
  chiSquaredQuantile,
  chiSquaredSurvival,
  gram,
  matmul,
  SailsError,
  symmetricEigen,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { type CoverageOptions, readCoverage } from "../inputs";
import { ellipsoidOverlap } from "./overlap";
import {
  addProduct,
  type GaussianLike,
  type GaussianMoments,
  type Observation,
  observationAt,
  readSeries,
  rootAt,
  sameMatrix,
} from "./series";

/** One value for each sample; NaN where the sample is missing or the likelihood is flat. */
export interface GaussianDiagnostics {
  /** `D(state ‖ likelihood)`, in nats. */
  readonly kl: Float64Array;
  /** The volume of the intersection of the highest-density regions, over that of the smaller. */
  readonly overlap: Float64Array;
  /** The chance of an observation that disagrees with the state at least this much. */
  readonly pValues: Float64Array;
  /** The rank of the likelihood's precision: the number of directions that it constrains. */
  readonly ranks: Int32Array;
}

/**
 * The basis that diagonalizes both Gaussians: the likelihood has unit variance in it, and the state
 * has `variances`.
 */
interface Axes {
  readonly design: Tensor;
  readonly toObserved: Tensor;
  readonly variances: Float64Array;
  /** The divergence if the means were equal. */
  readonly spread: number;
  readonly overlap: (offset: Float64Array) => number;
}

function commonAxes(
  { design, toObserved }: Observation,
  stateRoot: Tensor,
  coverage: number,
): Axes {
  const [rank] = design.shape;
  const seen =
    stateRoot.shape[0] > 0 ? gram(matmul(design, transposed(stateRoot))) : zeros([rank, rank]);
  const { values, vectors } = symmetricEigen(seen);
  const variances = values.data.map((value, k) =>
    k < stateRoot.shape[0] ? Math.max(value, 0) : 0,
  );
  return {
    design: matmul(transposed(vectors), design),
    toObserved: matmul(transposed(vectors), toObserved),
    variances,
    spread: variances.reduce((sum, variance) => sum + variance - 1 - Math.log(variance), 0) / 2,
    overlap: ellipsoidOverlap(variances, chiSquaredQuantile(coverage, rank)),
  };
}

/**
 * The diagnostics of a Gaussian state and likelihood, without a grid. On axes where the likelihood
 * has unit variance, the state has variances `λ_k`, and the means differ by `δ_k`:
 *
 * - `kl = Σ (λ_k − 1 − ln λ_k + δ_k²) / 2`;
 * - `pValues` is the χ² survival of `Σ δ_k² / (1 + λ_k)`;
 * - `overlap` is exact in one dimension, good to 0.001 in two, and to about 0.03 in more.
 *
 * A singular likelihood, as from fewer channels than states, is compared in the subspace that it
 * constrains.
 */
export function gaussianDiagnostics(
  state: GaussianMoments,
  likelihood: GaussianLike,
  options: CoverageOptions = {},
): GaussianDiagnostics {
  checkOptions(options, "gaussianDiagnostics", ["coverage"]);
  const coverage = readCoverage(options);
  const [prior, data] = [readSeries(state, "state"), readSeries(likelihood, "likelihood")];
  const { dimensions, samples } = prior;
  if (!prior.moments || data.dimensions !== dimensions || data.samples !== samples) {
    throw new SailsError(
      "INVALID_SHAPE",
      `state must be { means, covariances }, with the [dimensions, samples] of the likelihood, ` +
        `[${data.dimensions}, ${data.samples}]; it has [${dimensions}, ${samples}].`,
    );
  }
  const [kl, overlap, pValues] = [0, 1, 2].map(() => new Float64Array(samples).fill(NaN));
  const ranks = new Int32Array(samples);
  const offset = new Float64Array(dimensions);
  let observation: Observation | undefined;
  let axes: Axes | undefined;
  for (let t = 0, observedAt = 0, axesAt = 0; t < samples; t++) {
    if (!observation || !sameMatrix(data, observedAt, t)) {
      [observation, observedAt, axes] = [observationAt(data, t), t, undefined];
    }
    const rank = (ranks[t] = observation.design.shape[0]);
    if (rank === 0) continue;
    if (!axes || !sameMatrix(prior, axesAt, t)) {
      [axes, axesAt] = [commonAxes(observation, rootAt(prior, t), coverage), t];
    }
    addProduct(offset.fill(0), axes.toObserved, data, t);
    addProduct(offset, axes.design, prior, t, -1);
    let distance = 0;
    let surprise = 0;
    for (let k = 0; k < rank; k++) {
      distance += offset[k] ** 2;
      surprise += offset[k] ** 2 / (1 + axes.variances[k]);
    }
    if (Number.isNaN(distance)) continue;
    kl[t] = axes.spread + distance / 2;
    overlap[t] = axes.overlap(offset);
    pValues[t] = chiSquaredSurvival(surprise, rank);
  }
  return { kl, overlap, pValues, ranks };
}
