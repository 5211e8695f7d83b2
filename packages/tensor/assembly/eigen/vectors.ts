// Operations on contiguous rows, from which the eigenvalue kernels are made.
import { F64, fill } from "../memory";

export function dot(x: usize, y: usize, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    even = f64x2.add(even, f64x2.mul(F64.pair(x, i), F64.pair(y, i)));
    odd = f64x2.add(odd, f64x2.mul(F64.pair(x, i + 2), F64.pair(y, i + 2)));
  }
  let sum = F64.total(f64x2.add(even, odd));
  for (; i < count; i++) sum += F64.get(x, i) * F64.get(y, i);
  return sum;
}

/** `y += weight·x`. */
export function addScaled(y: usize, x: usize, weight: f64, count: i32): void {
  const weights = f64x2.splat(weight);
  const end = F64.at(y, count & ~3);
  for (; y < end; x += 32, y += 32) {
    v128.store(y, f64x2.add(v128.load(y), f64x2.mul(weights, v128.load(x))));
    v128.store(y, f64x2.add(v128.load(y, 16), f64x2.mul(weights, v128.load(x, 16))), 16);
  }
  for (let i = 0; i < (count & 3); i++) F64.set(y, i, F64.get(y, i) + weight * F64.get(x, i));
}

/**
 * Turns `x` into the `u` for which `I − uuᵀ` maps it onto its first axis, and returns its image
 * there. `u` is 0 if `x` lies on that axis already.
 */
export function reflector(x: usize, count: i32): f64 {
  const first = F64.get(x, 0);
  const rest = dot(x + 8, x + 8, count - 1);
  // The matrices are scaled to entries near 1, so this is far below their rounding.
  if (rest < 1e-280) {
    fill(x, 0, count);
    return first;
  }
  const norm = copysign(sqrt(first * first + rest), first);
  const scale = 1 / sqrt(norm * (first + norm));
  F64.set(x, 0, first + norm);
  for (let i = 0; i < count; i++) F64.set(x, i, scale * F64.get(x, i));
  return -norm;
}

/** `A = A·(I − uuᵀ)` for `A` `[rows, count]`. */
export function reflectRight(a: usize, stride: i32, rows: i32, u: usize, count: i32): void {
  for (let i = 0; i < rows; i++, a = F64.at(a, stride)) addScaled(a, u, -dot(a, u, count), count);
}

/** `A = (I − uuᵀ)·A` for `A` `[count, columns]`. */
export function reflectLeft(
  a: usize,
  stride: i32,
  columns: i32,
  u: usize,
  count: i32,
  spare: usize,
): void {
  fill(spare, 0, columns);
  for (let i = 0; i < count; i++) addScaled(spare, F64.at(a, i * stride), F64.get(u, i), columns);
  for (let i = 0; i < count; i++) addScaled(F64.at(a, i * stride), spare, -F64.get(u, i), columns);
}

export function setIdentity(z: usize, stride: i32, n: i32): void {
  fill(z, 0, n * stride);
  for (let i = 0; i < n; i++) F64.set(z, i * stride + i, 1);
}
