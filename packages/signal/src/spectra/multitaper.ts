import { checkOptions, noted, optionError, zeros } from "@sails/tensor";
import { checkFlag } from "../checks";
import type { SignalLike } from "../signal";
import {
  densityFactor,
  ESTIMATE_OPTIONS,
  estimateSpectrum,
  planSegments,
  type SegmentPlan,
  type SpectralEstimate,
  type SpectralEstimateFor,
  type SpectralEstimateOptions,
} from "./estimate";
import { transform } from "./periodograms";
import { type BandwidthOptions, slepianTapers } from "./tapers";

/** Options of {@link multitaper}. */
export interface MultitaperOptions extends SpectralEstimateOptions, BandwidthOptions {
  /**
   * Use Thomson's adaptive weights, which reduce the leakage into the weak parts of a steep
   * spectrum. Not with `cross`. Default false.
   */
  readonly adaptive?: boolean;
}

const MOST_ROUNDS = 150;

/**
 * The fixed point of `S = Σ d²S_k / Σ d²`, with `d_k = √λ_k·S / (λ_k·S + (1 − λ_k)·σ²)` (Thomson 1982, section 5).
 *
 * @param variance - `σ²`: the level that a white spectrum of the same power would have.
 */
function adapt(spectra: Float64Array, concentrations: Float64Array, variance: number): number {
  let level = (spectra[0] + (spectra.at(1) ?? spectra[0])) / 2;
  for (let round = 0; round < MOST_ROUNDS && level > 0; round++) {
    let sum = 0;
    let total = 0;
    for (let k = 0; k < spectra.length; k++) {
      const weight =
        concentrations[k] / (concentrations[k] + ((1 - concentrations[k]) * variance) / level) ** 2;
      sum += weight * spectra[k];
      total += weight;
    }
    const last = level;
    level = sum / total;
    if (Math.abs(level - last) < 1e-10 * last) break;
  }
  return level;
}

function adaptiveEstimate(plan: SegmentPlan, concentrations: Float64Array): SpectralEstimate {
  const { segments, frequencies, how, length } = plan;
  if (how.withCross)
    throw optionError(
      "adaptive",
      "CONFLICT",
      "Adaptive weights differ between channels, and give no cross-spectrum here. Leave out `adaptive` or `cross`.",
    );
  const [channels, count] = [segments[0].trial.shape[0], concentrations.length];
  const power = zeros([frequencies.length, channels]);
  for (const segment of segments) {
    const { re, im, shape } = transform([segment], how);
    for (let channel = 0; channel < channels; channel++) {
      const spectraAt = (bin: number): Float64Array =>
        concentrations.map(
          (_, k) =>
            re[(k * channels + channel) * shape[2] + bin] ** 2 +
            im[(k * channels + channel) * shape[2] + bin] ** 2,
        );
      let variance = 0;
      for (let bin = 0; bin < shape[2]; bin++)
        variance +=
          (spectraAt(bin).reduce((a, b) => a + b) * densityFactor(plan, bin) * plan.sampleRate) /
          (count * length);
      frequencies.forEach(
        (_, bin) =>
          (power.data[bin * channels + channel] +=
            (adapt(spectraAt(bin), concentrations, variance) * densityFactor(plan, bin)) /
            segments.length),
      );
    }
  }
  return { frequencies, power, segments: segments.length, ...noted(plan.notes) };
}

/**
 * The spectrum by Thomson's multitaper method (Thomson 1982): the plain mean, over the Slepian
 * tapers `v` and the segments of all trials, of `2·|Σ_t v(t)·x(t)·exp(−2πi·f·t/fs)|² / fs`, each
 * segment less its own mean. It smooths over `±timeBandwidth / window` Hz.
 */
export function multitaper<const Options extends MultitaperOptions>(
  signal: SignalLike,
  options: Options,
): SpectralEstimateFor<Options> {
  const known = [...ESTIMATE_OPTIONS, "timeBandwidth", "bandwidth", "tapers", "adaptive"] as const;
  checkOptions<MultitaperOptions>(options, "multitaper", known, {
    average: "It takes the mean over segments; welch can take the median.",
  });
  const plan = planSegments(signal, options, 0, (length) => slepianTapers(length, options).tapers);
  if (!checkFlag(options.adaptive, "adaptive")) return estimateSpectrum<Options>(plan);
  return adaptiveEstimate(
    plan,
    slepianTapers(plan.length, options).concentrations,
  ) as SpectralEstimateFor<Options>;
}
