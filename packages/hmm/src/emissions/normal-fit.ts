// The M-step of Gaussian and autoregressive states: a weighted regression on the lagged samples.
import { covarianceRank } from "@sails/signal";
import {
  block,
  cholesky,
  copyMatrix,
  matmulInto,
  SailsError,
  solveTriangular,
  symmetrize,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import type { DataUnits, StateArrays } from "./emission";
import type { NormalStates } from "./normal-density";
import { checkSupport } from "./rank";
import { sumOverStates } from "./statistics";

/** The constraints on Gaussian and autoregressive states. */
export interface NormalConstraints {
  /** The channels (or their innovations) are uncorrelated within a state. */
  readonly diagonal: boolean;
  /** The means (or intercepts) are fixed at zero. */
  readonly zeroMean: boolean;
}

/** One state's mean of `(s − origin)(s − origin)ᵀ`. The origin defaults to its mean. */
export function scatter(
  { totals, sums, products }: StateArrays,
  state: number,
  origin?: Float64Array,
): { origin: Float64Array; covariance: Tensor } {
  const total = totals.data[state];
  const mean = sums.pick(state).data.map((sum) => sum / total);
  const shift = mean.map((value, i) => (origin ? value - origin[i] : 0));
  const { data } = products.pick(state);
  const size = mean.length;
  const covariance = zeros([size, size]);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      covariance.data[i * size + j] = covariance.data[j * size + i] =
        data[i * size + j] / total - mean[i] * mean[j] + shift[i] * shift[j];
    }
  }
  return { origin: origin ?? mean, covariance };
}

/** The signal's zero in `DataUnits`, for each of `size` stacked values. */
export const heldZero = ({ center, scale }: DataUnits, size: number): Float64Array =>
  Float64Array.from(
    { length: size },
    (_, i) => -center[i % center.length] * scale[i % center.length],
  );

function collapsed(state: number): SailsError {
  return new SailsError(
    "RANK_DEFICIENT",
    `State ${state} has collapsed onto too few distinct samples to have a covariance. ` +
      "Raise regularization, or fit fewer states.",
    { state },
  );
}

/** Regresses the first `channels` variables on the rest. `weights` is `[rest, channels]`. */
function regress(
  covariance: Tensor,
  channels: number,
  state: number,
): { weights: Float64Array; noise: Tensor } {
  const past = covariance.shape[0] - channels;
  if (past === 0) return { weights: new Float64Array(), noise: covariance };
  const factor = cholesky(copyMatrix(block(covariance, channels, channels, past, past)));
  if (!factor) throw collapsed(state);
  const half = solveTriangular(factor, copyMatrix(block(covariance, channels, 0, past, channels)));
  const noise = copyMatrix(block(covariance, 0, 0, channels, channels));
  matmulInto(noise, transposed(half), half, -1, 1);
  symmetrize(noise);
  return { weights: solveTriangular(factor, half, { transpose: true }).data, noise };
}

/** The states of highest weighted likelihood, in the signal's own units. */
export function fitNormalStates(
  moments: StateArrays,
  units: DataUnits,
  { diagonal, zeroMean }: NormalConstraints,
): Required<NormalStates> {
  const { center, scale } = units;
  const channels = center.length;
  const [states, size] = moments.sums.shape;
  const lags = size / channels - 1;
  checkSupport(scatter(sumOverStates(moments), 0).covariance, units, diagonal && lags === 0);
  const offsets = zeros([states, channels]);
  const coefficients = zeros([states, lags, channels, channels]);
  const covariances = zeros([states, channels, channels]);
  for (let state = 0; state < states; state++) {
    const fixed = zeroMean ? heldZero(units, size) : undefined;
    const { origin, covariance } = scatter(moments, state, fixed);
    const { weights, noise } = regress(covariance, channels, state);
    const mean = origin.map((z, i) => z / scale[i % channels] + center[i % channels]);
    const [ownCoefficients, ownCovariance] = [coefficients.pick(state), covariances.pick(state)];
    for (let to = 0; to < channels; to++) {
      let offset = mean[to];
      for (let from = 0; from < channels; from++) {
        const at = to * channels + from;
        if (!diagonal || to === from)
          ownCovariance.data[at] = noise.data[at] / (scale[to] * scale[from]);
        for (let lag = 0; lag < lags; lag++) {
          const source = lag * channels + from;
          const weight = (weights[source * channels + to] * scale[from]) / scale[to];
          ownCoefficients.data[lag * channels * channels + at] = weight;
          offset -= weight * mean[channels + source];
        }
      }
      if (!zeroMean) offsets.data[state * channels + to] = offset;
      // A residual variance below this is only rounding error in the sums.
      const rounding = (1e-14 * moments.products.get(state, to, to)) / moments.totals.data[state];
      if (!(noise.get(to, to) > rounding)) throw collapsed(state);
    }
    const floors = new Float64Array(channels).fill(1e-14);
    if (covarianceRank(ownCovariance, { floors }).rank < channels) throw collapsed(state);
  }
  return { offsets, coefficients, covariances };
}

/** The free parameters of one state's mean and covariance. */
export const normalParameters = (channels: number, constraints: NormalConstraints): number =>
  (constraints.zeroMean ? 0 : channels) +
  (constraints.diagonal ? channels : (channels * (channels + 1)) / 2);

/** The end of a `TOO_FEW_SAMPLES` message, where the axes may have been swapped. */
export const orientationAdvice = (samples: number, channels: number): string =>
  samples < channels ? " A signal is [channels, samples]: transpose it if it is not." : "";
