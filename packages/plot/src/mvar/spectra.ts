import { asTensor, type Tensor, type TensorLike } from "@sails/tensor";
import { vector } from "../figure/inputs";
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
