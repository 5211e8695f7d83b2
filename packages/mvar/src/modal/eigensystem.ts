import {
  block,
  type ComplexTensor,
  eigen,
  eigenvalues,
  identity,
  matmul,
  SailsError,
  solve,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { range } from "../model/model";
import { withoutZeroPoles } from "../model/zero-poles";
import { fromNullVectors } from "./null-vectors";
import { type Complex, fromPolar, norm, times } from "./phase";
import type { Eigenmode } from "./types";

/** From this many poles, with four or more channels and lags, `fromNullVectors` is faster. */
const MANY_POLES = 100;

/** Rounding moves a pole by about `ε·‖left‖`, which must stay well below the gap to the next. */
const SEPARATION = 1e3 * Number.EPSILON;

/** A left eigenvector longer than this, at a repeated pole, means a defective matrix. */
const LARGE_DUAL = 1e5;

function repeatedPole({ re, im }: Complex): SailsError {
  const where = `${re.toPrecision(4)}${Math.abs(im) > 1e-4 ? ` ± ${Math.abs(im).toPrecision(4)}i` : ""}`;
  return new SailsError(
    "INVALID_MODEL",
    `The model has a repeated pole near ${where}, as when a channel drives another with the same ` +
      "dynamics, so it is not a sum of separate modes. Use its Fourier spectrum, or make the " +
      "poles differ.",
    { pole: { re, im } },
  );
}

/** The indices of the real and the upper poles, by falling magnitude. */
function upperPoles(values: ComplexTensor): number[] {
  const magnitudes = values.abs().data;
  return range(magnitudes.length)
    .filter((j) => values.im[j] >= 0)
    .sort((a, b) => magnitudes[b] - magnitudes[a] || values.re[b] - values.re[a]);
}

/**
 * The eigensystem of the companion matrix under `top`, by falling magnitude, and the longest chain
 * of poles at zero. Only the part of `V⁻¹` that residues need is found, by one real solve.
 */
export function eigensystem(top: Tensor): { eigenmodes: Eigenmode[]; depth: number } {
  const channels = top.shape[0];
  const { core, depth, factors } = withoutZeroPoles(top);
  const size = core.shape[0];
  if (size === 0) return { eigenmodes: [], depth };
  if (depth === 0 && size >= MANY_POLES && channels >= 4 && size >= 4 * channels) {
    const found = eigenvalues(core);
    const poles = upperPoles(found).map((j) => ({ re: found.re[j], im: found.im[j] }));
    const eigenmodes = fromNullVectors(top, found, poles);
    if (eigenmodes) return { eigenmodes, depth };
  }
  const { values, vectors } = eigen(core);
  // A pair's two columns become its real and imaginary parts.
  const basis = zeros([size, size]);
  for (let row = 0; row < size * size; row += size) {
    for (let j = 0; j < size; j++) {
      basis.data[row + j] = values.im[j] < 0 ? -vectors.im[row + j] : vectors.re[row + j];
    }
  }
  const duals = solve(basis, block(factors?.right ?? identity(size), 0, 0, size, channels));
  const columns = factors ? matmul(factors.left, basis) : basis;
  const column = (j: number): Float64Array => {
    const found = new Float64Array(columns.shape[0]);
    for (let i = 0; i < found.length; i++) found[i] = columns.data[i * size + j];
    return found;
  };
  const gap = (j: number): number =>
    values.re.reduce(
      (least, re, k) =>
        k === j
          ? least
          : Math.min(least, Math.hypot(re - values.re[j], values.im[k] - values.im[j])),
      Infinity,
    );
  const poleAt = (j: number): Complex => ({ re: values.re[j], im: values.im[j] });
  if (!duals) throw repeatedPole(poleAt(range(size).reduce((a, b) => (gap(b) < gap(a) ? b : a))));
  const magnitudes = values.abs().data;
  const eigenmodes = upperPoles(values).map((j) => {
    const pole = poleAt(j);
    const paired = pole.im > 0;
    const right = { re: column(j), im: paired ? column(j + 1) : new Float64Array(top.shape[1]) };
    const dual = {
      re: duals.pick(j).data.map((value) => (paired ? value / 2 : value)),
      im: paired ? duals.pick(j + 1).data.map((value) => -value / 2) : new Float64Array(channels),
    };
    const length = norm(dual);
    if (length > LARGE_DUAL && SEPARATION * length > gap(j)) throw repeatedPole(pole);
    const undelay = paired
      ? fromPolar(magnitudes[j] ** -depth, -depth * Math.atan2(pole.im, pole.re))
      : { re: pole.re ** -depth, im: 0 };
    return { pole, right, left: times(dual, undelay) };
  });
  return { eigenmodes, depth };
}
