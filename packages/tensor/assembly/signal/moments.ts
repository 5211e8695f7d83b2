import { base } from "../host";
import { lowerGram } from "../matrix/product";
import { F64, fill } from "../memory";
import { addBands, allFinite, bandValues, keepWeights, unpackBands } from "./banded-moments";
import { bandRows } from "./bands";
import { addPackedMoments, packStack } from "./packed-moments";
import { stack } from "./stack";

/** {@link gather} where every sample is picked. */
function scaleRow(to: usize, from: usize, roots: usize, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (const end = F64.at(to, count & ~3); to < end; to += 32, from += 32, roots += 32) {
    const first = v128.load(roots);
    const second = v128.load(roots, 16);
    const left = f64x2.mul(v128.load(from), first);
    const right = f64x2.mul(v128.load(from, 16), second);
    v128.store(to, left);
    v128.store(to, right, 16);
    even = f64x2.add(even, f64x2.mul(left, first));
    odd = f64x2.add(odd, f64x2.mul(right, second));
  }
  let sum = F64.total(f64x2.add(even, odd));
  for (let i = 0; i < (count & 3); i++) {
    F64.set(to, i, F64.get(from, i) * F64.get(roots, i));
    sum += F64.get(to, i) * F64.get(roots, i);
  }
  return sum;
}

/** `to[i] = from[picks[i]]·roots[i]`, with `picks` as byte offsets; returns `Σ to[i]·roots[i]`. */
function gather(to: usize, from: usize, picks: usize, roots: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const pick = picks + 4 * i;
    const pair = v128.load64_lane(
      from + load<u32>(pick, 4),
      v128.load64_zero(from + load<u32>(pick)),
      1,
    );
    const root = F64.pair(roots, i);
    const scaled = f64x2.mul(pair, root);
    F64.setPair(to, i, scaled);
    sums = f64x2.add(sums, f64x2.mul(scaled, root));
  }
  if (i == count) return F64.total(sums);
  const last = load<f64>(from + load<u32>(picks + 4 * i)) * F64.get(roots, i);
  F64.set(to, i, last);
  return F64.total(sums) + last * F64.get(roots, i);
}

/** The values that {@link weightedMoments} needs at `scratch`. */
export function momentsScratch(rows: i32, step: i32, groups: i32): f64 {
  const weighted = max(rows + 2, groups * (bandRows(rows, groups) + 1));
  return (
    <f64>(1 + rows + weighted) * step + (usesBands(rows, groups) ? bandValues(rows, groups) : 0)
  );
}

/** Small stacks are faster in SIMD, and very large bands would take too much memory. */
function usesBands(rows: i32, groups: i32): bool {
  return base != 0 && rows >= 16 && <f64>groups * rows * rows < 16e6;
}

/**
 * For each group `k`, `sums[k] = Σ_t w[t, k]·s(t)` and the lower triangle of `products[k] = Σ_t
 * w[t, k]·s(t)·s(t)ᵀ`, over the samples whose weight exceeds `floors[k]`.
 */
export function weightedMoments(
  raw: usize,
  layout: usize,
  rows: i32,
  count: i32,
  step: i32,
  scratch: usize,
  weights: usize,
  floors: usize,
  groups: i32,
  sums: usize,
): void {
  const banded = usesBands(rows, groups);
  const bandSize = banded ? bandValues(rows, groups) : 0;
  const stacked = F64.at(scratch, bandSize + step);
  const scaled = F64.at(stacked, rows * step);
  const roots = F64.at(scaled, rows * step);
  const picks = F64.at(roots, step);
  const products = F64.at(sums, groups * rows);
  fill(sums, 0, groups * rows * (rows + 1));
  let hasBands = false;
  for (let first = 0; first < count; first += step) {
    const n = min(step, count - first);
    stack(stacked, raw, layout, rows, first, n);
    // Bands take every sample in every group, at about two thirds of the cost for each.
    if (
      banded &&
      3 * keepWeights(scaled, F64.at(weights, first * groups), floors, n, groups) >
        2 * n * groups &&
      allFinite(stacked, rows * n)
    ) {
      if (!hasBands) fill(scratch, 0, bandSize);
      hasBands = true;
      addBands(stacked, rows, n, scaled, groups, F64.at(scaled, groups * step), scratch);
      continue;
    }
    const packed = (base == 0 || rows < 16) && packStack(stacked, rows, n);
    for (let k = 0; k < groups; k++) {
      const floor = F64.get(floors, k);
      let kept = 0;
      for (let t = 0; t < n; t++) {
        const weight = F64.get(weights, (first + t) * groups + k);
        F64.set(roots, kept, sqrt(weight));
        store<u32>(picks + 4 * kept, 8 * t);
        kept += <i32>(weight > floor);
      }
      if (kept == 0) continue;
      const own = F64.at(products, k * rows * rows);
      if (packed) {
        addPackedMoments(rows, n, picks, roots, kept, F64.at(sums, k * rows), own);
        continue;
      }
      for (let row = 0; row < rows; row++) {
        const to = F64.at(scaled, row * kept);
        const from = F64.at(stacked, row * n);
        const sum = kept == n ? scaleRow(to, from, roots, n) : gather(to, from, picks, roots, kept);
        F64.set(sums, k * rows + row, F64.get(sums, k * rows + row) + sum);
      }
      lowerGram(rows, kept, scaled, kept, 1, 1, own);
    }
  }
  if (hasBands) unpackBands(scratch, rows, groups, sums, products);
}
