import { ELEMENT } from "./lanes";

class Eight {
  /** The real (`part` 0) or imaginary (16) part of element `k`, times its gain if `scaled`. */
  @inline static read(from: usize, gains: usize, scaled: bool, k: usize, part: usize): v128 {
    const value = v128.load(from + k * ELEMENT + part);
    return scaled ? f64x2.mul(value, v128.load64_splat(gains + k * 8)) : value;
  }

  /** Stores `x + y` as a part of element `k`, and `x − y` four elements on. */
  @inline static write(to: usize, k: usize, part: usize, x: v128, y: v128): void {
    v128.store(to + k * ELEMENT + part, f64x2.add(x, y));
    v128.store(to + (k + 4) * ELEMENT + part, f64x2.sub(x, y));
  }

  @inline static transform(to: usize, from: usize, gains: usize, scaled: bool): void {
    const root = f64x2.splat(Math.SQRT1_2);
    // Sums and differences of the elements that lie four apart.
    const x0r = Eight.read(from, gains, scaled, 0, 0);
    const x4r = Eight.read(from, gains, scaled, 4, 0);
    const s0r = f64x2.add(x0r, x4r);
    const d0r = f64x2.sub(x0r, x4r);
    const x0i = Eight.read(from, gains, scaled, 0, 16);
    const x4i = Eight.read(from, gains, scaled, 4, 16);
    const s0i = f64x2.add(x0i, x4i);
    const d0i = f64x2.sub(x0i, x4i);
    const x2r = Eight.read(from, gains, scaled, 2, 0);
    const x6r = Eight.read(from, gains, scaled, 6, 0);
    const s2r = f64x2.add(x2r, x6r);
    const d2r = f64x2.sub(x2r, x6r);
    const x2i = Eight.read(from, gains, scaled, 2, 16);
    const x6i = Eight.read(from, gains, scaled, 6, 16);
    const s2i = f64x2.add(x2i, x6i);
    const d2i = f64x2.sub(x2i, x6i);
    const x1r = Eight.read(from, gains, scaled, 1, 0);
    const x5r = Eight.read(from, gains, scaled, 5, 0);
    const s1r = f64x2.add(x1r, x5r);
    const d1r = f64x2.sub(x1r, x5r);
    const x1i = Eight.read(from, gains, scaled, 1, 16);
    const x5i = Eight.read(from, gains, scaled, 5, 16);
    const s1i = f64x2.add(x1i, x5i);
    const d1i = f64x2.sub(x1i, x5i);
    const x3r = Eight.read(from, gains, scaled, 3, 0);
    const x7r = Eight.read(from, gains, scaled, 7, 0);
    const s3r = f64x2.add(x3r, x7r);
    const d3r = f64x2.sub(x3r, x7r);
    const x3i = Eight.read(from, gains, scaled, 3, 16);
    const x7i = Eight.read(from, gains, scaled, 7, 16);
    const s3i = f64x2.add(x3i, x7i);
    const d3i = f64x2.sub(x3i, x7i);
    // The even bins come from the sums, and the odd bins from the differences.
    Eight.write(to, 0, 0, f64x2.add(s0r, s2r), f64x2.add(s1r, s3r));
    Eight.write(to, 0, 16, f64x2.add(s0i, s2i), f64x2.add(s1i, s3i));
    Eight.write(to, 2, 0, f64x2.sub(s0r, s2r), f64x2.sub(s1i, s3i));
    Eight.write(to, 2, 16, f64x2.sub(s0i, s2i), f64x2.sub(s3r, s1r));
    const pr = f64x2.add(d1r, d3i);
    const pi = f64x2.sub(d1i, d3r);
    const qr = f64x2.sub(d1r, d3i);
    const qi = f64x2.add(d1i, d3r);
    Eight.write(to, 1, 0, f64x2.add(d0r, d2i), f64x2.mul(root, f64x2.add(pr, pi)));
    Eight.write(to, 1, 16, f64x2.sub(d0i, d2r), f64x2.mul(root, f64x2.sub(pi, pr)));
    Eight.write(to, 3, 0, f64x2.sub(d0r, d2i), f64x2.mul(root, f64x2.sub(qi, qr)));
    Eight.write(
      to,
      3,
      16,
      f64x2.add(d0i, d2r),
      f64x2.mul(f64x2.splat(-Math.SQRT1_2), f64x2.add(qr, qi)),
    );
  }
}

/** The first stage, which needs no twiddles: a transform of each 8 elements, in place. */
export function eights(data: usize, end: usize): void {
  for (let at = data; at < end; at += 8 * ELEMENT) Eight.transform(at, at, 0, false);
}

/** The same on `source` times a real gain for each element, which saves a convolution one pass. */
export function scaledEights(data: usize, end: usize, source: usize, gains: usize): void {
  for (let at = data; at < end; at += 8 * ELEMENT, source += 8 * ELEMENT, gains += 64) {
    Eight.transform(at, source, gains, true);
  }
}
