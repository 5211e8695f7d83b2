import { type ComplexTensor, complexZeros, type Tensor, zeros } from "@sails/tensor";
import { admits, resultShape } from "../spectrum/models";
import type { Spectrum } from "../spectrum/spectrum";
import { LESS_MEMORY, type Terms, termsOf } from "../spectrum/terms";

/** What {@link evaluate} needs to know of a measure. */
export interface Measure {
  /** What errors call it. */
  readonly name: string;
  /** Set where the value describes the coefficients alone, and so exists for any model. */
  readonly anyModel?: boolean;
  /** Set where the result is `[frequency, channel]`. */
  readonly perChannel?: boolean;
}

type Fill = (terms: Terms, ...parts: Float64Array[]) => void;

/** Calls `fill` with each model's terms and its slice of each of `parts`. */
function fillWindows(
  spectrum: Spectrum,
  { name, anyModel }: Measure,
  parts: readonly Float64Array[],
  fill: Fill,
): void {
  const size = parts[0].length / spectrum.models.length;
  termsOf(spectrum, name).forEach((terms, window) => {
    const shares = parts.map((part) => part.subarray(window * size, (window + 1) * size));
    if (anyModel || admits(spectrum, window, name, () => terms.stable())) fill(terms, ...shares);
    else for (const share of shares) share.fill(NaN);
  });
}

/** A real measure of every model of a spectrum. */
export function evaluate(spectrum: Spectrum, measure: Measure, fill: Fill): Tensor {
  const [{ shape }] = termsOf(spectrum, measure.name);
  const inner = measure.perChannel ? shape.slice(0, 2) : shape;
  const result = zeros(resultShape(spectrum, inner), LESS_MEMORY);
  fillWindows(spectrum, measure, [result.data], fill);
  return result;
}

/** A complex measure of every model of a spectrum; `fill` gets the real and imaginary parts. */
export function evaluateComplex(spectrum: Spectrum, measure: Measure, fill: Fill): ComplexTensor {
  const [{ shape }] = termsOf(spectrum, measure.name);
  const result = complexZeros(resultShape(spectrum, shape), LESS_MEMORY);
  fillWindows(spectrum, measure, [result.re, result.im], fill);
  return result;
}
