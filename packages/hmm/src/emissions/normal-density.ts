// A Gaussian state is an autoregressive one without lags, so both share this density.
import {
  chiSquaredSurvival,
  cholesky,
  choleskyLogDet,
  SailsError,
  solveTriangular,
  type Tensor,
  zeros,
} from "@sails/tensor";
import type { DataUnits, JoinedData } from "./emission";

/** `x(t) = offset + Σ_l coefficients_l · x(t − lag_l) + N(0, covariance)`, for each state. */
export interface NormalStates {
  /** `[states, channels]`. */
  readonly offsets: Tensor;
  /** `[states, lags, to, from]`. */
  readonly coefficients?: Tensor;
  /** `[states, channels, channels]`. */
  readonly covariances: Tensor;
}

/** The Cholesky factor of each state's covariance; `INVALID_MODEL` where there is none. */
export function covarianceFactors(covariances: Tensor): Tensor[] {
  const [states, channels] = covariances.shape;
  return Array.from({ length: states }, (_, state) => {
    const covariance = covariances.pick(state);
    const at = (i: number, j: number): number => covariance.data[i * channels + j];
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < i; j++) {
        if (!(Math.abs(at(i, j) - at(j, i)) > 1e-6 * Math.sqrt(at(i, i) * at(j, j)))) continue;
        const message = `The covariance of state ${state} is not symmetric at [${i}, ${j}].`;
        throw new SailsError("INVALID_MODEL", message, { state });
      }
    }
    const factor = cholesky(covariance);
    if (factor) return factor;
    throw new SailsError(
      "INVALID_MODEL",
      `The covariance of state ${state} gives some combination of channels a variance of zero ` +
        "or less. Check that no correlation reaches 1, or drop the redundant channels.",
      { state },
    );
  });
}

/** The log density at a state's mean. */
const peakOf = (factor: Tensor): number =>
  -0.5 * (factor.shape[0] * Math.log(2 * Math.PI) + choleskyLogDet(factor));

/** `[matrix | offset]`: a state's residual is `matrix·z + offset`, for lagged `z` in `DataUnits`. */
function residualMap(model: NormalStates, state: number, { center, scale }: DataUnits): Tensor {
  const channels = center.length;
  const lags = model.coefficients?.shape[1] ?? 0;
  const coefficients = model.coefficients?.pick(state).data ?? [];
  const width = (lags + 1) * channels + 1;
  const map = zeros([channels, width]);
  for (let to = 0; to < channels; to++) {
    let offset = model.offsets.data[state * channels + to] - center[to];
    map.data[to * width + to] = 1 / scale[to];
    for (let lag = 0; lag < lags; lag++) {
      for (let from = 0; from < channels; from++) {
        const weight = coefficients[(lag * channels + to) * channels + from];
        map.data[to * width + (lag + 1) * channels + from] = -weight / scale[from];
        offset += weight * center[from];
      }
    }
    map.data[(to + 1) * width - 1] = offset;
  }
  return map;
}

export function normalDensity(
  model: NormalStates,
  lags: readonly number[],
  units: DataUnits,
): (data: JoinedData, into: Tensor) => void {
  const [states, channels] = model.offsets.shape;
  const width = (lags.length + 1) * channels;
  const factors = covarianceFactors(model.covariances);
  const peaks = Float64Array.from(factors, peakOf);
  const matrices = zeros([states, channels, width]);
  const offsets = zeros([states, channels]);
  factors.forEach((factor, state) => {
    const whitened = solveTriangular(factor, residualMap(model, state, units));
    for (let row = 0; row < channels; row++) {
      const { data } = whitened.pick(row);
      matrices.pick(state, row).data.set(data.subarray(0, width));
      offsets.data[state * channels + row] = data[width];
    }
  });
  return ({ held, trial, trials }, into) => {
    held.squaredDistances(trial, { matrices, offsets, lags: [0, ...lags], trials, into });
    const { data } = into;
    for (let at = 0; at < data.length; at += states) {
      for (let k = 0; k < states; k++) data[at + k] = peaks[k] - 0.5 * data[at + k];
    }
  };
}

/** A state's squared Mahalanobis distances are χ², which gives the tail of its log density. */
export function normalTail(covariances: Tensor): (state: number, logDensity: number) => number {
  const peaks = covarianceFactors(covariances).map(peakOf);
  return (state, logDensity) =>
    logDensity >= peaks[state]
      ? 1
      : chiSquaredSurvival(2 * (peaks[state] - logDensity), covariances.shape[1]);
}
