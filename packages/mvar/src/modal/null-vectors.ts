// Eigenvectors from the model's own polynomial, `P(z) = z^p·I − Σ_k A_k·z^(p − k)`. Its matrices are
// `[channels, channels]`, so this costs far less than the companion matrix's vectors and their inverse.
import {
  complexInverse,
  type ComplexTensor,
  complexZeros,
  identity,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { coefficientsOf } from "../model/weights";
import { addScaled, dot, scaleInPlace } from "../vectors";
import { type Complex, type ComplexVector, norm, times } from "./phase";
import type { Eigenmode } from "./types";

/** Poles closer than this have null vectors that rounding can mix. */
const LEAST_GAP = 1e-5;

/** How far an entry of the summed residues may be from the identity's. */
const SUM_TOLERANCE = 1e-9;

/** The coefficients of `P`, `[p + 1, channels, channels]`, highest power first. */
function termsOf(top: Tensor): Tensor {
  const [channels, size] = top.shape;
  const terms = zeros([size / channels + 1, channels, channels]);
  terms.data.set(identity(channels).data);
  const { data } = coefficientsOf(top, new Float64Array(channels).fill(1));
  for (let at = 0; at < data.length; at++) terms.data[channels ** 2 + at] = -data[at];
  return terms;
}

/** `[pole, k]`: `λ^(order − k)`. */
function powersOf(poles: readonly Complex[], order: number): ComplexTensor {
  const powers = complexZeros([poles.length, order + 1]);
  poles.forEach(({ re, im }, m) => {
    const end = m * (order + 1) + order;
    powers.re[end] = 1;
    for (let at = end; at > end - order; at--) {
      powers.re[at - 1] = re * powers.re[at] - im * powers.im[at];
      powers.im[at - 1] = re * powers.im[at] + im * powers.re[at];
    }
  });
  return powers;
}

/** Where `|re| + |im|` is largest. */
function largestEntry(re: Float64Array, im: Float64Array): number {
  let best = 0;
  let largest = 0;
  for (let at = 0; at < re.length; at++) {
    const value = Math.abs(re[at]) + Math.abs(im[at]);
    if (!(value > largest)) continue;
    best = at;
    largest = value;
  }
  return best;
}

/** The column and the row through the largest entry: the factors of a matrix of rank 1. */
function factorsOf({ shape: [size], re, im }: ComplexTensor): [ComplexVector, ComplexVector] {
  const best = largestEntry(re, im);
  const largest = Math.abs(re[best]) + Math.abs(im[best]);
  const line = (start: number, step: number): ComplexVector => {
    const found = { re: new Float64Array(size), im: new Float64Array(size) };
    for (let i = 0; i < size; i++) {
      found.re[i] = re[start + i * step];
      found.im[i] = im[start + i * step];
    }
    return times(found, { re: 1 / largest, im: 0 });
  };
  return [line(best % size, size), line(best - (best % size), 1)];
}

/** `wᵀ·P′(λ)·v = p·wᵀ·r_1 − Σ_k (p − k)·wᵀ·A_k·r_(k+1)`, where `r_k = λ^(p − k)·v`. */
function slopeAt(top: Tensor, w: ComplexVector, right: ComplexVector): Complex {
  const [channels, size] = top.shape;
  const order = size / channels;
  const sum = { re: 0, im: 0 };
  for (let i = 0; i < channels; i++) {
    let a = order * right.re[i];
    let b = order * right.im[i];
    for (let k = 1, at = i * size; k < order; k++, at += channels) {
      a -= (order - k) * dot(top.data, at, right.re, k * channels, channels);
      b -= (order - k) * dot(top.data, at, right.im, k * channels, channels);
    }
    sum.re += w.re[i] * a - w.im[i] * b;
    sum.im += w.re[i] * b + w.im[i] * a;
  }
  return sum;
}

function areApart({ re, im }: ComplexTensor): boolean {
  for (let j = 0; j < re.length; j++) {
    for (let k = 0; k < j; k++) {
      if (Math.abs(re[j] - re[k]) + Math.abs(im[j] - im[k]) < LEAST_GAP) return false;
    }
  }
  return true;
}

function residuesSumToIdentity(eigenmodes: readonly Eigenmode[], channels: number): boolean {
  const { data } = identity(channels);
  for (const { pole, right, left } of eigenmodes) {
    const count = pole.im > 0 ? 2 : 1;
    for (let i = 0; i < channels; i++) {
      addScaled(data, i * channels, left.re, 0, channels, -count * right.re[i]);
      addScaled(data, i * channels, left.im, 0, channels, count * right.im[i]);
    }
  }
  return data.every((value) => Math.abs(value) <= SUM_TOLERANCE);
}

/**
 * At a simple pole, `P(λ)⁻¹` is numerically a multiple of `v·wᵀ`, the product of its null vectors.
 * The right eigenvector is then `[λ^(p−1)·v; …; v]`, and the top block of the left one is
 * `w / wᵀ·P′(λ)·v`. Undefined if the poles are too close, or the residues do not sum to the
 * identity.
 *
 * @param poles - The `values` with no negative imaginary part, in the order wanted.
 */
export function fromNullVectors(
  top: Tensor,
  values: ComplexTensor,
  poles: readonly Complex[],
): Eigenmode[] | undefined {
  if (!areApart(values)) return undefined;
  const [channels, size] = top.shape;
  const powers = powersOf(poles, size / channels);
  const inverses = complexInverse({ weights: powers, matrices: termsOf(top) });
  const eigenmodes = poles.map((pole, m) => {
    const [v, w] = factorsOf(inverses.pick(m));
    const right = { re: new Float64Array(size), im: new Float64Array(size) };
    for (let at = 0, k = m * powers.shape[1] + 1; at < size; k++) {
      for (let i = 0; i < channels; i++, at++) {
        right.re[at] = powers.re[k] * v.re[i] - powers.im[k] * v.im[i];
        right.im[at] = powers.re[k] * v.im[i] + powers.im[k] * v.re[i];
      }
    }
    const unit = 1 / norm(right);
    scaleInPlace(right.re, unit);
    scaleInPlace(right.im, unit);
    const { re, im } = slopeAt(top, w, right);
    const square = re * re + im * im;
    return { pole, right, left: times(w, { re: re / square, im: -im / square }) };
  });
  return residuesSumToIdentity(eigenmodes, channels) ? eigenmodes : undefined;
}
