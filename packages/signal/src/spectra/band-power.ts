import {
  asTensor,
  checkOptions,
  checkShape,
  optionError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { checkFlag } from "../checks";

/** A spectrum as `welch` gives it, or a model's. */
export interface SpectrumLike {
  /** In Hz, rising. */
  readonly frequencies: ArrayLike<number>;
  /** A density, `[frequency, ...]`. */
  readonly power: TensorLike;
}

/** Options of {@link bandPower}. */
export interface BandPowerOptions {
  /** Each as `[low, high]` or `{ low, high }`, in Hz. A band is cut to the spectrum's frequencies. */
  readonly bands: readonly (
    readonly [number, number] | { readonly low: number; readonly high: number }
  )[];
  /** Give each band's share of the power at all the frequencies. Default false. */
  readonly relative?: boolean;
}

/** The power in each band, `[band, ...]`: the integral of the linearly interpolated spectrum. */
export function bandPower({ frequencies, power }: SpectrumLike, options: BandPowerOptions): Tensor {
  checkOptions(options, "bandPower", ["bands", "relative"]);
  const { shape, data } = asTensor(power, "power");
  checkShape({ shape }, "power", [frequencies.length, ...shape.slice(1)]);
  const grid = Array.from(frequencies);
  if (grid.length < 2 || grid.some((at, i) => i > 0 && !(at > grid[i - 1])))
    throw optionError("frequencies", "VALUE", "frequencies must be two or more rising values.");
  if (!Array.isArray(options.bands))
    throw optionError("bands", "MISSING", "bands must be a list, such as [[8, 13]].");
  const size = data.length / grid.length;
  const integral = (low: number, high: number): Float64Array => {
    const sums = new Float64Array(size);
    for (let i = 1; i < grid.length; i++) {
      const [start, end] = [Math.max(low, grid[i - 1]), Math.min(high, grid[i])];
      if (end <= start) continue;
      const upper = ((start + end) / 2 - grid[i - 1]) / (grid[i] - grid[i - 1]);
      for (let at = 0; at < size; at++)
        sums[at] +=
          (end - start) * ((1 - upper) * data[(i - 1) * size + at] + upper * data[i * size + at]);
    }
    return sums;
  };
  const totals = checkFlag(options.relative, "relative")
    ? integral(-Infinity, Infinity)
    : undefined;
  const bands: BandPowerOptions["bands"] = options.bands;
  const result = zeros([bands.length, ...shape.slice(1)]);
  bands.forEach((band, index) => {
    const [low, high] = "low" in band ? [band.low, band.high] : band;
    if (!(low < high && low < grid[grid.length - 1] && high > grid[0])) {
      const message = `bands must rise, and reach the frequencies from ${grid[0]} to ${grid[grid.length - 1]} Hz; got ${low} to ${high}.`;
      throw optionError("bands", "DATA", message);
    }
    result.data.set(
      integral(low, high).map((sum, at) => sum / (totals?.[at] ?? 1)),
      index * size,
    );
  });
  return result;
}
