import {
  checkOptions,
  complexTensor,
  type ComplexTensorLike,
  type TensorLike,
} from "@sails/tensor";
import { AXES_OPTIONS, type AxesOptions } from "../figure/axes";
import { checkList, vector } from "../figure/inputs";
import { MUTED } from "../figure/theme";
import { arrangeFigures } from "../general/arrange";
import { plotLines } from "../general/lines";

/** One wavelet of `morletBasis`. */
export interface WaveletLike {
  /** In Hz. */
  readonly frequency: number;
  /** Seconds from its center. */
  readonly times: TensorLike;
  /** Its values at those times. */
  readonly values: ComplexTensorLike;
}

/** Wavelets on one time axis, one panel each, as SVG. `width` and `height` are a panel's. */
export function plotWavelets(basis: readonly WaveletLike[], options: AxesOptions = {}): string {
  checkOptions(options, "plotWavelets", AXES_OPTIONS);
  checkList(basis, "basis", "wavelet of morletBasis");
  const times = basis.map((wavelet) => vector(wavelet.times, "times"));
  const reach = Math.max(...times.map(([first]) => -first));
  const panels = basis.map(({ frequency, values }, i) => {
    const wavelet = complexTensor(values);
    const series = [
      { values: wavelet.re, name: "Real" },
      { values: wavelet.im, name: "Imaginary" },
      { values: wavelet.abs(), name: "Envelope", style: "dashed", color: MUTED } as const,
    ];
    return plotLines(i === 0 ? series : series.map((each) => ({ ...each, name: undefined })), {
      height: 150,
      xDomain: [-reach, reach],
      xLabel: i === basis.length - 1 ? "Time (s)" : undefined,
      ...options,
      title: `${Number(frequency.toPrecision(4))} Hz`,
      x: times[i],
    });
  });
  return arrangeFigures(panels, { title: options.title });
}
