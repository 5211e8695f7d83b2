import { checkNumber, checkOptions, chiSquaredQuantile, reshape, type Tensor } from "@sails/tensor";
import type { SpectralEstimate } from "./estimate";

/**
 * The interval of each value of `welch` with its default mean and overlap: the estimate is about χ²
 * on `36·K² / (19·K − 1)` degrees of freedom for `K` half-overlapping Hann segments (Percival and
 * Walden 1993). It assumes a stationary signal, so it is too narrow for one with bursts. It is also
 * too narrow at 0 Hz and at half the sample rate.
 */
export function welchInterval(
  { power, segments }: Pick<SpectralEstimate, "power" | "segments">,
  options: { readonly confidence?: number } = {},
): { lower: Tensor; upper: Tensor } {
  checkOptions(options, "welchInterval", ["confidence"]);
  const confidence = checkNumber(options.confidence ?? 0.95, "confidence", { above: 0, below: 1 });
  const degrees = (36 * checkNumber(segments, "segments", { min: 1 }) ** 2) / (19 * segments - 1);
  const [lower, upper] = [1, -1].map((side) => {
    const factor = degrees / chiSquaredQuantile((1 + side * confidence) / 2, degrees);
    return reshape(
      power.data.map((value) => value * factor),
      power.shape,
    );
  });
  return { lower, upper };
}
