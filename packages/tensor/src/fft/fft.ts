import { checkFinite, checkNumber } from "../checks";
import {
  type ComplexTensor,
  complexTensor,
  type ComplexTensorLike,
  complexZeros,
} from "../complex";
import { asTensor, type TensorLike } from "../convert";
import { SailsError } from "../errors";
import { checkOptions } from "../options/keys";
import { sizeOf, type Tensor, zeros } from "../tensor";
import { transformRows } from "./rows";

/** Options of the Fourier transforms. */
export interface FftOptions {
  /** The transform's length. The input is cut to it, or padded with zeros. Default its own. */
  readonly length?: number;
}

/** A finite array as rows along its last axis. */
interface Rows {
  readonly leading: readonly number[];
  readonly width: number;
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

function asRows(values: TensorLike | ComplexTensorLike): Rows {
  const isComplex = (values as Partial<ComplexTensorLike> | undefined)?.re !== undefined;
  const complex = isComplex ? complexTensor(values as ComplexTensorLike) : undefined;
  const real = complex?.real() ?? asTensor(values as TensorLike);
  checkFinite(real, "values");
  if (complex) checkFinite(complex.imag(), "values");
  const width = real.shape.at(-1);
  if (width) return { leading: real.shape.slice(0, -1), width, re: real.data, im: complex?.im };
  const message = `A Fourier transform needs values along the last axis; got shape [${real.shape.join(", ")}].`;
  throw new SailsError("INVALID_SHAPE", message);
}

function lengthOf(options: FftOptions, caller: string, usual: number): number {
  checkOptions(options, caller, ["length"]);
  return checkNumber(options.length ?? usual, "length", { integer: true, min: 1 });
}

/** The first `bins` bins of each row's transform. */
function transform(input: Rows, length: number, bins: number, inverse: boolean): ComplexTensor {
  const result = complexZeros([...input.leading, bins]);
  const used = Math.min(input.width, length);
  transformRows({
    rows: sizeOf(input.leading),
    length,
    inverse,
    load(row, heap, re, im) {
      const from = row * input.width;
      heap.set(input.re.subarray(from, from + used), re);
      if (input.im) heap.set(input.im.subarray(from, from + used), im);
    },
    store(row, heap, re, im) {
      result.re.set(heap.subarray(re, re + bins), row * bins);
      result.im.set(heap.subarray(im, im + bins), row * bins);
    },
  });
  return result;
}

/**
 * The discrete Fourier transform `X(k) = Σ_t x(t)·exp(−2πi·k·t/n)` along the last axis of a real or
 * complex array. Any length `n` costs `O(n log n)`: by Cooley and Tukey (1965) if its prime factors
 * are 2, 3 and 5 (see {@link fastFftLength}), else by Bluestein (1970), about five times slower.
 */
export function fft(
  values: TensorLike | ComplexTensorLike,
  options: FftOptions = {},
): ComplexTensor {
  const input = asRows(values);
  const length = lengthOf(options, "fft", input.width);
  return transform(input, length, length, false);
}

/** The inverse of {@link fft}: `x(t) = Σ_k X(k)·exp(2πi·k·t/n) / n` along the last axis. */
export function ifft(
  values: TensorLike | ComplexTensorLike,
  options: FftOptions = {},
): ComplexTensor {
  const input = asRows(values);
  const length = lengthOf(options, "ifft", input.width);
  return transform(input, length, length, true);
}

/** The bins from 0 to `⌊n/2⌋` of the {@link fft} of a real array; the rest are their conjugates. */
export function rfft(values: TensorLike, options: FftOptions = {}): ComplexTensor {
  const input = asRows(asTensor(values));
  const length = lengthOf(options, "rfft", input.width);
  return transform(input, length, Math.floor(length / 2) + 1, false);
}

/**
 * The inverse of {@link rfft}. `length` is that of the real result, by default `2·(bins − 1)`, so an
 * odd one must be given. The imaginary parts at 0 and at the Nyquist frequency are ignored.
 */
export function irfft(values: TensorLike | ComplexTensorLike, options: FftOptions = {}): Tensor {
  const input = asRows(values);
  const length = lengthOf(options, "irfft", 2 * (input.width - 1));
  const result = zeros([...input.leading, length]);
  const bins = Math.min(input.width, Math.floor(length / 2) + 1);
  transformRows({
    rows: sizeOf(input.leading),
    length,
    inverse: true,
    load(row, heap, re, im) {
      // The real part of the positive frequencies, doubled, is the sum over both signs.
      for (let k = 0, from = row * input.width; k < bins; k++, from++) {
        const paired = k > 0 && 2 * k < length;
        heap[re + k] = (paired ? 2 : 1) * input.re[from];
        if (paired && input.im) heap[im + k] = 2 * input.im[from];
      }
    },
    store(row, heap, re) {
      result.data.set(heap.subarray(re, re + length), row * length);
    },
  });
  return result;
}
