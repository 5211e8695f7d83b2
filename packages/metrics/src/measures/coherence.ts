import {
  checkShape,
  complexInverse,
  type ComplexTensor,
  complexTensor,
  complexZeros,
  optionError,
  reshape,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import type { Spectrum } from "../spectrum/spectrum";
import type { CrossSpectrumLike } from "../synchrony/from-cross-spectrum";
import { checkSegments } from "../synchrony/segments";
import { evaluate, evaluateComplex } from "./evaluate";

/** Writes one part of `X_ij / √(X_ii X_jj)` for each Hermitian matrix `X`. */
function normalizedPart(matrices: ComplexTensor, part: "re" | "im", into: Float64Array): void {
  const { re, shape, [part]: values } = matrices;
  const channels = shape[1];
  const roots = new Float64Array(channels);
  for (let at = 0; at < re.length;) {
    for (let i = 0; i < channels; i++) roots[i] = 1 / Math.sqrt(re[at + i * (channels + 1)]);
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < channels; j++, at++) into[at] = values[at] * (roots[i] * roots[j]);
    }
  }
}

const isEstimate = (spectrum: Spectrum | CrossSpectrumLike): spectrum is CrossSpectrumLike =>
  ["crossSpectrum", "power"].some((key) => key in Object(spectrum));

function normalized(matrices: ComplexTensor): ComplexTensor {
  const result = complexZeros(matrices.shape);
  normalizedPart(matrices, "re", result.re);
  normalizedPart(matrices, "im", result.im);
  return result;
}

const squaredMagnitudes = ({ re, im, shape }: ComplexTensor): Tensor =>
  reshape(
    re.map((real, at) => Math.min(1, real * real + im[at] * im[at])),
    shape,
  );

function estimatedCoherency(estimate: CrossSpectrumLike): ComplexTensor {
  const { frequencies, crossSpectrum } = estimate as Partial<CrossSpectrumLike>;
  if (!crossSpectrum)
    throw optionError(
      "cross",
      "MISSING",
      "This estimate has only each channel's power. Make it with `cross: true`.",
    );
  const matrices = complexTensor(crossSpectrum);
  checkShape(matrices, "crossSpectrum", [
    frequencies?.length ?? "frequencies",
    "channels",
    "channels",
  ]);
  const result = normalized(matrices);
  const isOne = (real: number, at: number): boolean =>
    !(real * real + result.im[at] ** 2 < 1 - 1e-9);
  if (estimate.segments === 1 && matrices.shape[1] > 1 && result.re.every(isOne)) checkSegments(1);
  return result;
}

/** A channel with less than this share of its power unexplained by the others is collinear. */
const LEAST_UNEXPLAINED = 1e-10;

function inverseCoherency(estimate: CrossSpectrumLike): ComplexTensor {
  const inverse = complexInverse(estimatedCoherency(estimate));
  const [bins, channels] = inverse.shape;
  for (let row = 0; row < bins * channels; row++) {
    const unexplained = 1 / inverse.re[row * channels + (row % channels)];
    if (unexplained > LEAST_UNEXPLAINED && unexplained < 1 + 1e-6) continue;
    const frequency = estimate.frequencies[Math.floor(row / channels)];
    const message = `The cross-spectrum is singular at ${frequency} Hz, so there is no partial coherence: some channels are flat or combinations of others, or they outnumber the segments. Leave some out, or use a shorter \`window\`.`;
    throw new SailsError("RANK_DEFICIENT", message, { frequency });
  }
  return inverse;
}

/**
 * `c = S_ij / √(S_ii S_jj)`, `[frequency, channel, channel]`; NaN for a channel with no power. Like the other
 * coherences, it takes a model's spectrum or an estimate, such as `welch` gives with `cross`.
 */
export function coherency(spectrum: Spectrum | CrossSpectrumLike): ComplexTensor {
  if (isEstimate(spectrum)) return estimatedCoherency(spectrum);
  return evaluateComplex(spectrum, { name: "coherency" }, (terms, real, imaginary) => {
    normalizedPart(terms.cross(), "re", real);
    normalizedPart(terms.cross(), "im", imaginary);
  });
}

/** Magnitude-squared coherence `|S_ij|² / (S_ii S_jj)`, `[frequency, channel, channel]`, 0 to 1. */
export function coherence(spectrum: Spectrum | CrossSpectrumLike): Tensor {
  if (isEstimate(spectrum)) return squaredMagnitudes(estimatedCoherency(spectrum));
  return evaluate(spectrum, { name: "coherence" }, (terms, into) => {
    terms.coherence(into);
  });
}

/**
 * The imaginary part of {@link coherency}, which instantaneous mixing of independent sources cannot
 * produce (Nolte et al. 2004). `[frequency, to, from]`, negative where `to` lags `from` by less
 * than half a cycle.
 */
export function imaginaryCoherence(spectrum: Spectrum | CrossSpectrumLike): Tensor {
  if (isEstimate(spectrum)) return estimatedCoherency(spectrum).imag();
  return evaluate(spectrum, { name: "imaginaryCoherence" }, (terms, into) => {
    normalizedPart(terms.cross(), "im", into);
  });
}

/** The angle of {@link coherency}, `[frequency, to, from]`, in radians; a lag of `to` lowers it. */
export function phaseCoherence(spectrum: Spectrum | CrossSpectrumLike): Tensor {
  if (isEstimate(spectrum)) {
    const { re, im, shape } = estimatedCoherency(spectrum);
    return reshape(
      im.map((part, at) => Math.atan2(part, re[at])),
      shape,
    );
  }
  return evaluate(spectrum, { name: "phaseCoherence" }, (terms, into) => {
    const { re, im } = terms.cross();
    for (let at = 0; at < re.length; at++) into[at] = Math.atan2(im[at], re[at]);
  });
}

/**
 * `|P_ij|² / (P_ii P_jj)` with `P = S⁻¹`, `[frequency, channel, channel]`: the coherence left once
 * all other channels are regressed out (Dahlhaus 2000).
 */
export function partialCoherence(spectrum: Spectrum | CrossSpectrumLike): Tensor {
  if (isEstimate(spectrum)) return squaredMagnitudes(normalized(inverseCoherency(spectrum)));
  const name = "partialCoherence";
  return evaluate(spectrum, { name }, (terms, into) => {
    terms.partialCoherence(name, into);
  });
}
