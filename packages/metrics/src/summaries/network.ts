import {
  asTensor,
  checkNumber,
  checkOptions,
  gram,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";

/** A directed link between two channels, counted from 0. */
export interface EdgeOptions {
  /** The source. */
  readonly from: number;
  /** The target. */
  readonly to: number;
}

/** A measure's values as a real tensor. Complex values throw, with advice. */
export function asMeasure(values: TensorLike): Tensor {
  if ((values as { re?: unknown } | undefined)?.re === undefined) return asTensor(values);
  const message = "values are complex. Pass their abs(), angle(), real() or imag().";
  throw new SailsError("INVALID_SHAPE", message);
}

function asNetworks(values: TensorLike, axes: readonly string[]): [Tensor, number] {
  const array = asMeasure(values);
  const { shape } = array;
  if (shape.length >= axes.length && shape.length > 1 && shape.at(-1) === shape.at(-2))
    return [array, shape[shape.length - 1]];
  const message = `values must be [..., ${axes.join(", ")}]; got shape [${shape.join(", ")}].`;
  throw new SailsError("INVALID_SHAPE", message, { shape });
}

/**
 * The values of one link: `[..., to, from]` gives `[...]`. For `[frequency, to, from]`, `data` is
 * the link's spectrum; for `[to, from]`, `get()` is its value.
 */
export function edge(values: TensorLike, options: EdgeOptions): Tensor {
  checkOptions(options, "edge", ["from", "to"]);
  const [{ shape, data }, channels] = asNetworks(values, ["to", "from"]);
  const rule = { integer: true, min: 0, max: channels - 1 };
  const offset =
    checkNumber(options.to, "to", rule) * channels + checkNumber(options.from, "from", rule);
  const result = zeros(shape.slice(0, -2));
  for (let at = 0; at < result.data.length; at++) {
    result.data[at] = data[at * channels * channels + offset];
  }
  return result;
}

/**
 * The mean magnitude of each channel's incoming and outgoing links,
 * `Σ_{j ≠ i} (|x_ij| + |x_ji|) / 2(channels − 1)`: `[..., to, from]` gives `[..., channel]`.
 */
export function nodeWeight(values: TensorLike): Tensor {
  const [{ shape, data }, channels] = asNetworks(values, ["to", "from"]);
  const result = zeros(shape.slice(0, -1));
  for (let row = 0; row < result.data.length; row++) {
    const to = row % channels;
    for (let from = 0; from < channels; from++) {
      if (from === to) continue;
      const share = Math.abs(data[row * channels + from]) / (2 * (channels - 1));
      result.data[row] += share;
      result.data[row - to + from] += share;
    }
  }
  return result;
}

/** Centers `values` and scales them to unit length; NaN if they are all equal. */
function standardizeInPlace(values: Float64Array): void {
  const first = values[0];
  let mean = 0;
  let sum = 0;
  for (const value of values) mean += (value - first) / values.length;
  for (let i = 0; i < values.length; i++) sum += (values[i] = values[i] - first - mean) ** 2;
  for (let i = 0; i < values.length; i++) values[i] /= Math.sqrt(sum);
}

/**
 * How alike the network is at each two frequencies: the Pearson correlation over all entries of
 * the two matrices. `[..., frequency, to, from]` gives `[..., frequency, frequency]`. The diagonal
 * entries count, so zero them first if they dominate the measure.
 */
export function spectralGeneralization(values: TensorLike): Tensor {
  const [array, channels] = asNetworks(values, ["frequency", "to", "from"]);
  const leading = array.shape.slice(0, -3);
  const frequencies = array.shape[leading.length];
  const count = leading.reduce((product, size) => product * size, 1);
  const patterns = tensor(array, [count, frequencies, channels * channels]);
  const result = zeros([...leading, frequencies, frequencies]);
  for (let n = 0; n < count; n++) {
    for (let f = 0; f < frequencies; f++) standardizeInPlace(patterns.pick(n, f).data);
    result.data.set(gram(patterns.pick(n)).data, n * frequencies * frequencies);
  }
  return result;
}
