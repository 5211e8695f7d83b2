import { F64 } from "../memory";
import { largest, massFrom } from "./masses";

/** Vector passes that narrow the range before any value is moved. */
const BISECTIONS = 5;

/** Packs the values in `[low, high)` into `into` without branching, and returns their count. */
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
 * The threshold of the highest-density region that holds `coverage` of a positive `total`, by a
 * weighted quickselect. It is linear in `length`, which is even. `scratch` holds `length + 2`
 * values.
 */
export function regionLevel(
  masses: usize,
  length: i32,
  total: f64,
  coverage: f64,
  scratch: usize,
): f64 {
  // The slack keeps rounding from excluding a sum that equals the coverage exactly.
  const target = coverage * total * (1 - 1e-14);
  // A lower bound: all the values below it sum to less than the mass that may be left out.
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
  // Pivot at random: a fixed position could be the peak of every bell-shaped row, which is O(n²).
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
