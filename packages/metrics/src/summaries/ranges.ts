import {
  asTensor,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  optionError,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { asMeasure } from "./network";

/** Options of {@link bandAverage}. */
export interface BandOptions {
  /** The frequencies of the values, in Hz. */
  readonly frequencies: TensorLike;
  /** The lowest and highest frequency to average, both included. */
  readonly band: readonly [number, number];
  /** The frequency axis. Default: the one of `[..., frequency, to, from]` or `[..., frequency, channel]`. */
  readonly axis?: number;
}

/** The indices of the frequencies that lie within the band. */
function indicesWithin(frequencies: Tensor, band: unknown): number[] {
  checkFinite(frequencies, "frequencies");
  const [low, high] = Array.isArray(band) && band.length === 2 ? (band as unknown[]) : [];
  if (typeof low !== "number" || typeof high !== "number" || !(low <= high)) {
    const message = "band must be two rising frequencies, [low, high].";
    throw optionError("band", "VALUE", message);
  }
  const { data } = frequencies;
  // A frequency that was computed, such as 3 × 0.1, must not fall out by its rounding.
  const inside = [...data.keys()].filter(
    (i) => data[i] >= low * (1 - 1e-12) && data[i] <= high * (1 + 1e-12),
  );
  if (inside.length > 0) return inside;
  const sorted = data.slice().sort();
  throw optionError(
    "band",
    "DATA",
    `band [${low}, ${high}] holds none of the frequencies, which run from ${sorted[0]} to ` +
      `${sorted[sorted.length - 1]} Hz.`,
  );
}

/** The mean over the chosen `indices` of one axis, which is dropped. */
function meanOver({ shape, data }: Tensor, axis: number, indices: readonly number[]): Tensor {
  const result = zeros(shape.filter((_, other) => other !== axis));
  const inner = shape.slice(axis + 1).reduce((product, size) => product * size, 1);
  for (let start = 0; start < result.data.length; start += inner) {
    for (const index of indices) {
      const from = start * shape[axis] + index * inner;
      for (let i = 0; i < inner; i++) result.data[start + i] += data[from + i];
    }
  }
  for (let at = 0; at < result.data.length; at++) result.data[at] /= indices.length;
  return result;
}

function frequencyAxis(shape: readonly number[], count: number): number {
  const last = shape.length - 1;
  const network = shape[last - 2] === count && shape[last - 1] === shape[last];
  const perChannel = shape[last - 1] === count;
  if (network && perChannel && shape.length === 3) {
    throw new SailsError(
      "AMBIGUOUS_INPUT",
      `values of shape [${shape.join(", ")}] could be [frequency, to, from] or ` +
        `[window, frequency, channel]. Give the frequency axis as the option axis.`,
    );
  }
  return network ? last - 2 : perChannel ? last - 1 : last;
}

/** The mean of a measure over the frequencies inside a band. The frequency axis is dropped. */
export function bandAverage(values: TensorLike, options: BandOptions): Tensor {
  checkOptions(options, "bandAverage", ["frequencies", "band", "axis"]);
  const array = asMeasure(values);
  const frequencies = asTensor(options.frequencies, "frequencies");
  const { shape } = array;
  const rule = { integer: true, min: 0, max: shape.length - 1 };
  const axis = checkNumber(
    options.axis ?? frequencyAxis(shape, frequencies.data.length),
    "axis",
    rule,
  );
  checkShape(frequencies, `frequencies, for values of shape [${shape.join(", ")}],`, [shape[axis]]);
  return meanOver(array, axis, indicesWithin(frequencies, options.band));
}
