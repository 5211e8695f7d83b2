import { analyticSignal, asSignal, type SignalLike } from "@sails/signal";
import { checkChoice, checkNumber, checkOptions, type Tensor, zeros } from "@sails/tensor";
import { checkVaries } from "./segments";

/** Options of {@link envelopeCorrelation}. */
export interface EnvelopeCorrelationOptions {
  /** Remove from each channel the part that is in phase with the other, which mixing without delay gives. Default true. */
  readonly orthogonalize?: boolean;
}

/** Pearson's correlation; 0 where `a` varies only by rounding against `scale`. */
function correlation(a: Float64Array, b: Float64Array, scale: number): number {
  let sumA = 0;
  let sumB = 0;
  let ab = 0;
  let aa = 0;
  let bb = 0;
  for (let t = 0; t < a.length; t++) {
    const x = a[t] - a[0];
    const y = b[t] - b[0];
    sumA += x;
    sumB += y;
    ab += x * y;
    aa += x * x;
    bb += y * y;
  }
  const [varianceA, varianceB] = [aa - sumA ** 2 / a.length, bb - sumB ** 2 / a.length];
  return varianceA > a.length * (1e-13 * scale) ** 2
    ? (ab - (sumA * sumB) / a.length) / Math.sqrt(varianceA) / Math.sqrt(varianceB) || 0
    : 0;
}

/**
 * The correlation of the channels' amplitude envelopes, `[channel, channel]`, as the mean over trials. Filter to
 * a band first. Orthogonalized (Hipp et al. 2012), it is the mean over both directions of the absolute
 * correlation of `|Im(x·conj(y) / |y|)|` with `|y|`, and its diagonal is 0.
 */
export function envelopeCorrelation(
  signal: SignalLike,
  options: EnvelopeCorrelationOptions = {},
): Tensor {
  checkOptions(options, "envelopeCorrelation", ["orthogonalize"]);
  const orthogonalize = checkChoice(options.orthogonalize ?? true, "orthogonalize", [true, false]);
  const checked = asSignal(signal);
  checkVaries(checked);
  const { trials, channels } = checked;
  const result = zeros([channels, channels]);
  for (const trial of trials) {
    const samples = checkNumber(trial.shape[1], "The samples of a trial", { min: 3 });
    const analytic = analyticSignal(trial);
    const [{ re, im }, sizes, rest] = [analytic, analytic.abs(), new Float64Array(samples)];
    for (let i = 0; i < channels; i++) {
      const own = sizes.pick(i).data;
      const scale = own.reduce((most, value) => Math.max(most, value));
      for (let j = 0; j < channels; j++) {
        const other = sizes.pick(j).data;
        for (
          let t = 0, a = i * samples, b = j * samples;
          orthogonalize && t < samples;
          t++, a++, b++
        )
          rest[t] = Math.abs(im[a] * re[b] - re[a] * im[b]) / other[t] || 0;
        const value = orthogonalize
          ? Math.abs(correlation(rest, other, scale))
          : correlation(own, other, scale);
        result.data[i * channels + j] += value / (2 * trials.length);
        result.data[j * channels + i] += value / (2 * trials.length);
      }
    }
  }
  return result;
}
