import { F64 } from "../memory";

/**
 * Two transforms run at once, one in each SIMD lane, so no butterfly needs a shuffle and neither
 * transform can affect the other. An element is both real parts, then both imaginary parts.
 */
export const ELEMENT: usize = 32;

export class Lanes {
  @inline static at(data: usize, index: i32): usize {
    return data + <usize>index * ELEMENT;
  }

  @inline static re(element: usize): v128 {
    return v128.load(element);
  }

  @inline static im(element: usize): v128 {
    return v128.load(element, 16);
  }

  @inline static set(element: usize, re: v128, im: v128): void {
    v128.store(element, re);
    v128.store(element, im, 16);
  }

  /** Stores `x + y` in one element and `x − y` in the other. */
  @inline static setBoth(
    sum: usize,
    difference: usize,
    xr: v128,
    xi: v128,
    yr: v128,
    yi: v128,
  ): void {
    Lanes.set(sum, f64x2.add(xr, yr), f64x2.add(xi, yi));
    Lanes.set(difference, f64x2.sub(xr, yr), f64x2.sub(xi, yi));
  }

  /** `p·x + q·y`. */
  @inline static mix(x: v128, p: f64, y: v128, q: f64): v128 {
    return f64x2.add(f64x2.mul(x, f64x2.splat(p)), f64x2.mul(y, f64x2.splat(q)));
  }

  /** One value from each of two arrays. */
  @inline static join(first: usize, second: usize, index: i32): v128 {
    return f64x2(F64.get(first, index), F64.get(second, index));
  }

  /** One lane to each of two arrays. */
  @inline static split(first: usize, second: usize, index: i32, value: v128): void {
    v128.store64_lane(F64.at(first, index), value, 0);
    v128.store64_lane(F64.at(second, index), value, 1);
  }

  /** The real part of `re + i·im` times the complex scalar at `factor`. */
  @inline static timesRe(re: v128, im: v128, factor: usize): v128 {
    return f64x2.sub(
      f64x2.mul(re, v128.load64_splat(factor)),
      f64x2.mul(im, v128.load64_splat(factor, 8)),
    );
  }

  /** The imaginary part of the same product. */
  @inline static timesIm(re: v128, im: v128, factor: usize): v128 {
    return f64x2.add(
      f64x2.mul(im, v128.load64_splat(factor)),
      f64x2.mul(re, v128.load64_splat(factor, 8)),
    );
  }

  /** Stores that product. */
  @inline static setProduct(element: usize, re: v128, im: v128, factor: usize): void {
    Lanes.set(element, Lanes.timesRe(re, im, factor), Lanes.timesIm(re, im, factor));
  }
}
