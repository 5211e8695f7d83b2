import { asTensor, type Tensor, type TensorLike } from "@sails/tensor";
import { type AxesOptions, type Axis, axisOf } from "../figure/axes";
import { vector } from "../figure/inputs";
import { extent } from "../figure/ticks";
import { appearanceOf, type Curve, type Series } from "../general/series";

/** One of several results drawn over each other, such as a true and a fitted model's. */
export interface SpectrumSeries extends Pick<Series, "name" | "color" | "style"> {
  /** The measure, with frequency as its first axis. */
  readonly values: TensorLike;
  /** Its frequencies in Hz, where they are not the figure's. */
  readonly frequencies?: TensorLike;
}

export interface Layer extends Pick<Curve, "name" | "color" | "style"> {
  readonly values: Tensor;
  readonly frequencies: Float64Array;
}

function isSeriesList(
  input: TensorLike | readonly SpectrumSeries[],
): input is readonly SpectrumSeries[] {
  const first: unknown = Array.isArray(input) ? input[0] : undefined;
  // Arrays have a `values` too, which is a method.
  return typeof (first as Partial<SpectrumSeries> | undefined)?.values === "object";
}

/** One array, or several named ones, each with the frequencies of its first axis. */
export function layersOf(
  input: TensorLike | readonly SpectrumSeries[],
  frequencies: TensorLike,
): Layer[] {
  return (isSeriesList(input) ? input : [{ values: input }]).map((series: SpectrumSeries, i) => {
    const values = asTensor(series.values);
    const own = vector(series.frequencies ?? frequencies, "frequencies", values.shape[0]);
    return { ...appearanceOf(series, i), values, frequencies: own };
  });
}

/** The curve over frequency at one position of the remaining axes. */
export function curveAt({ data, shape }: Tensor, position: number): Float64Array {
  const stride = data.length / shape[0];
  return Float64Array.from({ length: shape[0] }, (_, i) => data[i * stride + position]);
}

/** The horizontal axis that spans the frequencies of all layers. */
export function frequencyAxis(layers: readonly Layer[], options: AxesOptions): Axis {
  const all = layers.map(({ frequencies }) => frequencies);
  return axisOf("x", options, (scale) => extent(all, scale));
}
