import {
  block,
  copyMatrix,
  gram,
  matmul,
  matmulInto,
  SailsError,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import type { Balanced } from "../spectrum/balance";
import { solveRiccati } from "./riccati";

/**
 * The steady Kalman filter that predicts the other channels without seeing one source. Their own
 * past is known, so its state is only the source's last `maxLag` values (Gutknecht and Barnett
 * 2023), and the Riccati equation is that small whatever the number of channels.
 */
export interface ReducedFilter {
  /** `C`, `[channel, maxLag]`: the source's weights in each channel; zero in its own row. */
  readonly weights: Tensor;
  /** The companion matrix of the source's own lags, less what the others' noise reveals. */
  readonly transition: Tensor;
  /** `G = Cᵀ R⁻¹ C`, with `R` the noise covariance of the other channels. */
  readonly information: Tensor;
  /** `P`, the covariance of the state's prediction error. */
  readonly covariance: Tensor;
  /** `(C P Cᵀ)_ii`: what each channel's prediction variance gains without the source. */
  readonly excess: Float64Array;
}

/** `precisionFactor` is `W` with `W Wᵀ = Σ⁻¹`. */
export function reducedFilter(
  { channels, lags, coefficients }: Balanced,
  precisionFactor: Tensor,
  source: number,
): ReducedFilter {
  const size = Math.max(...lags);
  const weights = zeros([channels, size]);
  lags.forEach((lag, k) => {
    for (let i = 0; i < channels; i++) {
      weights.data[i * size + lag - 1] = coefficients.data[(k * channels + i) * channels + source];
    }
  });

  // With w the source's row of W, R⁻¹ = W (I − wᵀw / wwᵀ) Wᵀ, padded with zeros for the source.
  const row = block(precisionFactor, source, 0, 1, channels);
  const ownPrecision = gram(row).data[0];
  const whitened = matmul(transposed(precisionFactor), weights);
  const transition = zeros([size, size]);
  const firstRow = block(transition, 0, 0, 1, size);
  matmulInto(firstRow, row, whitened, 1 / ownPrecision);
  matmulInto(whitened, transposed(row), copyMatrix(firstRow), -1, 1);
  for (let k = 1; k < size; k++) transition.data[k * (size + 1) - 1] = 1;
  weights.data.fill(0, source * size, (source + 1) * size);

  const information = gram(transposed(whitened));
  const noise = zeros([size, size]);
  noise.data[0] = 1 / ownPrecision;
  const covariance = solveRiccati(transition, information, noise);
  if (!covariance) {
    throw new SailsError(
      "NOT_CONVERGED",
      `The prediction without channel ${source} has no steady state: the model is unstable, or ` +
        `too close to it. Remove drifts and pure tones from the signal, or lower the order.`,
      { channel: source },
    );
  }
  const spread = matmul(weights, covariance).data;
  const excess = new Float64Array(channels);
  weights.data.forEach((weight, at) => (excess[Math.floor(at / size)] += weight * spread[at]));
  return { weights, transition, information, covariance, excess };
}
