import { F64 } from "./memory";

// V8 rebuilds a vector constant at each use, in three instructions; a load from a table takes one.

/** `ln 2` in two parts; the first has so few bits that its multiples are exact. */
const LN2 = memory.data<f64>([0.6931471803691238, 1.9082149292705877e-10]);
/** Adding 1.5·2^52 rounds to a whole number, and leaves that in the low bits. */
const ROUNDING = memory.data<f64>([6755399441055744.0, 6755399441055744.0 + 1023]);
const EXP_RANGE = memory.data<f64>([-746, 710, 1.4426950408889634]);
/** `1 / k!` from `k = 1`. */
const EXP_SERIES = memory.data<f64>([
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
  1.0 / 479001600,
  1.0 / 6227020800.0,
]);
/** `2 / (2k + 1)` from `k = 0`. */
const LOG_SERIES = memory.data<f64>([
  2,
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  2.0 / 19,
  2.0 / 21,
]);
/** The bits of 1 less those of √½, and the bits of 1. */
// eslint-disable-next-line no-loss-of-precision -- AssemblyScript reads these as 64-bit integers.
const LOG_BITS = memory.data<i64>([0x3ff0000000000000 - 0x3fe6a09e667f3bcd, 0x3ff0000000000000]);
const NORMAL = memory.data<f64>([2.2250738585072014e-308, 1.7976931348623157e308]);

/** Arithmetic on two values at once. */
export class Pair {
  /** Entry `index` of a table, in both lanes. */
  @inline static of(table: usize, index: i32): v128 {
    return v128.load64_splat(F64.at(table, index));
  }

  /** `a + b·x`. */
  @inline static join(a: v128, b: v128, x: v128): v128 {
    return f64x2.add(a, f64x2.mul(b, x));
  }

  /** Two terms of a series in `x`, from entry `index`. */
  @inline static line(table: usize, index: i32, x: v128): v128 {
    return Pair.join(Pair.of(table, index), Pair.of(table, index + 1), x);
  }

  /** Four terms, in Estrin's order; `x2` is `x²`. */
  @inline static cubic(table: usize, index: i32, x: v128, x2: v128): v128 {
    return Pair.join(Pair.line(table, index, x), Pair.line(table, index + 2, x), x2);
  }

  /** `2^n` for a whole `n`. */
  @inline static power(n: v128): v128 {
    return i64x2.shl(f64x2.add(n, Pair.of(ROUNDING, 1)), 52);
  }

  /** `2^n·exp(r)` with `|r| ≤ ln 2 / 2`, by Taylor's series. */
  @inline static exp(value: v128): v128 {
    const x = f64x2.pmax(f64x2.pmin(value, Pair.of(EXP_RANGE, 1)), Pair.of(EXP_RANGE, 0));
    const n = f64x2.nearest(f64x2.mul(x, Pair.of(EXP_RANGE, 2)));
    const r = f64x2.sub(f64x2.sub(x, f64x2.mul(n, Pair.of(LN2, 0))), f64x2.mul(n, Pair.of(LN2, 1)));
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const high = Pair.join(Pair.cubic(EXP_SERIES, 5, r, r2), Pair.cubic(EXP_SERIES, 9, r, r2), r4);
    const rest = Pair.join(r, Pair.join(Pair.cubic(EXP_SERIES, 1, r, r2), high, r4), r2);
    const series = f64x2.add(Pair.of(EXP_SERIES, 0), rest);
    // In two halves, because 2^n alone may leave the range where the result does not.
    const half = f64x2.floor(f64x2.mul(n, Pair.of(EXP_SERIES, 1)));
    return f64x2.mul(f64x2.mul(series, Pair.power(half)), Pair.power(f64x2.sub(n, half)));
  }

  /** `log` of normal, positive, finite values: `n·ln 2 + 2·atanh(s)` with `|s| < 0.172`. */
  @inline static logNormal(x: v128): v128 {
    const one = Pair.of(LOG_BITS, 1);
    const biased = i64x2.shr_u(i64x2.add(x, Pair.of(LOG_BITS, 0)), 52);
    const n = f64x2.sub(v128.or(biased, Pair.of(ROUNDING, 0)), Pair.of(ROUNDING, 1));
    const f = f64x2.sub(i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), one), one);
    const s = f64x2.div(f, f64x2.add(f, Pair.of(LOG_SERIES, 0)));
    const z = f64x2.mul(s, s);
    const z2 = f64x2.mul(z, z);
    const z4 = f64x2.mul(z2, z2);
    const high = Pair.join(Pair.cubic(LOG_SERIES, 5, z, z2), Pair.line(LOG_SERIES, 9, z), z4);
    const tail = f64x2.mul(z, Pair.join(Pair.cubic(LOG_SERIES, 1, z, z2), high, z4));
    // 2s = f − s·f, which keeps the leading term exact.
    const near = Pair.join(f, s, f64x2.sub(tail, f));
    return Pair.join(Pair.join(near, n, Pair.of(LN2, 1)), n, Pair.of(LN2, 0));
  }

  /** `log` of any values. */
  @inline static log(x: v128): v128 {
    const usual = v128.and(f64x2.ge(x, Pair.of(NORMAL, 0)), f64x2.le(x, Pair.of(NORMAL, 1)));
    if (i64x2.all_true(usual)) return Pair.logNormal(x);
    return f64x2(anyLog(f64x2.extract_lane(x, 0)), anyLog(f64x2.extract_lane(x, 1)));
  }
}

/** A scalar log that matches `logNormal` bit for bit, so that a result ignores the other lane. */
function anyLog(x: f64): f64 {
  if (x >= F64.get(NORMAL, 0) && x < Infinity)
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
