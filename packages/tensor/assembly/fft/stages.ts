// One stage of a decimation-in-time FFT, in place. Each group of `radix` transforms, `stride` bytes
// apart, becomes one. `twiddles` holds `radix − 1` complex factors for each position in a transform.
import { ELEMENT, Lanes } from "./lanes";

export function radix2(data: usize, end: usize, stride: usize, twiddles: usize): void {
  for (let group = data; group < end; group += 2 * stride) {
    for (let a = group, w = twiddles; a < group + stride; a += ELEMENT, w += 16) {
      const b = a + stride;
      const br = Lanes.timesRe(Lanes.re(b), Lanes.im(b), w);
      const bi = Lanes.timesIm(Lanes.re(b), Lanes.im(b), w);
      const ar = Lanes.re(a);
      const ai = Lanes.im(a);
      Lanes.setBoth(a, b, ar, ai, br, bi);
    }
  }
}

export function radix3(data: usize, end: usize, stride: usize, twiddles: usize): void {
  const half = f64x2.splat(0.5);
  const sine = f64x2.splat(0.8660254037844386);
  for (let group = data; group < end; group += 3 * stride) {
    for (let a = group, w = twiddles; a < group + stride; a += ELEMENT, w += 32) {
      const b = a + stride;
      const c = b + stride;
      const br = Lanes.timesRe(Lanes.re(b), Lanes.im(b), w);
      const bi = Lanes.timesIm(Lanes.re(b), Lanes.im(b), w);
      const cr = Lanes.timesRe(Lanes.re(c), Lanes.im(c), w + 16);
      const ci = Lanes.timesIm(Lanes.re(c), Lanes.im(c), w + 16);
      const ar = Lanes.re(a);
      const ai = Lanes.im(a);
      const sumRe = f64x2.add(br, cr);
      const sumIm = f64x2.add(bi, ci);
      const oddRe = f64x2.mul(sine, f64x2.sub(bi, ci));
      const oddIm = f64x2.mul(sine, f64x2.sub(cr, br));
      const evenRe = f64x2.sub(ar, f64x2.mul(half, sumRe));
      const evenIm = f64x2.sub(ai, f64x2.mul(half, sumIm));
      Lanes.set(a, f64x2.add(ar, sumRe), f64x2.add(ai, sumIm));
      Lanes.setBoth(b, c, evenRe, evenIm, oddRe, oddIm);
    }
  }
}

export function radix4(data: usize, end: usize, stride: usize, twiddles: usize): void {
  for (let group = data; group < end; group += 4 * stride) {
    for (let a = group, w = twiddles; a < group + stride; a += ELEMENT, w += 48) {
      const b = a + stride;
      const c = b + stride;
      const d = c + stride;
      const br = Lanes.timesRe(Lanes.re(b), Lanes.im(b), w);
      const bi = Lanes.timesIm(Lanes.re(b), Lanes.im(b), w);
      const dr = Lanes.timesRe(Lanes.re(d), Lanes.im(d), w + 32);
      const di = Lanes.timesIm(Lanes.re(d), Lanes.im(d), w + 32);
      const sumRe = f64x2.add(br, dr);
      const sumIm = f64x2.add(bi, di);
      const oddRe = f64x2.sub(bi, di);
      const oddIm = f64x2.sub(dr, br);
      const cr = Lanes.timesRe(Lanes.re(c), Lanes.im(c), w + 16);
      const ci = Lanes.timesIm(Lanes.re(c), Lanes.im(c), w + 16);
      const ar = Lanes.re(a);
      const ai = Lanes.im(a);
      Lanes.setBoth(a, c, f64x2.add(ar, cr), f64x2.add(ai, ci), sumRe, sumIm);
      Lanes.setBoth(b, d, f64x2.sub(ar, cr), f64x2.sub(ai, ci), oddRe, oddIm);
    }
  }
}

// The cosines and sines of one and two fifths of a turn.
const COS1 = 0.30901699437494745;
const COS2 = -0.8090169943749475;
const SIN1 = 0.9510565162951535;
const SIN2 = 0.5877852522924731;

export function radix5(data: usize, end: usize, stride: usize, twiddles: usize): void {
  for (let group = data; group < end; group += 5 * stride) {
    for (let a = group, w = twiddles; a < group + stride; a += ELEMENT, w += 64) {
      const b = a + stride;
      const c = b + stride;
      const d = c + stride;
      const e = d + stride;
      const br = Lanes.timesRe(Lanes.re(b), Lanes.im(b), w);
      const bi = Lanes.timesIm(Lanes.re(b), Lanes.im(b), w);
      const er = Lanes.timesRe(Lanes.re(e), Lanes.im(e), w + 48);
      const ei = Lanes.timesIm(Lanes.re(e), Lanes.im(e), w + 48);
      const cr = Lanes.timesRe(Lanes.re(c), Lanes.im(c), w + 16);
      const ci = Lanes.timesIm(Lanes.re(c), Lanes.im(c), w + 16);
      const dr = Lanes.timesRe(Lanes.re(d), Lanes.im(d), w + 32);
      const di = Lanes.timesIm(Lanes.re(d), Lanes.im(d), w + 32);
      const ar = Lanes.re(a);
      const ai = Lanes.im(a);
      const sum1r = f64x2.add(br, er);
      const sum1i = f64x2.add(bi, ei);
      const sum2r = f64x2.add(cr, dr);
      const sum2i = f64x2.add(ci, di);
      const odd1r = f64x2.sub(bi, ei);
      const odd1i = f64x2.sub(er, br);
      const odd2r = f64x2.sub(ci, di);
      const odd2i = f64x2.sub(dr, cr);
      Lanes.set(a, f64x2.add(ar, f64x2.add(sum1r, sum2r)), f64x2.add(ai, f64x2.add(sum1i, sum2i)));
      const near = f64x2.add(ar, Lanes.mix(sum1r, COS1, sum2r, COS2));
      const nearIm = f64x2.add(ai, Lanes.mix(sum1i, COS1, sum2i, COS2));
      Lanes.setBoth(
        b,
        e,
        near,
        nearIm,
        Lanes.mix(odd1r, SIN1, odd2r, SIN2),
        Lanes.mix(odd1i, SIN1, odd2i, SIN2),
      );
      const far = f64x2.add(ar, Lanes.mix(sum1r, COS2, sum2r, COS1));
      const farIm = f64x2.add(ai, Lanes.mix(sum1i, COS2, sum2i, COS1));
      Lanes.setBoth(
        c,
        d,
        far,
        farIm,
        Lanes.mix(odd1r, SIN2, odd2r, -SIN1),
        Lanes.mix(odd1i, SIN2, odd2i, -SIN1),
      );
    }
  }
}
