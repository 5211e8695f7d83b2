import { F64 } from "../memory";

/** Below this a probability cannot change the sum, and above it no step leaves float64's range. */
const TINY = 1e-290;
const TWO_TO_52 = 4503599627370496.0;
/**
 * Added to the difference of two floats' bits: 2048.5 in exponent units, which biases and rounds
 * it.
 */
const BIAS: i64 = ((<i64>1) << 63) | ((<i64>1) << 51);

// V8 rebuilds a vector constant at each use, in three instructions; a load from a table takes one.
const CONSTANTS = memory.data<f64>([TINY, TWO_TO_52, TWO_TO_52 + 2048]);
/** The Taylor coefficients of `2 atanh(s) / s`, in powers of `s²`. */
const SERIES = memory.data<f64>([
  2.0,
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  2.0 / 19,
]);

class Table {
  @inline static at(table: usize, index: i32): v128 {
    return v128.load64_splat(F64.at(table, index));
  }

  /** Terms `index` and `index + 1` of the series. */
  @inline static line(index: i32, z: v128): v128 {
    return f64x2.add(Table.at(SERIES, index), f64x2.mul(Table.at(SERIES, index + 1), z));
  }
}

/** `Σ masses·2 atanh(s)` for `|s| ≤ 0.2`. */
function weightedAtanh(masses: usize, values: usize, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < length; i += 2) {
    const s = F64.pair(values, i);
    const z = f64x2.mul(s, s);
    const z2 = f64x2.mul(z, z);
    const z4 = f64x2.mul(z2, z2);
    const low = f64x2.add(Table.line(0, z), f64x2.mul(Table.line(2, z), z2));
    const middle = f64x2.add(Table.line(4, z), f64x2.mul(Table.line(6, z), z2));
    const high = f64x2.mul(f64x2.add(middle, f64x2.mul(Table.line(8, z), z4)), z4);
    sum = f64x2.add(sum, f64x2.mul(f64x2.mul(F64.pair(masses, i), s), f64x2.add(low, high)));
  }
  return F64.total(sum);
}

/**
 * `Σ p ln(p / q)` for masses with positive totals and an even `length`, or NaN if a `q` that counts
 * is tiny. Each term takes one division: `p / q = 2ⁿ (1 + s) / (1 − s)`, with `n` from the
 * exponents, so its logarithm is `n ln 2 + 2 atanh(s)`. `scratch` holds `length` values.
 */
export function quickDivergence(
  a: usize,
  totalA: f64,
  b: usize,
  totalB: f64,
  length: i32,
  scratch: usize,
): f64 {
  const toP = f64x2.splat(1 / totalA);
  const toQ = f64x2.splat(1 / totalB);
  const bias = i64x2.splat(BIAS);
  let octaves = f64x2.splat(0);
  let doubtful = octaves;
  for (let i = 0; i < length; i += 2) {
    const tiny = Table.at(CONSTANTS, 0);
    const mass = F64.pair(a, i);
    const p = f64x2.pmax(f64x2.mul(mass, toP), tiny);
    const q = f64x2.pmax(f64x2.mul(F64.pair(b, i), toQ), tiny);
    doubtful = f64x2.add(doubtful, v128.and(mass, f64x2.eq(q, tiny)));
    const biased = i64x2.shr_u(i64x2.add(i64x2.sub(p, q), bias), 52);
    const moved = i64x2.add(q, i64x2.shl(i64x2.add(biased, i64x2.shr_u(bias, 52)), 52));
    const n = f64x2.sub(v128.or(biased, Table.at(CONSTANTS, 1)), Table.at(CONSTANTS, 2));
    octaves = f64x2.add(octaves, f64x2.mul(mass, n));
    F64.setPair(scratch, i, f64x2.div(f64x2.sub(p, moved), f64x2.add(p, moved)));
  }
  if (F64.total(doubtful) > 0) return NaN;
  return (weightedAtanh(a, scratch, length) + Math.LN2 * F64.total(octaves)) / totalA;
}

/** `Σ p ln(p / q)` for any masses, by a logarithm of each. `b` holds logarithms already if `log`. */
export function carefulDivergence(
  a: usize,
  totalA: f64,
  b: usize,
  totalB: f64,
  length: i32,
  log: bool,
): f64 {
  const shift = Math.log(totalB) - Math.log(totalA);
  let sum: f64 = 0;
  for (let i = 0; i < length; i++) {
    const mass = F64.get(a, i);
    if (mass == 0) continue;
    const logB = log ? F64.get(b, i) : Math.log(F64.get(b, i));
    if (logB == -Infinity) return Infinity;
    sum += (mass / totalA) * (Math.log(mass) - logB + shift);
  }
  return sum;
}
