import { median } from "@sails/stats";
import {
  checkNumber,
  checkOptions,
  formatNumber,
  optionError,
  reshape,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import { checkSampleRate } from "../checks";
import { resample } from "../filters/resample";
import { asSignal, type SignalLike } from "../signal";
import type { SpectralEstimate } from "./estimate";
import { welch, type WelchOptions } from "./welch";

/** Options of {@link irasa}. */
export interface IrasaOptions extends Omit<WelchOptions, "cross"> {
  /** The resampling factors, each above 1. Default 1.1, 1.15, ... 1.9. */
  readonly factors?: readonly number[];
}

/** The result of {@link irasa}. Spectra are one-sided densities, `[frequency, channel]`. */
export interface Irasa extends SpectralEstimate {
  /** The scale-free (fractal) part. */
  readonly aperiodic: Tensor;
  /** `power − aperiodic`, which noise can make negative. */
  readonly periodic: Tensor;
}

/**
 * Irregular-resampling auto-spectral analysis (Wen and Liu 2016). Resampling by `h` and by `1/h` moves
 * a rhythm to other frequencies, and leaves a power law as it was in `√(P_h·P_1/h)`; the median over the
 * factors is the aperiodic part. The value at `f` rests on the signal from `f/h` to `f·h`, so the
 * frequencies end at the Nyquist frequency over the largest factor, and a filter's edge reaches that far in.
 */
export function irasa(signal: SignalLike, options: IrasaOptions): Irasa {
  checkOptions(options, "irasa", [
    "sampleRate",
    "window",
    "overlap",
    "maxFrequency",
    "detrend",
    "taper",
    "average",
    "factors",
  ]);
  const { factors = Array.from({ length: 17 }, (_, i) => (22 + i) / 20), ...rest } = options;
  const largest = Math.max(
    ...factors.map((factor) => checkNumber(factor, "factors", { above: 1, max: 10 })),
  );
  if (factors.length === 0)
    throw optionError("factors", "VALUE", "`factors` must list at least one.");
  const top = checkSampleRate(options.sampleRate) / (2 * largest);
  const maxFrequency = checkNumber(options.maxFrequency ?? top, "maxFrequency", {
    above: 0,
    max: top,
  });
  const { trials } = asSignal(signal);
  const longest =
    trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0) / options.sampleRate;
  const window =
    options.window ?? Math.min(Math.max(2, 64 / options.sampleRate), longest / 2 / largest);
  if (window * largest > longest)
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `Resampling shortens the signal ${largest} times, so \`window\` can be at most ${formatNumber(longest / largest)} s.`,
    );
  const estimate = (input: SignalLike): SpectralEstimate =>
    welch(input, { ...rest, window, maxFrequency });
  const own = estimate(trials);
  const means = factors.map((factor) => {
    const [up, down] = [
      [1, factor],
      [factor, 1],
    ].map(
      ([sampleRate, newSampleRate]) =>
        estimate(resample(trials, { sampleRate, newSampleRate, padding: "reflection" })).power.data,
    );
    return up.map((value, at) => Math.sqrt(value) * Math.sqrt(down[at]));
  });
  const aperiodic = own.power.data.map((_, at) => median(means.map((values) => values[at])));
  return {
    ...own,
    aperiodic: reshape(aperiodic, own.power.shape),
    periodic: reshape(
      own.power.data.map((value, at) => value - aperiodic[at]),
      own.power.shape,
    ),
  };
}
