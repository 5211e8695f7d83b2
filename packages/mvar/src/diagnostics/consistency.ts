import {
  block,
  copyMatrix,
  matmulInto,
  type MatrixView,
  symmetricEigen,
  type Tensor,
  transposed,
  withSignal,
  zeros,
} from "@sails/tensor";
import { deviationsOf, inUnitsOf, type MvarModel, range } from "../model/model";
import { denseWeights } from "../model/weights";
import { type Recording, summarize, usableSamples } from "../sums/recording";
import { reciprocals, sumOfSquares } from "../vectors";

/** Ding et al. compare the correlations up to this lag. */
const LAST_LAG = 5;

/** The impulse response is followed until this share of its energy is left, or for this long. */
const [LEFT_OVER, MOST_STEPS] = [1e-4, 10_000];

/**
 * The model's autocovariances `Γ(k) = Σ_t h(t)·h(t − k)ᵀ` side by side, `[channels, lags·channels]`,
 * from its response `h` to the noise. Each channel is in units of its `deviations`.
 */
function modelAutocovariances(
  model: MvarModel,
  deviations: Float64Array,
  radius: number,
  lags: number,
): Tensor {
  const { channels } = model;
  const top = denseWeights(model, deviations);
  const memory = Math.max(top.shape[1] / channels, lags);
  const stride = memory + 16;
  // The responses are stored newest first, so that the companion state is one contiguous block.
  const history = zeros([(stride + memory) * channels, channels]);
  const rows = (first: number, count: number): MatrixView =>
    block(history, first * channels, 0, count * channels, channels);
  const square = channels * channels;
  const { values, vectors } = symmetricEigen(inUnitsOf(model.noiseCovariance, deviations));
  vectors.data.forEach((value, at) => {
    const root = Math.sqrt(Math.max(0, values.data[at % channels]));
    history.data[(stride - 1) * square + at] = value * root;
  });
  const sums = zeros([channels, lags * channels]);
  let energy = 0;
  for (let done = 0; done < MOST_STEPS; done += stride) {
    for (let at = stride - 1; at >= 0; at--) {
      if (done > 0 || at < stride - 1)
        matmulInto(rows(at, 1), top, rows(at + 1, top.shape[1] / channels));
      matmulInto(sums, rows(at, 1), transposed(rows(at, lags)), 1, 1);
    }
    const latest = sumOfSquares(history.data.subarray(0, stride * square));
    energy += latest;
    if (latest <= LEFT_OVER * energy * (1 - radius ** (2 * stride))) break;
    history.data.copyWithin(stride * square, 0, memory * square);
  }
  return sums;
}

/**
 * `100·(1 − ‖R_model − R_data‖ / ‖R_data‖)`, where `R` lists all auto- and cross-correlations up to
 * lag 5 (Ding et al. 2000). The paper simulates the model; this takes the limit of doing so.
 */
export function percentConsistency(
  model: MvarModel,
  { trials }: Recording,
  radius: number,
): number {
  const { channels } = model;
  const { mean, deviations, flat } = summarize({
    trials,
    channels,
    samples: usableSamples(trials, 0),
  });
  const lags = range(LAST_LAG + 1).filter((lag) => usableSamples(trials, lag) > 0);
  const observed = withSignal(trials, { center: mean, scale: reciprocals(deviations) }, (held) =>
    held.laggedProducts(lags),
  ).data;
  const implied = modelAutocovariances(model, deviations, radius, lags.length);
  const spreads = deviationsOf(copyMatrix(block(implied, 0, 0, channels, channels)));
  const varying = range(channels).filter((c) => !flat.includes(c));
  let [difference, total] = [0, 0];
  for (const lag of lags) {
    const pairs = usableSamples(trials, lag);
    for (const i of varying) {
      for (const j of varying) {
        const real = observed[(lag * channels + i) * channels + j] / pairs;
        const covariance = implied.data[(i * lags.length + lag) * channels + j];
        difference += (covariance / (spreads[i] * spreads[j]) - real) ** 2;
        total += real ** 2;
      }
    }
  }
  return 100 * (1 - Math.sqrt(difference / total));
}
