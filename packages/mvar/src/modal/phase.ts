import {
  checkFinite,
  checkShape,
  type ComplexTensor,
  complexTensor,
  type ComplexTensorLike,
} from "@sails/tensor";
import { dot, sumOfSquares } from "../vectors";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function fromPolar(magnitude: number, angle: number): Complex {
  return { re: magnitude * Math.cos(angle), im: magnitude * Math.sin(angle) };
}

export function times({ re, im }: ComplexVector, factor: Complex): ComplexVector {
  const product = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  for (let i = 0; i < re.length; i++) {
    product.re[i] = re[i] * factor.re - im[i] * factor.im;
    product.im[i] = re[i] * factor.im + im[i] * factor.re;
  }
  return product;
}

export function norm({ re, im }: ComplexVector): number {
  return Math.sqrt(sumOfSquares(re) + sumOfSquares(im));
}

/** The unit factor that {@link adjustPhase} applies. */
export function phaseFactor(vector: ComplexVector): Complex {
  const { re, im } = vector;
  // The phase of Σ v² turns twice as fast as that of v, and is zero when the conditions hold.
  const angle =
    -Math.atan2(2 * dot(re, 0, im, 0, re.length), sumOfSquares(re) - sumOfSquares(im)) / 2;
  const factor = fromPolar(1, angle);
  // The margin lets the first of equal entries set the sign, whatever their rounding.
  let largest = 0;
  for (let i = 0; i < re.length; i++) {
    const value = re[i] * factor.re - im[i] * factor.im;
    if (Math.abs(value) > Math.abs(largest) * (1 + 1e-9)) largest = value;
  }
  return largest < 0 ? { re: -factor.re, im: -factor.im } : factor;
}

/**
 * Turns a complex vector `X + iY` by one angle so that `XᵀY = 0` and `‖X‖ ≥ ‖Y‖` (Neumaier and
 * Schneider 2001), with the largest entry of `X` positive. Its length is kept. This fixes the phase
 * that an eigenvector leaves open.
 */
export function adjustPhase(vector: ComplexTensorLike): ComplexTensor {
  const checked = complexTensor(vector);
  checkShape(checked, "vector", ["entries"]);
  checkFinite(checked.abs(), "vector");
  return complexTensor(times(checked, phaseFactor(checked)));
}
