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
  for (let row = 0; row < rows; row++) {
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
