import { F64 } from "./memory";

// ln 2 in two parts; the first has so few bits that its multiples are exact.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Adding 1.5·2^52 rounds to a whole number, and leaves that in the low bits. */
const ROUNDER = 6755399441055744.0;
const SMALLEST_NORMAL = 2.2250738585072014e-308;

/** `exp` and `log` of two values at once, to about 2 units in the last place. */
export class Pair {
  /** `a + b·x`. */
  @inline static line(a: f64, b: f64, x: v128): v128 {
    return f64x2.add(f64x2.splat(a), f64x2.mul(f64x2.splat(b), x));
  }

  /** `a + b·x`. */
  @inline static join(a: v128, b: v128, x: v128): v128 {
    return f64x2.add(a, f64x2.mul(b, x));
  }

  /** `2^n`, from `n + ROUNDER`. */
  @inline static power(rounded: v128): v128 {
    return i64x2.shl(i64x2.add(rounded, i64x2.splat(1023)), 52);
  }

  /** `2^n·exp(r)` with `|r| ≤ ln 2 / 2`, by Taylor's series in Estrin's order. */
  @inline static exp(value: v128): v128 {
    const x = f64x2.pmax(f64x2.pmin(value, f64x2.splat(710)), f64x2.splat(-746));
    const n = f64x2.sub(Pair.line(ROUNDER, Math.LOG2E, x), f64x2.splat(ROUNDER));
    const r = Pair.join(Pair.join(x, n, f64x2.splat(-LN2_HIGH)), n, f64x2.splat(-LN2_LOW));
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const low = Pair.join(Pair.line(1.0 / 2, 1.0 / 6, r), Pair.line(1.0 / 24, 1.0 / 120, r), r2);
    const middle = Pair.join(
      Pair.line(1.0 / 720, 1.0 / 5040, r),
      Pair.line(1.0 / 40320, 1.0 / 362880, r),
      r2,
    );
    const high = Pair.join(
      Pair.line(1.0 / 3628800, 1.0 / 39916800, r),
      Pair.line(1.0 / 479001600, 1.0 / 6227020800.0, r),
      r2,
    );
    const series = f64x2.add(
      f64x2.splat(1),
      Pair.join(r, Pair.join(low, Pair.join(middle, high, r4), r4), r2),
    );
    // In two halves, because 2^n alone may leave the range where the result does not.
    const half = Pair.line(ROUNDER, 0.5, n);
    const rest = f64x2.add(
      f64x2.sub(n, f64x2.sub(half, f64x2.splat(ROUNDER))),
      f64x2.splat(ROUNDER),
    );
    return f64x2.mul(f64x2.mul(series, Pair.power(half)), Pair.power(rest));
  }

  /** `log` of normal, positive, finite values: `n·ln 2 + 2·atanh(s)` with `|s| < 0.172`. */
  @inline static logNormal(x: v128): v128 {
    const biased = i64x2.shr_u(
      i64x2.add(x, i64x2.splat(0x3ff0000000000000 - 0x3fe6a09e667f3bcd)),
      52,
    );
    const n = f64x2.sub(
      v128.or(biased, f64x2.splat(4503599627370496.0)),
      f64x2.splat(4503599627370496.0 + 1023),
    );
    const f = f64x2.sub(
      i64x2.sub(x, i64x2.shl(i64x2.sub(biased, i64x2.splat(1023)), 52)),
      f64x2.splat(1),
    );
    const s = f64x2.div(f, f64x2.add(f, f64x2.splat(2)));
    const z = f64x2.mul(s, s);
    const z2 = f64x2.mul(z, z);
    const z4 = f64x2.mul(z2, z2);
    const low = Pair.join(Pair.line(2.0 / 3, 2.0 / 5, z), Pair.line(2.0 / 7, 2.0 / 9, z), z2);
    const middle = Pair.join(
      Pair.line(2.0 / 11, 2.0 / 13, z),
      Pair.line(2.0 / 15, 2.0 / 17, z),
      z2,
    );
    const tail = f64x2.mul(
      z,
      Pair.join(low, Pair.join(middle, Pair.line(2.0 / 19, 2.0 / 21, z), z4), z4),
    );
    // 2s = f − s·f, which keeps the leading term exact.
    const near = Pair.join(f, s, f64x2.sub(tail, f));
    return Pair.join(Pair.join(near, n, f64x2.splat(LN2_LOW)), n, f64x2.splat(LN2_HIGH));
  }

  /** `log` of any values. */
  @inline static log(x: v128): v128 {
    const usual = v128.and(
      f64x2.ge(x, f64x2.splat(SMALLEST_NORMAL)),
      f64x2.lt(x, f64x2.splat(Infinity)),
    );
    if (i64x2.all_true(usual)) return Pair.logNormal(x);
    return f64x2(anyLog(f64x2.extract_lane(x, 0)), anyLog(f64x2.extract_lane(x, 1)));
  }
}

/** Gives a value the same logarithm whichever neighbour it has. */
function anyLog(x: f64): f64 {
  if (x >= SMALLEST_NORMAL && x < Infinity)
    return f64x2.extract_lane(Pair.logNormal(f64x2.splat(x)), 0);
  return Math.log(x);
}

/** In place; touches one value more if `count` is odd. */
export function expArray(values: usize, count: i32): void {
  for (let i = 0; i < count; i += 2) F64.setPair(values, i, Pair.exp(F64.pair(values, i)));
}

/** In place; touches one value more if `count` is odd. */
export function logArray(values: usize, count: i32): void {
  for (let i = 0; i < count; i += 2) F64.setPair(values, i, Pair.log(F64.pair(values, i)));
}
