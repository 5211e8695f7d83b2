import { Pair } from "../elementary";
import { F64 } from "../memory";

// Rows are copied to scratch and zero-padded to an even length, so that SIMD loops need no tail.

/** The least even number from `count` on. */
export function evenLength(count: i32): i32 {
  return (count + 1) & ~1;
}

/** The largest of an even number of values. */
export function largest(values: usize, length: i32): f64 {
  let even = f64x2.splat(-Infinity);
  let odd = even;
  let i = 0;
  for (; i + 2 < length; i += 4) {
    even = f64x2.pmax(even, F64.pair(values, i));
    odd = f64x2.pmax(odd, F64.pair(values, i + 2));
  }
  if (i < length) even = f64x2.pmax(even, F64.pair(values, i));
  even = f64x2.pmax(even, odd);
  return max(f64x2.extract_lane(even, 0), f64x2.extract_lane(even, 1));
}

/** The sum of those of an even number of values that are at least `level`. */
export function massFrom(values: usize, length: i32, level: f64): f64 {
  const bar = f64x2.splat(level);
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 2 < length; i += 4) {
    const first = F64.pair(values, i);
    const second = F64.pair(values, i + 2);
    even = f64x2.add(even, v128.and(first, f64x2.le(bar, first)));
    odd = f64x2.add(odd, v128.and(second, f64x2.le(bar, second)));
  }
  if (i < length) {
    const last = F64.pair(values, i);
    even = f64x2.add(even, v128.and(last, f64x2.le(bar, last)));
  }
  return F64.total(f64x2.add(even, odd));
}

/**
 * Copies a row with NaN as 0, and returns its total, or NaN if a value is negative or infinite. A
 * total near the ends of float64's range is moved inward by a power of two, which is exact.
 */
export function readMasses(into: usize, row: usize, count: i32): f64 {
  const zero = f64x2.splat(0);
  let negative = zero;
  let sum = zero;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const given = F64.pair(row, i);
    const mass = f64x2.pmax(zero, given);
    negative = v128.or(negative, f64x2.lt(given, zero));
    sum = f64x2.add(sum, mass);
    F64.setPair(into, i, mass);
  }
  if (i < count) {
    const given = f64x2(F64.get(row, i), 0);
    negative = v128.or(negative, f64x2.lt(given, zero));
    sum = f64x2.add(sum, f64x2.pmax(zero, given));
    F64.setPair(into, i, f64x2.pmax(zero, given));
  }
  if (v128.any_true(negative)) return NaN;
  const total = F64.total(sum);
  if (total == 0 || (total > 1e-250 && total < 1e300)) return total;
  const factor = reinterpret<f64>((<i64>(total < 1 ? 1023 + 500 : 1023 - 64)) << 52);
  for (let k = 0; k < count; k++) F64.set(into, k, F64.get(into, k) * factor);
  const scaled = massFrom(into, evenLength(count), 0);
  return scaled < Infinity ? scaled : NaN;
}

/**
 * As `readMasses`, for a row of logarithms. `logs` receives them minus their maximum, and `into`
 * the exponentials of those.
 */
export function readLogMasses(into: usize, logs: usize, row: usize, count: i32): f64 {
  const length = evenLength(count);
  const none = f64x2.splat(-Infinity);
  for (let i = 0; i < length; i += 2) F64.setPair(logs, i, f64x2.pmax(none, F64.pair(row, i)));
  if (count < length) F64.set(logs, count, -Infinity);
  const top = largest(logs, length);
  if (top == Infinity) return NaN;
  if (top == -Infinity) return 0;
  for (let i = 0; i < length; i += 2) {
    const shifted = f64x2.sub(F64.pair(logs, i), f64x2.splat(top));
    F64.setPair(logs, i, shifted);
    // Masses too small to matter become 0 directly: subnormal results are very slow.
    const matters = f64x2.gt(shifted, f64x2.splat(-700));
    F64.setPair(into, i, v128.and(Pair.exp(v128.and(shifted, matters)), matters));
  }
  return massFrom(into, length, 0);
}
