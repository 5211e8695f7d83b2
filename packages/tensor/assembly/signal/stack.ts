import { F64 } from "../memory";

/** `to = (from − center)·scale`. */
export function standardize(to: usize, from: usize, count: i32, center: f64, scale: f64): void {
  const centers = f64x2.splat(center);
  const scales = f64x2.splat(scale);
  let t = 0;
  for (; t + 1 < count; t += 2) {
    F64.setPair(to, t, f64x2.mul(f64x2.sub(F64.pair(from, t), centers), scales));
  }
  if (t < count) F64.set(to, t, (F64.get(from, t) - center) * scale);
}

class Units {
  /** Two samples, standardized by a row's entry in a layout. */
  @inline static of(pair: v128, entry: usize): v128 {
    return f64x2.mul(f64x2.sub(pair, v128.load64_splat(entry, 8)), v128.load64_splat(entry, 16));
  }
}

/**
 * Fills `to`, `[rows, count]`, with the stacked, standardized samples from `first` on. For each
 * row, `layout` holds its start in `raw`, its center and its scale.
 */
export function stack(
  to: usize,
  raw: usize,
  layout: usize,
  rows: i32,
  first: i32,
  count: i32,
): void {
  let row = 0;
  // A resident recording is not in the cache, and four rows at once wait for it together.
  for (; count > 1 && row + 4 <= rows; row += 4) {
    const own = F64.at(layout, 3 * row);
    const a = F64.at(raw, <i32>F64.get(own, 0) + first);
    const b = F64.at(raw, <i32>F64.get(own, 3) + first);
    const c = F64.at(raw, <i32>F64.get(own, 6) + first);
    const d = F64.at(raw, <i32>F64.get(own, 9) + first);
    const into = F64.at(to, row * count);
    for (let i = 0; i < count; i += 2) {
      // The last pair of an odd count overlaps the one before.
      const t = min(i, count - 2);
      F64.setPair(into, t, Units.of(F64.pair(a, t), own));
      F64.setPair(into, count + t, Units.of(F64.pair(b, t), own + 24));
      F64.setPair(into, 2 * count + t, Units.of(F64.pair(c, t), own + 48));
      F64.setPair(into, 3 * count + t, Units.of(F64.pair(d, t), own + 72));
    }
  }
  for (; row < rows; row++) {
    const from = F64.at(raw, <i32>F64.get(layout, 3 * row) + first);
    standardize(
      F64.at(to, row * count),
      from,
      count,
      F64.get(layout, 3 * row + 1),
      F64.get(layout, 3 * row + 2),
    );
  }
}
