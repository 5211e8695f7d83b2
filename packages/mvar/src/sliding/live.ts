import { checkRank, defineLive, type Live, withHistory } from "@sails/signal";
import {
  block,
  checkNumber,
  checkOptions,
  cholesky,
  copyMatrix,
  gram,
  matmulInto,
  reshape,
  SailsError,
  solveTriangular,
  transposed,
  zeros,
} from "@sails/tensor";
import { type MvarModel, mvarModel } from "../model/model";

/** Options of {@link createLiveMvar}. */
export interface LiveMvarOptions {
  /** The number of lags. */
  readonly order: number;
  /** Each usable sample multiplies the weights of all earlier ones by this. Default 0.999, a memory of 1,000 samples; 1 forgets nothing. */
  readonly forgetting?: number;
}

/** The result of {@link createLiveMvar}. `update` gives the sum of the weights, and `delay` is their mean age in samples. */
export interface LiveMvar extends Live<number> {
  /** The weighted least-squares model of the samples so far, which every measure takes. */
  model(): MvarModel;
}

/** Samples whose products are summed at once. */
const BLOCK = 256;

function solveSums(sums: Float64Array, levels: Float64Array, order: number): MvarModel {
  const [channels, weight] = [levels.length, sums.at(-1) ?? 0];
  const [width, size] = [order * channels, (order + 1) * channels];
  if (!(weight > size + 1)) {
    const message = `A model of order ${order} needs more than ${(order + 1) * Math.max(1, channels) + 1} usable samples in memory, and has ${Math.floor(weight)}. Wait, or bring \`forgetting\` closer to 1.`;
    throw new SailsError("TOO_FEW_SAMPLES", message, { samples: weight });
  }
  const means = sums.slice(size * (size + 1), -1).map((sum) => sum / weight);
  const moments = zeros([size, size]);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++)
      moments.data[i * size + j] = sums[i * (size + 1) + j] / weight - means[i] * means[j];
  checkRank(copyMatrix(block(moments, width, width, channels, channels)));
  const lower = cholesky(moments);
  if (!lower)
    throw new SailsError(
      "RANK_DEFICIENT",
      "The recent samples are predictable to rounding error, as after a narrow filter. Use a lower `order`, or a wider band.",
    );
  // The factor's blocks solve the regression: W = L₂₁·L₁₁⁻¹, and the noise is L₂₂·L₂₂ᵀ.
  const weights = solveTriangular(
    block(lower, 0, 0, width, width),
    transposed(block(lower, width, 0, channels, width)),
    { transpose: true },
  );
  const coefficients = zeros([order, channels, channels]);
  const intercept = levels.map((level, to) => level + means[width + to]);
  weights.data.forEach((value, at) => {
    const [row, to] = [Math.floor(at / channels), at % channels];
    coefficients.data[(Math.floor(row / channels) * channels + to) * channels + (row % channels)] =
      value;
    intercept[to] -= value * (levels[row % channels] + means[row]);
  });
  return mvarModel({
    coefficients,
    intercept,
    noiseCovariance: gram(block(lower, width, width, channels, channels)),
  });
}

/**
 * An MVAR model that follows a stream, by recursive sums of the lagged products with exponential forgetting.
 * Unlike a recursive inverse, the sums cannot diverge. A sample with a missing value in it or its lags is left out.
 */
export function createLiveMvar(options: LiveMvarOptions): LiveMvar {
  checkOptions(options, "createLiveMvar", ["order", "forgetting"]);
  const order = checkNumber(options.order, "order", { integer: true, min: 1 });
  const forgetting = checkNumber(options.forgetting ?? 0.999, "forgetting", { above: 0, max: 1 });
  let current: Float64Array[] = [];
  const live = defineLive({
    kind: `mvar ${order} ${forgetting}`,
    delay: forgetting / (1 - forgetting),
    begin: (channels) => [
      zeros([((order + 1) * channels + 1) ** 2], "Use fewer channels or lags.").data,
      new Float64Array(channels).fill(NaN),
      new Float64Array(channels * order).fill(NaN),
    ],
    step(chunk, state) {
      const [sums, levels, history] = (current = state);
      const [[channels, count], { data }] = [chunk.shape, withHistory(chunk, history)];
      const size = (order + 1) * channels + 1;
      const valueAt = (c: number, t: number): number => data[c * (order + count) + t];
      const usable: number[] = [];
      for (let t = 0, run = 0; t < order + count; t++) {
        run = levels.every((_, c) => Math.abs(valueAt(c, t)) < 1e100) ? run + 1 : 0;
        if (run > order) usable.push(t);
      }
      // Sum relative to the first sample, so that a large offset causes no cancellation.
      if (usable.length > 0 && Number.isNaN(levels[0]))
        levels.set(levels.map((_, c) => valueAt(c, usable[0])));
      for (let first = 0; first < usable.length; first += BLOCK) {
        const times = usable.slice(first, first + BLOCK);
        // Each row is [lag 1, ..., lag order, the sample, 1], times the root of its weight.
        const rows = zeros([times.length, size]);
        times.forEach((t, i) => {
          const root = forgetting ** ((times.length - 1 - i) / 2);
          for (let k = 1, at = i * size; k <= order + 1; k++)
            for (let c = 0; c < channels; c++)
              rows.data[at++] = root * (valueAt(c, t - (k % (order + 1))) - levels[c]);
          rows.data[(i + 1) * size - 1] = root;
        });
        matmulInto(
          reshape(sums, [size, size]),
          transposed(rows),
          rows,
          1,
          forgetting ** times.length,
        );
      }
      return sums[sums.length - 1];
    },
  });
  return {
    ...live,
    model() {
      // An empty chunk changes nothing, and finds the state that a restore may have replaced.
      live.update([]);
      return solveSums(current[0], current[1], order);
    },
  };
}
