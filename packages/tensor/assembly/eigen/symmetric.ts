// The symmetric QR algorithm (Golub and Van Loan 2013, section 8.3), with eigenvectors as rows.
import { F64, fill } from "../memory";
import { addScaled, dot, reflector, reflectRight, setIdentity } from "./vectors";

/** Reduces the upper triangle of `a` to a diagonal and an off-diagonal; its rows keep the reflectors. */
function tridiagonalize(
  a: usize,
  stride: i32,
  n: i32,
  diagonal: usize,
  off: usize,
  w: usize,
): void {
  for (let k = 0; k < n; k++) {
    const count = n - k - 1;
    const u = F64.at(a, k * stride + k + 1);
    F64.set(diagonal, k, F64.get(u, -1));
    if (count == 0) break;
    F64.set(off, k, reflector(u, count));
    fill(w, 0, count);
    for (let i = 0; i < count; i++) {
      const row = F64.at(u, (i + 1) * stride + i);
      F64.set(w, i, F64.get(w, i) + dot(row, F64.at(u, i), count - i));
      addScaled(F64.at(w, i + 1), row + 8, F64.get(u, i), count - i - 1);
    }
    addScaled(w, u, -dot(w, u, count) / 2, count);
    for (let i = 0; i < count; i++) {
      const row = F64.at(u, (i + 1) * stride + i);
      addScaled(row, F64.at(w, i), -F64.get(u, i), count - i);
      addScaled(row, F64.at(u, i), -F64.get(w, i), count - i);
    }
  }
}

/** Rotates two rows, of even length. */
function rotate(x: usize, y: usize, cosine: f64, sine: f64, count: i32): void {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  for (const end = F64.at(x, count); x < end; x += 16, y += 16) {
    const u = v128.load(x);
    const v = v128.load(y);
    v128.store(x, f64x2.add(f64x2.mul(c, u), f64x2.mul(s, v)));
    v128.store(y, f64x2.sub(f64x2.mul(c, v), f64x2.mul(s, u)));
  }
}

/** One implicit step with Wilkinson's shift on rows `low` to `high`. */
function sweep(diagonal: usize, off: usize, low: i32, high: i32, z: usize, stride: i32): void {
  const last = F64.get(off, high - 1);
  const half = (F64.get(diagonal, high - 1) - F64.get(diagonal, high)) / 2;
  const shift =
    F64.get(diagonal, high) - last * (last / (half + copysign(Math.hypot(half, last), half)));
  let x = F64.get(diagonal, low) - shift;
  let bulge = F64.get(off, low);
  for (let k = low; k < high; k++) {
    const radius = Math.hypot(x, bulge);
    const c = radius == 0 ? 1 : x / radius;
    const s = radius == 0 ? 0 : bulge / radius;
    if (k > low) F64.set(off, k - 1, radius);
    const between = F64.get(off, k);
    const turned = s * (F64.get(diagonal, k + 1) - F64.get(diagonal, k)) + 2 * c * between;
    F64.set(diagonal, k, F64.get(diagonal, k) + s * turned);
    F64.set(diagonal, k + 1, F64.get(diagonal, k + 1) - s * turned);
    x = c * turned - between;
    F64.set(off, k, x);
    if (k + 1 < high) {
      bulge = s * F64.get(off, k + 1);
      F64.set(off, k + 1, c * F64.get(off, k + 1));
    }
    rotate(F64.at(z, k * stride), F64.at(z, (k + 1) * stride), c, s, stride);
  }
}

function isCoupled(diagonal: usize, off: usize, k: i32): bool {
  const beside = abs(F64.get(diagonal, k)) + abs(F64.get(diagonal, k + 1));
  return abs(F64.get(off, k)) > max((f64.EPSILON / 2) * beside, f64.EPSILON * f64.EPSILON);
}

/**
 * The eigenvalues of `a`, whose largest entry is near 1, in no order; the rows of `z` get the
 * eigenvectors. `stride` is even, and `spare` holds `2n` values. False if it does not converge.
 */
export function symmetricEigen(
  a: usize,
  z: usize,
  stride: i32,
  n: i32,
  values: usize,
  spare: usize,
): bool {
  tridiagonalize(a, stride, n, values, spare, F64.at(spare, n));
  setIdentity(z, stride, n);
  for (let k = n - 3; k >= 0; k--) {
    const count = n - k - 1;
    reflectRight(
      F64.at(z, (k + 1) * (stride + 1)),
      stride,
      count,
      F64.at(a, k * stride + k + 1),
      count,
    );
  }
  for (let high = n - 1, budget = 30 * n; high > 0;) {
    let low = high;
    while (low > 0 && isCoupled(values, spare, low - 1)) low--;
    if (low == high) high--;
    else if (budget-- == 0) return false;
    else sweep(values, spare, low, high, z, stride);
  }
  return true;
}
