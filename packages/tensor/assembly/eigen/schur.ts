// The real Schur form by Francis's double-shift QR (Golub and Van Loan 2013, section 7.5).
import { F64 } from "../memory";
import { reflectLeft, reflector, reflectRight, setIdentity } from "./vectors";

function hessenberg(a: usize, z: usize, stride: i32, n: i32, u: usize): void {
  const spare = F64.at(u, n);
  for (let k = 1; k < n - 1; k++) {
    const count = n - k;
    const column = F64.at(a, k * stride + k - 1);
    for (let i = 0; i < count; i++) {
      F64.set(u, i, F64.get(column, i * stride));
      F64.set(column, i * stride, 0);
    }
    F64.set(column, 0, reflector(u, count));
    reflectLeft(column + 8, stride, count, u, count, spare);
    reflectRight(F64.at(a, k), stride, n, u, count);
    if (z != 0) reflectLeft(F64.at(z, k * stride), stride, n, u, count, spare);
  }
}

/** Applies `I − uuᵀ`, with `u` of length 3, to three rows. */
function reflectThreeRows(x: usize, stride: i32, columns: i32, u: usize): void {
  const u0 = v128.load64_splat(u);
  const u1 = v128.load64_splat(u, 8);
  const u2 = v128.load64_splat(u, 16);
  const end = F64.at(x, columns & ~1);
  for (let y = F64.at(x, stride), z = F64.at(y, stride); x < end; x += 16, y += 16, z += 16) {
    const a = v128.load(x);
    const b = v128.load(y);
    const c = v128.load(z);
    const sum = f64x2.add(f64x2.add(f64x2.mul(a, u0), f64x2.mul(b, u1)), f64x2.mul(c, u2));
    v128.store(x, f64x2.sub(a, f64x2.mul(sum, u0)));
    v128.store(y, f64x2.sub(b, f64x2.mul(sum, u1)));
    v128.store(z, f64x2.sub(c, f64x2.mul(sum, u2)));
  }
  if (columns & 1) reflectTriples(x, stride, 0, 1, u);
}

/** The same for `count` triples, whose members are `step` apart and which are `stride` apart. */
function reflectTriples(x: usize, step: i32, stride: i32, count: i32, u: usize): void {
  const u0 = F64.get(u, 0);
  const u1 = F64.get(u, 1);
  const u2 = F64.get(u, 2);
  for (let i = 0; i < count; i++, x = F64.at(x, stride)) {
    const a = F64.get(x, 0);
    const b = F64.get(x, step);
    const c = F64.get(x, 2 * step);
    const sum = a * u0 + b * u1 + c * u2;
    F64.set(x, 0, a - sum * u0);
    F64.set(x, step, b - sum * u1);
    F64.set(x, 2 * step, c - sum * u2);
  }
}

/** The first column of the doubly shifted matrix, scaled; the shifts are the last block's roots. */
function firstColumn(a: usize, stride: i32, low: i32, high: i32, attempt: i32, u: usize): void {
  const top = F64.at(a, low * (stride + 1));
  const corner = F64.at(a, (high - 1) * (stride + 1));
  let p = F64.get(corner, 0);
  let q = F64.get(corner, stride + 1);
  let coupling = F64.get(corner, 1) * F64.get(corner, stride);
  if (attempt % 10 == 0) {
    // An exceptional shift, to break a cycle.
    const size = abs(F64.get(corner, stride)) + abs(F64.get(corner, -1));
    p = q = q + 0.75 * size;
    coupling = -0.4375 * size * size;
  }
  const first = F64.get(top, 0);
  const below = F64.get(top, stride);
  const x = (first - p) * (first - q) - coupling + F64.get(top, 1) * below;
  const y = below * (first - p + (F64.get(top, stride + 1) - q));
  const z = below * F64.get(top, 2 * stride + 1);
  const scale = abs(x) + abs(y) + abs(z);
  F64.set(u, 0, x / scale);
  F64.set(u, 1, y / scale);
  F64.set(u, 2, z / scale);
}

/** Chases the bulge that `u` starts down rows `low` to `high`. Without `z`, only they are updated. */
function sweep(a: usize, z: usize, stride: i32, n: i32, low: i32, high: i32, u: usize): void {
  const top = z != 0 ? 0 : low;
  const end = z != 0 ? n : high + 1;
  for (let k = low; k < high; k++) {
    const count = min(3, high - k + 1);
    const row = F64.at(a, k * (stride + 1));
    for (let i = 0; k > low && i < count; i++) {
      F64.set(u, i, F64.get(row, i * stride - 1));
      F64.set(row, i * stride - 1, 0);
    }
    const image = reflector(u, count);
    if (k > low) F64.set(row, -1, image);
    const columns = F64.at(a, top * stride + k);
    const height = min(k + 3, high) + 1 - top;
    if (count == 3) {
      reflectThreeRows(row, stride, end - k, u);
      reflectTriples(columns, 1, stride, height, u);
      if (z != 0) reflectThreeRows(F64.at(z, k * stride), stride, n, u);
    } else {
      reflectLeft(row, stride, end - k, u, 2, F64.at(u, n));
      reflectRight(columns, stride, height, u, 2);
      if (z != 0) reflectLeft(F64.at(z, k * stride), stride, n, u, 2, F64.at(u, n));
    }
  }
}

/**
 * Turns `a`, whose largest entry is near 1, into `T = Z·a·Zᵀ` with diagonal blocks of size 1 or 2.
 * With `z = 0` only those blocks are right. `spare` holds `2n` values. False if it does not converge.
 */
export function schur(a: usize, z: usize, stride: i32, n: i32, spare: usize): bool {
  if (z != 0) setIdentity(z, stride, n);
  hessenberg(a, z, stride, n, spare);
  for (let high = n - 1, attempt = 1; high > 0; attempt++) {
    let low = high;
    for (; low > 0; low--) {
      const below = F64.at(a, low * (stride + 1) - 1);
      // After 30 failed sweeps, as near a repeated root, deflate relative to the whole matrix's
      // scale.
      const beside =
        abs(F64.get(below, 1)) + abs(F64.get(below, -stride)) + (attempt > 30 ? 1 : f64.EPSILON);
      if (abs(F64.get(below, 0)) > f64.EPSILON * beside) continue;
      F64.set(below, 0, 0);
      break;
    }
    if (high - low < 2) {
      high = low - 1;
      attempt = 0;
    } else if (attempt > 30 * n) {
      return false;
    } else {
      firstColumn(a, stride, low, high, attempt, spare);
      sweep(a, z, stride, n, low, high, spare);
    }
  }
  return true;
}
