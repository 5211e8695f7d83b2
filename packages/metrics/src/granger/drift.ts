import type { MvarFit } from "@sails/mvar";
import { channelStatistics, type SignalLike } from "@sails/signal";
import { identity, matmul, solve, transposed } from "@sails/tensor";

/** With fewer independent values than this, a channel behaves like a random walk in a regression. */
const FEWEST_INDEPENDENT = 30;

/**
 * Whether two or more channels drift so slowly that regressing one on another is spurious (Granger
 * and Newbold 1974). A channel of `N` samples holds `N·variance / S(0)` independent values of its
 * level, where `S(0) = H(0)·Σ·H(0)ᵀ` is the model's spectrum at 0 Hz and `H(0) = (I − Σ_k A_k)⁻¹`.
 */
export function isDrifting(signal: SignalLike, model: MvarFit): boolean {
  const { channels, coefficients, noiseCovariance, samples } = model;
  const { standardDeviation: scale } = channelStatistics(signal);
  // In units of each channel's standard deviation, so that the inverse is well conditioned.
  const system = identity(channels);
  coefficients.data.forEach((weight, at) => {
    const [to, from] = [Math.floor(at / channels) % channels, at % channels];
    system.data[to * channels + from] -= (weight * scale[from]) / scale[to];
  });
  const unscale = identity(channels);
  scale.forEach((size, c) => (unscale.data[c * (channels + 1)] = 1 / size));
  const gain = solve(system, unscale);
  if (!gain) return true;
  const spectrum = matmul(matmul(gain, noiseCovariance), transposed(gain));
  const slow = scale.filter((_, c) => !(samples / spectrum.get(c, c) >= FEWEST_INDEPENDENT));
  return slow.length >= 2;
}
