import { F64 } from "../memory";
import { Lanes } from "./lanes";
import { Plan, transform } from "./transform";

/** Two rows; those of the second lane start `next` values after those of the first. */
function direct(re: usize, im: usize, next: i32, plan: usize, work: usize): void {
  const size = Plan.size(plan);
  for (let i = 0; i < size; i++) {
    const t = Plan.origin(plan, i);
    Lanes.set(
      Lanes.at(work, i),
      Lanes.join(re, F64.at(re, next), t),
      Lanes.join(im, F64.at(im, next), t),
    );
  }
  transform(work, plan);
}

/**
 * Any length, as a convolution with a chirp (Bluestein 1970). `chirp` holds `exp(−πi·t²/length)`,
 * and then the FFT of its conjugate divided by the plan's size.
 */
function chirped(
  re: usize,
  im: usize,
  next: i32,
  length: i32,
  plan: usize,
  chirp: usize,
  work: usize,
): void {
  const size = Plan.size(plan);
  const spectrum = F64.at(chirp, 2 * length);
  const other = Lanes.at(work, size);
  const zero = f64x2.splat(0);
  for (let i = 0; i < size; i++) {
    const t = Plan.origin(plan, i);
    if (t >= length) Lanes.set(Lanes.at(other, i), zero, zero);
    else {
      const xr = Lanes.join(re, F64.at(re, next), t);
      const xi = Lanes.join(im, F64.at(im, next), t);
      Lanes.setProduct(Lanes.at(other, i), xr, xi, F64.at(chirp, 2 * t));
    }
  }
  transform(other, plan);
  for (let i = 0; i < size; i++) {
    const k = Plan.origin(plan, i);
    const xr = Lanes.re(Lanes.at(other, k));
    const xi = Lanes.im(Lanes.at(other, k));
    const factor = F64.at(spectrum, 2 * k);
    Lanes.set(Lanes.at(work, i), Lanes.timesIm(xr, xi, factor), Lanes.timesRe(xr, xi, factor));
  }
  transform(work, plan);
  for (let k = 0; k < length; k++) {
    const at = Lanes.at(work, k);
    Lanes.setProduct(at, Lanes.im(at), Lanes.re(at), F64.at(chirp, 2 * k));
  }
}

/** Leaves the FFTs of two rows in `work`, one in each lane. */
export function transformPair(
  re: usize,
  im: usize,
  next: i32,
  length: i32,
  plan: usize,
  chirp: usize,
  work: usize,
): void {
  if (chirp) chirped(re, im, next, length, plan, chirp, work);
  else direct(re, im, next, plan, work);
}

/**
 * Replaces each row of `re + i·im`, `[rows, length]`, by `scale` times its forward FFT. `work` holds
 * the plan's size in elements, or twice that where there is a `chirp`.
 */
export function fftRows(
  re: usize,
  im: usize,
  rows: i32,
  length: i32,
  scale: f64,
  plan: usize,
  chirp: usize,
  work: usize,
): void {
  const factor = f64x2.splat(scale);
  for (let row = 0; row < rows; row += 2) {
    const real = F64.at(re, row * length);
    const imaginary = F64.at(im, row * length);
    // An odd last row fills both lanes.
    const next = row + 1 < rows ? length : 0;
    transformPair(real, imaginary, next, length, plan, chirp, work);
    for (let k = 0; k < length; k++) {
      Lanes.split(real, F64.at(real, next), k, f64x2.mul(factor, Lanes.re(Lanes.at(work, k))));
      Lanes.split(
        imaginary,
        F64.at(imaginary, next),
        k,
        f64x2.mul(factor, Lanes.im(Lanes.at(work, k))),
      );
    }
  }
}
