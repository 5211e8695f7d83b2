// With an odd `n`, each row's last SIMD store overruns into the next row, which is written later.
import { F64, fill } from "../memory";

/** Writes `|X_ij|²` of `X = Σ_k (re_k + i·im_k)·matrices[k]`, and the reciprocals of its column sums. */
function seriesSquares(
  re: usize,
  im: usize,
  matrices: usize,
  terms: i32,
  n: i32,
  squares: usize,
  scales: usize,
): void {
  const size = n * n;
  for (let at = 0; at < size; at += 4) {
    let x0 = f64x2.splat(0);
    let x1 = x0;
    let y0 = x0;
    let y1 = x0;
    for (let k = 0, from = F64.at(matrices, at); k < terms; k++, from = F64.at(from, size)) {
      const real = v128.load64_splat(F64.at(re, k));
      const imaginary = v128.load64_splat(F64.at(im, k));
      const first = v128.load(from);
      const second = v128.load(from, 16);
      x0 = f64x2.add(x0, f64x2.mul(real, first));
      x1 = f64x2.add(x1, f64x2.mul(real, second));
      y0 = f64x2.add(y0, f64x2.mul(imaginary, first));
      y1 = f64x2.add(y1, f64x2.mul(imaginary, second));
    }
    F64.setPair(squares, at, f64x2.add(f64x2.mul(x0, x0), f64x2.mul(y0, y0)));
    F64.setPair(squares, at + 2, f64x2.add(f64x2.mul(x1, x1), f64x2.mul(y1, y1)));
  }
  fill(scales, 0, n + 1);
  for (let row = 0; row < size; row += n) {
    for (let j = 0; j < n; j += 2)
      F64.setPair(scales, j, f64x2.add(F64.pair(scales, j), F64.pair(squares, row + j)));
  }
  for (let j = 0; j < n; j++) F64.set(scales, j, 1 / F64.get(scales, j));
}

/** Two entries' shares of their columns, to the power 1/4. */
function rootsAt(squares: usize, at: i32, scales: usize, j: i32): v128 {
  return f64x2.sqrt(f64x2.sqrt(f64x2.mul(F64.pair(squares, at), F64.pair(scales, j))));
}

/**
 * `θ = (|X_ij|² / Σ_m |X_mj|²)^¼` at `count` points of `1 + others` series, whose `matrices` are
 * `[series, terms, n, n]`. `c` gets `θ` of the first series, and then `Σ (θ − θ̄)²` over the others.
 * `scratch` holds the weights, `[2, count, terms]`, and `n² + n + 6` more values. `sums` is `[count, n, n]`.
 */
export function rootScatter(
  count: i32,
  sums: usize,
  c: usize,
  scratch: usize,
  matrices: usize,
  terms: i32,
  n: i32,
  others: i32,
): void {
  const size = n * n;
  const squares = F64.at(scratch, 2 * count * terms);
  const scales = F64.at(squares, size + 4);
  const scatter = F64.at(c, count * size);
  for (let series = 0; series <= others; series++) {
    const own = F64.at(matrices, series * terms * size);
    for (let item = 0, first = 0; item < count; item++, first += size) {
      const re = F64.at(scratch, item * terms);
      seriesSquares(re, F64.at(re, count * terms), own, terms, n, squares, scales);
      for (let row = 0; row < size; row += n) {
        for (let j = 0, at = first + row; j < n; j += 2, at += 2) {
          const roots = rootsAt(squares, row + j, scales, j);
          if (series == 0) {
            F64.setPair(c, at, roots);
            continue;
          }
          // Sums of the changes from the first series do not cancel.
          let change = f64x2.sub(roots, F64.pair(c, at));
          if (j + 1 == n) change = f64x2.replace_lane(change, 1, 0);
          F64.setPair(sums, at, f64x2.add(F64.pair(sums, at), change));
          F64.setPair(scatter, at, f64x2.add(F64.pair(scatter, at), f64x2.mul(change, change)));
        }
      }
    }
    if (series > 0) continue;
    fill(sums, 0, count * size);
    fill(scatter, 0, count * size);
  }
  for (let at = 0; at < count * size; at++) {
    const sum = F64.get(sums, at);
    F64.set(scatter, at, Math.max(0, F64.get(scatter, at) - (sum * sum) / others));
  }
}
