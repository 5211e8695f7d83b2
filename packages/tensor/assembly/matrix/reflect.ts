import { F64 } from "../memory";

/** Applies `I − 2uuᵀ` to two rows, which share each load of `u`. `length` is even. */
function reflectTwo(a: usize, b: usize, u: usize, length: i32): void {
  let first = f64x2.splat(0);
  let second = first;
  for (let j = 0; j < length; j += 2) {
    first = f64x2.add(first, f64x2.mul(F64.pair(a, j), F64.pair(u, j)));
    second = f64x2.add(second, f64x2.mul(F64.pair(b, j), F64.pair(u, j)));
  }
  first = f64x2.splat(2 * F64.total(first));
  second = f64x2.splat(2 * F64.total(second));
  // A last pair that overhangs a row writes back the value that it has just read there.
  for (let j = 0; j < length; j += 2) {
    const x = f64x2.sub(F64.pair(a, j), f64x2.mul(first, F64.pair(u, j)));
    const y = f64x2.sub(F64.pair(b, j), f64x2.mul(second, F64.pair(u, j)));
    F64.setPair(a, j, x);
    F64.setPair(b, j, y);
  }
}

/**
 * Turns the lower triangle of a small dense `a` into the `L` of `a = LQ`, by Householder reflections.
 * A row's trailing zeros are passed over. `a` is followed by one more finite value, and `u` holds `columns + 2`.
 */
export function reflectRows(a: usize, rows: i32, columns: i32, u: usize): void {
  for (let i = 0; i < min(rows, columns); i++) {
    const row = F64.at(a, i * columns + i);
    let length = columns - i;
    while (length > 0 && F64.get(row, length - 1) == 0) length--;
    if (length <= 1) continue;
    let largest: f64 = 0;
    for (let j = 0; j < length; j++) largest = max(largest, abs(F64.get(row, j)));
    let square: f64 = 0;
    for (let j = 0; j < length; j++) {
      const value = F64.get(row, j) / largest;
      F64.set(u, j, value);
      square += value * value;
    }
    const norm = copysign(sqrt(square), F64.get(u, 0));
    F64.set(u, 0, F64.get(u, 0) + norm);
    const scale = 1 / sqrt(2 * norm * F64.get(u, 0));
    for (let j = 0; j < length; j++) F64.set(u, j, F64.get(u, j) * scale);
    F64.set(u, length, 0);
    F64.set(row, 0, -norm * largest);
    for (let k = i + 1; k < rows; k += 2) {
      const other = F64.at(a, k * columns + i);
      reflectTwo(other, k + 1 < rows ? F64.at(other, columns) : other, u, length + (length & 1));
    }
  }
}
