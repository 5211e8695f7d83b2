import { F64 } from "../memory";
import { carefulDivergence, quickDivergence } from "./divergence";
import { evenLength, readLogMasses, readMasses } from "./masses";
import { regionLevel } from "./select";

function laneSum(counts: v128): f64 {
  return <f64>(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
}

/** The overlap: the bins at or above both levels, divided by the size of the smaller region. */
function overlap(a: usize, levelA: f64, b: usize, levelB: f64, length: i32): f64 {
  let sizeA = i64x2.splat(0);
  let sizeB = sizeA;
  let shared = sizeA;
  for (let i = 0; i < length; i += 2) {
    // A true comparison is −1 as an integer.
    const inA = f64x2.le(f64x2.splat(levelA), F64.pair(a, i));
    const inB = f64x2.le(f64x2.splat(levelB), F64.pair(b, i));
    sizeA = i64x2.sub(sizeA, inA);
    sizeB = i64x2.sub(sizeB, inB);
    shared = i64x2.sub(shared, v128.and(inA, inB));
  }
  return laneSum(shared) / min(laneSum(sizeA), laneSum(sizeB));
}

/**
 * For each of `rows` pairs of rows, writes the divergence to `results[row]` if it is wanted, and
 * the overlap of their regions to `results[rows + row]` if `coverage` is above 0. Both are NaN for
 * an invalid row. `scratch` holds `4·bins + 6` values.
 */
export function compareRows(
  first: usize,
  second: usize,
  results: usize,
  scratch: usize,
  rows: i32,
  bins: i32,
  log: bool,
  wantDivergence: bool,
  coverage: f64,
): void {
  const length = evenLength(bins);
  const a = scratch;
  const b = F64.at(a, length);
  const logs = F64.at(b, length);
  const spare = F64.at(logs, length);
  for (let row = 0; row < rows; row++) {
    const other = F64.at(second, row * bins);
    const totalA = readMasses(a, F64.at(first, row * bins), bins);
    const totalB = log ? readLogMasses(b, logs, other, bins) : readMasses(b, other, bins);
    const valid = !isNaN(totalA + totalB);
    let distance: f64 = valid ? Infinity : NaN;
    let share: f64 = valid ? 0 : NaN;
    if (totalA > 0 && totalB > 0) {
      if (wantDivergence) distance = quickDivergence(a, totalA, b, totalB, length, spare);
      if (isNaN(distance)) {
        distance = carefulDivergence(a, totalA, log ? logs : b, totalB, length, log);
      }
      if (coverage > 0) {
        const levelA = regionLevel(a, length, totalA, coverage, spare);
        share = overlap(a, levelA, b, regionLevel(b, length, totalB, coverage, spare), length);
      }
    }
    F64.set(results, row, max(distance, 0));
    F64.set(results, rows + row, share);
  }
}

/**
 * Replaces each row by 1 in its region and 0 outside, or by NaN if it is invalid. `scratch` holds
 * `2·bins + 4` values.
 */
export function markRegions(
  values: usize,
  scratch: usize,
  rows: i32,
  bins: i32,
  coverage: f64,
): void {
  const length = evenLength(bins);
  for (let row = 0; row < rows; row++) {
    const into = F64.at(values, row * bins);
    const total = readMasses(scratch, into, bins);
    const level =
      total > 0 ? regionLevel(scratch, length, total, coverage, F64.at(scratch, length)) : Infinity;
    for (let i = 0; i < bins; i++) {
      F64.set(into, i, isNaN(total) ? NaN : <f64>(<i32>(F64.get(scratch, i) >= level)));
    }
  }
}
