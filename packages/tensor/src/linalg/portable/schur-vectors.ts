// Eigenvalues and eigenvectors of a real Schur form: upper triangular but for 2x2 diagonal blocks.
import { type ComplexTensor, complexZeros } from "../../complex";
import { type Tensor, zeros } from "../../tensor";

type Complex = readonly [number, number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const size = ([a, b]: Complex): number => Math.abs(a) + Math.abs(b);
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];

/** Complex division. A divisor near zero, from a repeated eigenvalue, is replaced by `least`. */
function over(a: Complex, divisor: Complex, least: number): Complex {
  const [c, d] = size(divisor) < least ? [least, 0] : divisor;
  return times(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
}

/** Solves a row-major 2x2 system with complete pivoting; Cramer's rule is not stable enough. */
function solvePair(matrix: Complex[], sides: Complex[], least: number): Complex[] {
  const sizes = matrix.map(size);
  // With the pivot at `p`, `p ^ 1` is beside it, `p ^ 2` above or below, and `p ^ 3` opposite.
  const p = sizes.indexOf(Math.max(...sizes));
  const [side, otherSide] = p < 2 ? sides : sides.toReversed();
  const ratio = over(matrix[p ^ 2], matrix[p], least);
  const second = over(
    minus(otherSide, times(ratio, side)),
    minus(matrix[p ^ 3], times(ratio, matrix[p ^ 1])),
    least,
  );
  const first = over(minus(side, times(matrix[p ^ 1], second)), matrix[p], least);
  return p & 1 ? [second, first] : [first, second];
}

/** Whether row `i` is the second of a 2x2 block. */
const endsBlock = ({ shape: [n], data }: Tensor, i: number): boolean =>
  i > 0 && i < n && data[i * n + i - 1] !== 0;

export function schurValues(t: Tensor): ComplexTensor {
  const {
    shape: [n],
    data,
  } = t;
  const values = complexZeros([n]);
  for (let i = 0; i < n; i++) {
    const last = (values.re[i] = data[i * n + i]);
    if (!endsBlock(t, i)) continue;
    const half = (values.re[i - 1] - last) / 2;
    const coupling = data[(i - 1) * n + i] * data[i * n + i - 1];
    const discriminant = half * half + coupling;
    const root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      values.re.fill(last + half, i - 1, i + 1);
      values.im.set([root, -root], i - 1);
    } else {
      const far = half < 0 ? half - root : half + root;
      values.re.set([last + far, far === 0 ? last : last - coupling / far], i - 1);
    }
  }
  return values;
}

/** Solves `(T − λ)·x = 0` upwards from the block that ends at row `last`. */
function backSubstitute(
  t: Tensor,
  last: number,
  value: Complex,
  re: Float64Array,
  im: Float64Array,
): void {
  const {
    shape: [n],
    data,
  } = t;
  const shifted = (i: number): Complex => [value[0] - data[i * n + i], value[1]];
  const put = (i: number, x: Complex): void => {
    [re[i], im[i]] = x;
  };
  const known = (i: number, from: number): Complex => {
    let a = 0;
    let b = 0;
    for (let j = from, at = i * n + from; j <= last; j++, at++) {
      a += data[at] * re[j];
      b += data[at] * im[j];
    }
    return [a, b];
  };

  let i = last - 1;
  if (endsBlock(t, last)) {
    const byFirstRow: Complex[] = [[data[i * n + last], 0], shifted(i)];
    const bySecondRow: Complex[] = [shifted(last), [data[last * n + i], 0]];
    const weight = ([x, y]: Complex[]): number => size(x) + size(y);
    const [x, y] = weight(byFirstRow) > weight(bySecondRow) ? byFirstRow : bySecondRow;
    put(i--, x);
    put(last, y);
  } else put(last, [1, 0]);

  const least = Number.EPSILON * Math.max(size(value), Number.EPSILON);
  for (; i >= 0; i--) {
    const lower = known(i, i + 1);
    if (endsBlock(t, i)) {
      const matrix: Complex[] = [
        shifted(i - 1),
        [-data[(i - 1) * n + i], 0],
        [-data[i * n + i - 1], 0],
        shifted(i),
      ];
      const [x, y] = solvePair(matrix, [known(i - 1, i + 1), lower], least);
      put(i--, y);
      put(i, x);
    } else put(i, over(lower, shifted(i), least));
    // Rescale against overflow: each repeated eigenvalue can multiply the vector by 1/ε.
    const growth = size([re[i], im[i]]);
    if (growth > 1e50) for (let j = i; j <= last; j++) put(j, [re[j] / growth, im[j] / growth]);
  }
}

/** The eigenvectors as rows; a conjugate pair has its first member's real and imaginary parts. */
export function schurVectors(t: Tensor, values: ComplexTensor): Tensor {
  const [n] = t.shape;
  const rows = zeros([n, n]);
  for (let j = 0; j < n; j++) {
    if (values.im[j] < 0) continue;
    const imaginary = values.im[j] > 0 ? rows.pick(j + 1).data : new Float64Array(n);
    backSubstitute(
      t,
      endsBlock(t, j + 1) ? j + 1 : j,
      [values.re[j], values.im[j]],
      rows.pick(j).data,
      imaginary,
    );
  }
  return rows;
}
