import { F64 } from "../memory";

// A table holds `width` trials side by side: value (row, sample, trial) is at
// `row·rowStride + sample·sampleStride + trial`. `width` is a multiple of 4.

/** Fills a row from the `[samples]` of each trial, which lie `apart` values from one another. */
export function interleave(
  to: usize,
  sampleStride: i32,
  from: usize,
  apart: i32,
  samples: i32,
  width: i32,
  center: f64,
  scale: f64,
): void {
  const shift = f64x2.splat(center);
  const factor = f64x2.splat(scale);
  for (let trial = 0; trial < width; trial += 2) {
    const first = F64.at(from, trial * apart);
    let into = F64.at(to, trial);
    for (let t = 0; t < samples; t += 2, into = F64.at(into, 2 * sampleStride)) {
      const a = f64x2.mul(f64x2.sub(F64.pair(first, t), shift), factor);
      const b = f64x2.mul(f64x2.sub(F64.pair(first, apart + t), shift), factor);
      v128.store(into, v128.shuffle<f64>(a, b, 0, 2));
      if (t + 1 < samples) F64.setPair(into, sampleStride, v128.shuffle<f64>(a, b, 1, 3));
    }
  }
}

/** The reverse of `interleave`. Unless `plus` is 0, the row that many values further on is added. */
export function separate(
  to: usize,
  apart: i32,
  from: usize,
  plus: i32,
  sampleStride: i32,
  samples: i32,
  width: i32,
): void {
  for (let trial = 0; trial < width; trial += 2) {
    const first = F64.at(to, trial * apart);
    let at = F64.at(from, trial);
    for (let t = 0; t < samples; t += 2, at = F64.at(at, 2 * sampleStride)) {
      let a = v128.load(at);
      let b = F64.pair(at, sampleStride);
      if (plus != 0) {
        a = f64x2.add(a, F64.pair(at, plus));
        b = f64x2.add(b, F64.pair(at, plus + sampleStride));
      }
      if (t + 1 < samples) {
        F64.setPair(first, t, v128.shuffle<f64>(a, b, 0, 2));
        F64.setPair(first, apart + t, v128.shuffle<f64>(a, b, 1, 3));
      } else {
        F64.set(first, t, f64x2.extract_lane(a, 0));
        F64.set(first, apart + t, f64x2.extract_lane(a, 1));
      }
    }
  }
}

/** Adds the squares of a row's samples to each trial's sum. */
export function addSquares(
  sums: usize,
  from: usize,
  sampleStride: i32,
  samples: i32,
  width: i32,
): void {
  for (let trial = 0; trial < width; trial += 4) {
    let left = f64x2.splat(0);
    let right = f64x2.splat(0);
    for (let t = 0, at = F64.at(from, trial); t < samples; t++, at = F64.at(at, sampleStride)) {
      const a = v128.load(at);
      const b = v128.load(at, 16);
      left = f64x2.add(left, f64x2.mul(a, a));
      right = f64x2.add(right, f64x2.mul(b, b));
    }
    F64.setPair(sums, trial, f64x2.add(F64.pair(sums, trial), left));
    F64.setPair(sums, trial + 2, f64x2.add(F64.pair(sums, trial + 2), right));
  }
}
