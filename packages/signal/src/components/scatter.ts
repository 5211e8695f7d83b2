import { matmulInto, type Tensor, transposed, withSignal, zeros } from "@sails/tensor";
import { ChannelMoments } from "../statistics/moments";

/** The moments of an embedded signal, with rows as {@link embed} has them. */
export interface Scatter {
  readonly samples: number;
  readonly mean: Float64Array;
  /** The summed outer products of the deviations from `mean`. */
  readonly products: Tensor;
}

/** The columns that padding a centered trial with zeros would add to its embedding. */
function overhang(trial: Tensor, center: Float64Array, embeddings: number): Tensor {
  const [channels, samples] = trial.shape;
  const extra = embeddings - 1;
  const columns = zeros([channels * embeddings, 2 * extra]);
  for (let channel = 0, at = 0; channel < channels; channel++) {
    for (let lag = 0; lag < embeddings; lag++) {
      for (let column = 0; column < 2 * extra; column++, at++) {
        const t = (column < extra ? column : samples + column - extra) - lag;
        if (t >= 0 && t < samples)
          columns.data[at] = trial.data[channel * samples + t] - center[channel];
      }
    }
  }
  return columns;
}

/** The products of a zero-padded embedding, in which only the difference of two lags matters. */
function blockToeplitz(lagged: Tensor): Tensor {
  const [embeddings, channels] = lagged.shape;
  const size = channels * embeddings;
  const remedy = "Use fewer embeddings. If the signal is [samples, channels], transpose it.";
  const products = zeros([size, size], remedy);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const lag = (column % embeddings) - (row % embeddings);
      if (lag < 0) continue;
      const i = Math.floor(row / embeddings);
      const j = Math.floor(column / embeddings);
      const value = lagged.data[(lag * channels + i) * channels + j];
      products.data[row * size + column] = products.data[column * size + row] = value;
    }
  }
  return products;
}

/** Adds `weight·v·vᵀ`. */
function addOuter({ data }: Tensor, v: Float64Array, weight: number): void {
  for (let i = 0; i < v.length; i++) {
    for (let j = 0; j < v.length; j++) data[i * v.length + j] += weight * (v[i] * v[j]);
  }
}

/**
 * The exact scatter matrix of the embedding, from `embeddings` lagged products. That is
 * `embeddings / 2` times less work than multiplying an embedded copy.
 */
export function embeddedScatter(trials: readonly Tensor[], embeddings: number): Scatter {
  const { mean: center, samples: raw } = new ChannelMoments().add(trials).result();
  const lags = Array.from({ length: embeddings }, (_, lag) => lag);
  const products = blockToeplitz(
    withSignal(trials, { center, precision: "float64" }, (held) => held.laggedProducts(lags)),
  );
  const samples = raw - trials.length * (embeddings - 1);
  // Centered and padded rows sum to zero, so the true rows sum to minus the overhang.
  const shift = new Float64Array(products.shape[0]);
  for (const trial of embeddings > 1 ? trials : []) {
    const columns = overhang(trial, center, embeddings);
    matmulInto(products, columns, transposed(columns), -1, 1);
    columns.data.forEach((value, at) => {
      shift[Math.floor(at / columns.shape[1])] -= value / samples;
    });
  }
  addOuter(products, shift, -samples);
  const mean = shift.map((value, row) => center[Math.floor(row / embeddings)] + value);
  return { samples, mean, products };
}

/** Pools two scatters. It overwrites the products of `total`. */
export function poolScatter(total: Scatter, part: Scatter): Scatter {
  const samples = total.samples + part.samples;
  const shift = part.mean.map((value, row) => value - total.mean[row]);
  const { products } = total;
  for (let i = 0; i < products.data.length; i++) products.data[i] += part.products.data[i];
  addOuter(products, shift, (total.samples * part.samples) / samples);
  const mean = total.mean.map((value, row) => value + (shift[row] * part.samples) / samples);
  return { samples, mean, products };
}
