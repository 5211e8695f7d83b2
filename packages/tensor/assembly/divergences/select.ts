import { F64 } from "../memory";
import { largest, massFrom } from "./masses";

/** Vector passes that narrow the range before any value is moved. */
const BISECTIONS = 5;

/** Packs the values from `low` up to, but without, `high` into `into`, with no branch on them. */
function keepBetween(into: usize, values: usize, count: i32, low: f64, high: f64): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const value = F64.get(values, i);
    F64.set(into, kept, value);
    kept += (<i32>(value >= low)) & (<i32>(value < high));
  }
  F64.set(into, kept, 0);
  return kept;
}

/** The next float64 above a positive value. */
function nextUp(value: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(value) + 1);
}

/**
 * The value at which the falling masses reach `coverage` of their positive `total`: a weighted
 * quickselect, linear in `length`, which is even. `scratch` holds `length + 2` values.
 */
export function regionLevel(
  masses: usize,
  length: i32,
  total: f64,
  coverage: f64,
  scratch: usize,
): f64 {
  // The slack lets a sum that reaches the coverage exactly do so in any order of rounding.
  const target = coverage * total * (1 - 1e-14);
  // All the values below this level together are less than the mass that may be left out.
  let low = ((1 - coverage) * total) / length;
  let high: f64 = Infinity;
  let top = largest(masses, length);
  let needed = target;
  for (let pass = 0; pass < BISECTIONS; pass++) {
    const middle = sqrt(low) * sqrt(top);
    const mass = massFrom(masses, length, middle);
    if (mass >= target) low = middle;
    else {
      high = top = middle;
      needed = target - mass;
    }
  }

  let count = keepBetween(scratch, masses, length, low, high);
  let level = high;
  // A fixed position would be the peak of every bell-shaped row, and take quadratic time.
  let draw: u32 = 1;
  while (count > 0) {
    draw = draw * 1664525 + 1013904223;
    level = F64.get(scratch, <i32>((<u64>draw * <u64>count) >> 32));
    const mass = massFrom(scratch, (count + 1) & ~1, level);
    if (mass < needed) {
      needed -= mass;
      count = keepBetween(scratch, scratch, count, 0, level);
    } else if (massFrom(scratch, (count + 1) & ~1, nextUp(level)) >= needed) {
      count = keepBetween(scratch, scratch, count, nextUp(level), Infinity);
    } else break;
  }
  return level;
}
