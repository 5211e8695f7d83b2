import {
  chiSquaredQuantile,
  chiSquaredSurvival,
  gram,
  matmul,
  symmetricEigen,
  type Tensor,
} from "@sails/tensor";
import { ellipsoidOverlap } from "./overlap";
import type { Part } from "./parts";
import { addProduct, factorAt, type Observation, observationAt } from "./series";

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
  /** The axes, as columns in the observation's coordinates. */
  readonly vectors: Float64Array;
  readonly variances: Float64Array;
  /** The divergence if the means were equal. */
  readonly spread: number;
  readonly overlap: (offset: Float64Array) => number;
}

/** @param bound - The squared radius of a highest-density region, in standard deviations. */
function commonAxes({ design }: Observation, stateFactor: Tensor, bound: number): Axes {
  const { values, vectors } = symmetricEigen(gram(matmul(design, stateFactor)));
  const variances = values.data.map((value, k) =>
    k < stateFactor.shape[1] ? Math.max(value, 0) : 0,
  );
  return {
    vectors: vectors.data,
    variances,
    spread: variances.reduce((sum, variance) => sum + variance - 1 - Math.log(variance), 0) / 2,
    overlap: ellipsoidOverlap(variances, bound),
  };
}

export function blankDiagnostics(samples: number): GaussianDiagnostics {
  const [kl, overlap, pValues] = [0, 1, 2].map(() => new Float64Array(samples).fill(NaN));
  return { kl, overlap, pValues, ranks: new Int32Array(samples) };
}

/** The job that gives the diagnostics of one part, on any thread. */
export function compareGaussians(coverage: number): (part: Part) => GaussianDiagnostics {
  const bounds: number[] = [];
  return ({ prior, data, runs }) => {
    const result = blankDiagnostics(prior.samples);
    const [residual, offset] = [0, 1].map(() => new Float64Array(prior.dimensions));
    let observation: Observation | undefined;
    for (const { start, end, state, likelihood } of runs) {
      if (likelihood)
        observation = observationAt({ ...data, matrices: likelihood.matrix }, likelihood.sample);
      const rank = observation?.design.shape[0] ?? 0;
      result.ranks.fill(rank, start, end);
      if (!observation || rank === 0) continue;
      const factor = factorAt({ ...prior, matrices: state.matrix }, state.sample);
      bounds[rank] ??= chiSquaredQuantile(coverage, rank);
      const { vectors, variances, spread, overlap } = commonAxes(observation, factor, bounds[rank]);
      for (let t = start; t < end; t++) {
        addProduct(residual.fill(0), observation.toObserved, data, t);
        addProduct(residual, observation.design, prior, t, -1);
        let distance = 0;
        let surprise = 0;
        for (let k = 0; k < rank; k++) {
          let along = 0;
          for (let i = 0; i < rank; i++) along += vectors[i * rank + k] * residual[i];
          offset[k] = along;
          distance += along ** 2;
          surprise += along ** 2 / (1 + variances[k]);
        }
        if (Number.isNaN(distance)) continue;
        result.kl[t] = spread + distance / 2;
        result.overlap[t] = overlap(offset);
        result.pValues[t] = chiSquaredSurvival(surprise, rank);
      }
    }
    return result;
  };
}
