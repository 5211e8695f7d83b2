// One pass over the segments gives every measure of phase synchrony, from seven sums for each pair.
import { type ComplexTensor, zeros } from "@sails/tensor";

/** With `S = X_to·conj(X_from)` and `I = Im S`: the sums of `S`, `S/|S|`, `sign I`, `|I|` and `I²`. */
export const [REAL, IMAGINARY, UNIT_REAL, UNIT_IMAGINARY, SIGN, ABSOLUTE, SQUARE] = [
  0, 1, 2, 3, 4, 5, 6,
];
export const WIDTH = 7;
/** An imaginary part below this share of `|S|` is the rounding of a real one. */
const ROUNDING = 1e-13;

/** One bin of a batch, each channel's `[segments, tapers]` in a row, with one over the size of each. */
interface Rows {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly inverse: Float64Array;
}

function addPair(
  { re, im, inverse }: Rows,
  a: number,
  b: number,
  length: number,
  tapers: number,
  into: Float64Array,
  at: number,
): void {
  let real = 0;
  let imaginary = 0;
  let unitReal = 0;
  let unitImaginary = 0;
  let sign = 0;
  let absolute = 0;
  let square = 0;
  for (const end = a + length; a < end; a++, b++) {
    let x = re[a] * re[b] + im[a] * im[b];
    let y = im[a] * re[b] - re[a] * im[b];
    let scale = inverse[a] * inverse[b];
    if (tapers > 1) {
      for (let k = 1; k < tapers; k++) {
        x += re[++a] * re[++b] + im[a] * im[b];
        y += im[a] * re[b] - re[a] * im[b];
      }
      scale = x === 0 && y === 0 ? 0 : 1 / Math.sqrt(x * x + y * y);
    }
    const sine = y * scale;
    real += x;
    imaginary += y;
    unitReal += x * scale;
    unitImaginary += sine;
    sign += Number(sine > ROUNDING) - Number(sine < -ROUNDING);
    absolute += Math.abs(y);
    square += y * y;
  }
  into[at + REAL] += real;
  into[at + IMAGINARY] += imaginary;
  into[at + UNIT_REAL] += unitReal;
  into[at + UNIT_IMAGINARY] += unitImaginary;
  into[at + SIGN] += sign;
  into[at + ABSOLUTE] += absolute;
  into[at + SQUARE] += square;
}

/** The sums at `bins`, `[bin, pair, WIDTH]`, for the pairs `from ≤ to` in the order of the lower triangle. */
export function sumPairs(
  batches: Iterable<ComplexTensor>,
  bins: readonly number[],
  channels: number,
  onBatch: (segments: number) => void,
): Float64Array {
  const sums = zeros(
    [bins.length, (channels * (channels + 1)) / 2, WIDTH],
    "Use fewer channels or frequencies.",
  ).data;
  let done = 0;
  for (const batch of batches) {
    const [segments, tapers, , all] = batch.shape;
    const length = segments * tapers;
    const [re, im, inverse] = [0, 1, 2].map(() => new Float64Array(channels * length));
    const rows = { re, im, inverse };
    let at = 0;
    for (const bin of bins) {
      for (let i = 0, from = bin; i < length; i++) {
        for (let to = i; to < re.length; to += length, from += all) {
          re[to] = batch.re[from];
          im[to] = batch.im[from];
          const size = Math.sqrt(re[to] * re[to] + im[to] * im[to]);
          inverse[to] = size > 0 ? 1 / size : 0;
        }
      }
      for (let to = 0; to < channels; to++)
        for (let from = 0; from <= to; from++, at += WIDTH)
          addPair(rows, to * length, from * length, length, tapers, sums, at);
    }
    onBatch((done += segments));
  }
  return sums;
}
