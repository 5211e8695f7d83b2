import { F64 } from "../memory";

/** An imaginary part below this share of `|S|` is rounding error, and has no sign. */
const ROUNDING = 1e-13;

/** `1 / √square`, and 0 for 0. */
function inverseRoot(square: v128): v128 {
  const inverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(square));
  return v128.and(inverse, f64x2.gt(square, f64x2.splat(0)));
}

/**
 * The seven sums of one pair of channels, whose real parts start at `a` and `b`. The imaginary
 * parts are `plane` values further on, and the reciprocal magnitudes `2·plane`.
 */
function sumPair(a: usize, b: usize, plane: i32, tapers: i32, segments: i32, into: usize): void {
  const rounding = f64x2.splat(ROUNDING);
  let real = f64x2.splat(0);
  let imaginary = real;
  let unitReal = real;
  let unitImaginary = real;
  let sign = real;
  let absolute = real;
  let square = real;
  const aIm = F64.at(a, plane);
  const bIm = F64.at(b, plane);
  for (let i = 0; i < segments; i += 2) {
    let x = f64x2.add(
      f64x2.mul(F64.pair(a, i), F64.pair(b, i)),
      f64x2.mul(F64.pair(aIm, i), F64.pair(bIm, i)),
    );
    let y = f64x2.sub(
      f64x2.mul(F64.pair(aIm, i), F64.pair(b, i)),
      f64x2.mul(F64.pair(a, i), F64.pair(bIm, i)),
    );
    let scale = f64x2.mul(F64.pair(aIm, plane + i), F64.pair(bIm, plane + i));
    if (tapers > 1) {
      for (let at = i + segments; at < tapers * segments; at += segments) {
        x = f64x2.add(
          x,
          f64x2.add(
            f64x2.mul(F64.pair(a, at), F64.pair(b, at)),
            f64x2.mul(F64.pair(aIm, at), F64.pair(bIm, at)),
          ),
        );
        y = f64x2.add(
          y,
          f64x2.sub(
            f64x2.mul(F64.pair(aIm, at), F64.pair(b, at)),
            f64x2.mul(F64.pair(a, at), F64.pair(bIm, at)),
          ),
        );
      }
      const both = f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y));
      scale = v128.and(f64x2.div(f64x2.splat(1), f64x2.sqrt(both)), f64x2.gt(both, f64x2.splat(0)));
    }
    const sine = f64x2.mul(y, scale);
    real = f64x2.add(real, x);
    imaginary = f64x2.add(imaginary, y);
    unitReal = f64x2.add(unitReal, f64x2.mul(x, scale));
    unitImaginary = f64x2.add(unitImaginary, sine);
    // A true comparison is the integer −1.
    sign = i64x2.add(
      sign,
      i64x2.sub(f64x2.lt(sine, f64x2.neg(rounding)), f64x2.gt(sine, rounding)),
    );
    absolute = f64x2.add(absolute, f64x2.abs(y));
    square = f64x2.add(square, f64x2.mul(y, y));
  }
  F64.set(into, 0, F64.total(real));
  F64.set(into, 1, F64.total(imaginary));
  F64.set(into, 2, F64.total(unitReal));
  F64.set(into, 3, F64.total(unitImaginary));
  F64.set(into, 4, <f64>(i64x2.extract_lane(sign, 0) + i64x2.extract_lane(sign, 1)));
  F64.set(into, 5, F64.total(absolute));
  F64.set(into, 6, F64.total(square));
}

/**
 * For each of `bins`, `rows` holds the real parts, the imaginary parts and room for as much again, each
 * `[channels, tapers, segments]` with an even number of segments. Writes `[bins, pairs, 7]`.
 */
export function phaseSums(
  rows: usize,
  bins: i32,
  channels: i32,
  tapers: i32,
  segments: i32,
  into: usize,
): void {
  const length = tapers * segments;
  const plane = channels * length;
  for (let bin = 0; bin < bins; bin++, rows = F64.at(rows, 3 * plane)) {
    for (let i = 0; tapers == 1 && i < plane; i += 2) {
      const re = F64.pair(rows, i);
      const im = F64.pair(rows, plane + i);
      F64.setPair(
        rows,
        2 * plane + i,
        inverseRoot(f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im))),
      );
    }
    for (let to = 0; to < channels; to++) {
      for (let from = 0; from <= to; from++, into = F64.at(into, 7))
        sumPair(
          F64.at(rows, to * length),
          F64.at(rows, from * length),
          plane,
          tapers,
          segments,
          into,
        );
    }
  }
}
