import {
  block,
  copyMatrix,
  gramFactor,
  matmul,
  SailsError,
  solveTriangular,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import type { Balanced } from "../spectrum/balance";
import { steadyInformation } from "./riccati";

/**
 * The steady Kalman filter that predicts the other channels without seeing one source. Their own
 * past is known, so its state is only the source's last `maxLag` values (Gutknecht and Barnett
 * 2023), and the Riccati equation is that small whatever the number of channels.
 */
export interface ReducedFilter {
  /** The source's column of `Ā` at lags 0 to `maxLag`, whitened: the filter's observation equations. */
  readonly equations: Tensor;
  /** `L`, with `L Lᵀ` the inverse of the state's error covariance. */
  readonly root: Tensor;
  /** `[channel, maxLag]`: the weights of the whitened state error; zero in the source's own row. */
  readonly weights: Tensor;
  /** The rise in each channel's prediction variance without the source, in units of its noise. */
  readonly excess: Float64Array;
}

/** `precisionFactor` is `W` with `W Wᵀ = Σ⁻¹`. */
export function reducedFilter(
  { channels, lags, polynomial }: Balanced,
  precisionFactor: Tensor,
  source: number,
): ReducedFilter {
  const size = Math.max(...lags);
  const column = zeros([size + 1, channels]);
  [0, ...lags].forEach((lag, k) => {
    for (let i = 0; i < channels; i++) {
      column.data[lag * channels + i] = polynomial.data[(k * channels + i) * channels + source];
    }
  });
  const whitened = matmul(column, precisionFactor);
  const equations = channels > size + 1 ? gramFactor(whitened) : whitened;
  const root = steadyInformation(equations);
  if (!root) {
    throw new SailsError(
      "NOT_CONVERGED",
      `The prediction without channel ${source} has no steady state: the model is unstable, or ` +
        `too close to it. Remove drifts and pure tones from the signal, or lower the order.`,
      { channel: source },
    );
  }
  const weights = copyMatrix(
    transposed(solveTriangular(root, block(column, 1, 0, size, channels))),
  );
  weights.pick(source).data.fill(0);
  const excess = new Float64Array(channels);
  weights.data.forEach((weight, at) => (excess[Math.floor(at / size)] += weight * weight));
  return { equations, root, weights, excess };
}
