import { F64, fill } from "../memory";
import { Lanes } from "./lanes";
import { transformPair } from "./rows";

/** Takes a row's mean from it, and with `linear` its least-squares line. */
function removeTrend(row: usize, length: i32, linear: bool): void {
  // Sums relative to the first value do not cancel under a large offset.
  const first = F64.get(row, 0);
  const middle = <f64>(length - 1) / 2;
  let sum: f64 = 0;
  let moment: f64 = 0;
  for (let t = 0; t < length; t++) {
    const value = F64.get(row, t) - first;
    sum += value;
    moment += (t - middle) * value;
  }
  const mean = sum / length;
  const slope = linear && length > 1 ? (12 * moment) / (length * (<f64>length * length - 1)) : 0;
  for (let t = 0; t < length; t++)
    F64.set(row, t, F64.get(row, t) - first - mean - slope * (t - middle));
}

/** Two channels' segment, `[2, length]`, times a taper. */
function applyTaper(segment: usize, taper: usize, length: i32, into: usize): void {
  for (let row = 0; row < 2 * length; row += length) {
    let t = 0;
    for (; t + 1 < length; t += 2)
      F64.setPair(into, row + t, f64x2.mul(F64.pair(segment, row + t), F64.pair(taper, t)));
    if (t < length) F64.set(into, row + t, F64.get(segment, row + t) * F64.get(taper, t));
  }
}

function squareAt(work: usize, bin: i32): v128 {
  const re = Lanes.re(Lanes.at(work, bin));
  const im = Lanes.im(Lanes.at(work, bin));
  return f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im));
}

/**
 * Writes `Σ |X|²` over segments and tapers to `out`, `[bins, 2]`, for two channels. `raw` is
 * `[segments, 2, length]`, and loses a trend of this `degree`, or none for −1. Two real estimates
 * share a transform `Z = X₁ + i·X₂`, since `|X₁(k)|² + |X₂(k)|² = (|Z(k)|² + |Z(−k)|²) / 2`.
 * `rows` holds `4·length` values, and `work` is as for `fftRows`.
 */
export function sumPower(
  raw: usize,
  segments: i32,
  length: i32,
  degree: i32,
  tapers: usize,
  count: i32,
  bins: i32,
  out: usize,
  rows: usize,
  plan: usize,
  chirp: usize,
  work: usize,
): void {
  for (let row = 0; degree >= 0 && row < 2 * segments; row++)
    removeTrend(F64.at(raw, row * length), length, degree > 0);
  fill(out, 0, 2 * bins);
  const half = f64x2.splat(0.5);
  for (let first = 0; first < segments * count; first += 2) {
    for (let estimate = first; estimate < first + 2; estimate++) {
      const into = F64.at(rows, 2 * (estimate - first) * length);
      const segment = F64.at(raw, 2 * (estimate / count) * length);
      if (estimate == segments * count) fill(into, 0, 2 * length);
      else applyTaper(segment, F64.at(tapers, (estimate % count) * length), length, into);
    }
    transformPair(rows, F64.at(rows, 2 * length), length, length, plan, chirp, work);
    for (let bin = 0; bin < bins; bin++) {
      const both = f64x2.add(squareAt(work, bin), squareAt(work, bin > 0 ? length - bin : 0));
      F64.setPair(out, 2 * bin, f64x2.add(F64.pair(out, 2 * bin), f64x2.mul(half, both)));
    }
  }
}
