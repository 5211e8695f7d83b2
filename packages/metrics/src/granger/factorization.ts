// Wilson's factorization of a cross-spectrum, S = ψ·ψᴴ with ψ causal and causally invertible.
import { covarianceRank } from "@sails/signal";
import {
  checkNumber,
  checkOptions,
  checkShape,
  complexInverse,
  complexMatmul,
  type ComplexTensor,
  complexTensor,
  complexZeros,
  copyMatrix,
  formatNumber,
  gram,
  identity,
  irfft,
  note,
  type Noted,
  noted,
  optionError,
  reshape,
  rfft,
  SailsError,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import type { CrossSpectrumLike } from "../synchrony/from-cross-spectrum";

/** Options of {@link spectralFactorization}. */
export interface FactorizationOptions {
  /** Default 100. */
  readonly maxIterations?: number;
  /** It has converged when the factors reproduce the spectrum to this share. Default 1e-9. */
  readonly tolerance?: number;
}

/** The result of {@link spectralFactorization}. */
export interface SpectralFactorization extends Noted {
  /** In Hz. */
  readonly frequencies: Float64Array;
  /** `H`, `[frequency, to, from]`, which is the identity at lag 0. */
  readonly transferFunction: ComplexTensor;
  /** `Σ`, the covariance of the innovations. */
  readonly noiseCovariance: Tensor;
  /** If false, do not trust the factors: smooth the spectrum more, or use fewer channels. */
  readonly converged: boolean;
  /** The number of iterations. */
  readonly iterations: number;
  /** The largest entry of `ψ⁻¹·S·ψ⁻ᴴ − I`. */
  readonly error: number;
}

const flipped = (values: Float64Array, rows: number): Float64Array =>
  copyMatrix(transposed(reshape(values, [rows, values.length / rows]))).data;

/** Each entry over the lags, `[entries, lags]`. */
function toLags({ re, im, shape: [bins] }: ComplexTensor): Tensor {
  return irfft(
    { re: flipped(re, bins), im: flipped(im, bins), shape: [re.length / bins, bins] },
    { length: 2 * (bins - 1) },
  );
}

/** The part of a Hermitian function at positive lags, with half of lag 0. */
function causalPart(values: ComplexTensor): ComplexTensor {
  const lags = toLags(values);
  const [entries, length] = lags.shape;
  for (let entry = 0; entry < entries; entry++) {
    const { data } = lags.pick(entry);
    data[0] /= 2;
    data[length / 2] /= 2;
    data.fill(0, length / 2 + 1);
  }
  const { re, im } = rfft(lags);
  return complexTensor({ re: flipped(re, entries), im: flipped(im, entries), shape: values.shape });
}

export function repeated(matrix: Tensor, count: number): ComplexTensor {
  const batch = complexZeros([count, ...matrix.shape]);
  for (let i = 0; i < count; i++) batch.re.set(matrix.data, i * matrix.data.length);
  return batch;
}

function adjoint({ re, im, shape }: ComplexTensor): ComplexTensor {
  const [result, n] = [complexZeros(shape), shape[1]];
  for (let at = 0; at < re.length; at++) {
    const other = at - (at % (n * n)) + (at % n) * n + (Math.floor(at / n) % n);
    result.re[at] = re[other];
    result.im[at] = -im[other];
  }
  return result;
}

/** The two-sided cross-spectrum `H·Σ·Hᴴ` of channels scaled to unit variance, and their scales. */
function twoSided({
  frequencies,
  crossSpectrum,
  segments,
}: CrossSpectrumLike): [ComplexTensor, Float64Array] {
  const { shape, re, im } = crossSpectrum;
  const [bins, n] = shape;
  checkShape(crossSpectrum, "crossSpectrum", [frequencies.length, n, n]);
  const nyquist = frequencies[bins - 1];
  const isEven =
    bins > 2 &&
    Array.from(frequencies).every(
      (at, i) => Math.abs(at - (i * nyquist) / (bins - 1)) <= 1e-9 * nyquist,
    );
  // Only at 0 Hz and at the Nyquist frequency is a cross-spectrum real.
  const last = (bins - 1) * n * n;
  const isReal = im
    .subarray(last)
    .every(
      (value, at) =>
        value ** 2 <=
        1e-16 * re[last + Math.floor(at / n) * (n + 1)] * re[last + (at % n) * (n + 1)],
    );
  if (!isEven || !isReal)
    throw optionError(
      "frequencies",
      "DATA",
      "A factorization needs evenly spaced frequencies from 0 to the Nyquist frequency. Use a window of an even number of samples, and no `maxFrequency`.",
    );
  const sizes = Float64Array.from({ length: n }, (_, c) =>
    Math.sqrt(
      Array.from({ length: bins }, (_, bin) => re[bin * n * n + c * (n + 1)] / bins).reduce(
        (a, b) => a + b,
      ) * (segments === undefined ? 1 : nyquist),
    ),
  );
  const scaled = complexZeros(shape);
  re.forEach((_, at) => {
    // An estimate is a one-sided density, which is not doubled at the two ends.
    const unit = segments === undefined ? 1 : nyquist * (at < n * n || at >= last ? 2 : 1);
    const factor = unit / (sizes[Math.floor(at / n) % n] * sizes[at % n]);
    [scaled.re[at], scaled.im[at]] = [factor * re[at], factor * im[at]];
  });
  return [scaled, sizes];
}

/** The real form `[Re, −Im; Im, Re]` of a Hermitian matrix, which has each eigenvalue twice. */
export function asReal({ re, im, shape: [, n] }: ComplexTensor, item: number): Tensor {
  const result = zeros([2 * n, 2 * n]);
  result.data.forEach((_, at) => {
    const [row, column] = [Math.floor(at / (2 * n)), at % (2 * n)];
    const from = (item * n + (row % n)) * n + (column % n);
    result.data[at] = row < n === column < n ? re[from] : row < n ? -im[from] : im[from];
  });
  return result;
}

/**
 * Finds the transfer function and the innovations of a cross-spectrum with no model, by Wilson's
 * (1972) Newton iteration, as Dhamala et al. (2008) use it. The frequencies must run evenly from 0
 * to the Nyquist frequency, and finely enough that the autocovariance decays within half a window.
 * Estimate the spectrum with `detrend: false` from a signal without its mean, since removing each
 * segment's mean leaves a hole at 0 Hz.
 */
export function spectralFactorization(
  estimate: CrossSpectrumLike,
  options: FactorizationOptions = {},
): SpectralFactorization {
  checkOptions(options, "spectralFactorization", ["maxIterations", "tolerance"]);
  const most = checkNumber(options.maxIterations ?? 100, "maxIterations", {
    integer: true,
    min: 1,
  });
  const tolerance = checkNumber(options.tolerance ?? 1e-9, "tolerance", { above: 0 });
  const [[spectrum, sizes], frequencies] = [
    twoSided(estimate),
    Float64Array.from(estimate.frequencies),
  ];
  const [bins, n] = spectrum.shape;
  const singular = frequencies.findIndex(
    (_, bin) =>
      !spectrum.re.subarray(bin * n * n, (bin + 1) * n * n).every(Number.isFinite) ||
      covarianceRank(asReal(spectrum, bin)).rank < 2 * n,
  );
  if (singular >= 0) {
    const message = `The cross-spectrum is singular at ${frequencies[singular]} Hz, so it has no factorization. Average more segments or tapers than there are channels, and leave out channels that are flat or combinations of others.`;
    throw new SailsError("RANK_DEFICIENT", message, { frequency: frequencies[singular] });
  }
  let [factor, iterations] = [repeated(identity(n), bins), 0];
  let error: number;
  for (; ; iterations++) {
    const inverted = complexInverse(factor);
    const ratio = complexMatmul(complexMatmul(inverted, spectrum), adjoint(inverted));
    error = ratio.re.reduce(
      (worst, value, at) =>
        Math.max(
          worst,
          Math.abs(value - Number((at % (n * n)) % (n + 1) === 0)),
          Math.abs(ratio.im[at]),
        ),
      0,
    );
    if (error <= tolerance || iterations === most) break;
    for (let bin = 0; bin < bins; bin++)
      for (let c = 0; c < n; c++) ratio.re[bin * n * n + c * (n + 1)]++;
    factor = complexMatmul(factor, causalPart(ratio));
  }
  const lags = toLags(factor);
  const first = reshape(
    Float64Array.from({ length: n * n }, (_, at) => lags.get(at, 0)),
    [n, n],
  );
  const [transferFunction, noiseCovariance] = [
    complexMatmul(factor, complexInverse(repeated(first, bins))),
    gram(first),
  ];
  for (const part of [transferFunction.re, transferFunction.im])
    part.forEach((_, at) => (part[at] *= sizes[Math.floor(at / n) % n] / sizes[at % n]));
  noiseCovariance.data.forEach(
    (_, at) => (noiseCovariance.data[at] *= sizes[Math.floor(at / n)] * sizes[at % n]),
  );
  const converged = error <= tolerance;
  const warning = note(
    "NOT_CONVERGED",
    `The factorization had not converged by iteration ${most}: its error is ${formatNumber(error, 2)}.`,
    { iterations: most },
  );
  return {
    frequencies,
    transferFunction,
    noiseCovariance,
    converged,
    iterations,
    error,
    ...noted([!converged && warning]),
  };
}
