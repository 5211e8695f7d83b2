import { fitMvar, jackknifeFits, type MvarFit, type MvarMethod } from "@sails/mvar";
import type { SignalLike } from "@sails/signal";
import { criticalT, jackknife, type JackknifeOptions } from "@sails/stats";
import {
  asTensor,
  checkAborted,
  checkOptions,
  rootScatter,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { checkOwnNoise } from "../measures/pdc";
import { balance } from "../spectrum/balance";
import { type FrequencyOptions, readFrequencies } from "../spectrum/models";
import { lagPhases } from "../spectrum/phases";

/** Options of {@link measureIntervals}. */
export interface MeasureIntervalOptions extends JackknifeOptions {
  /** The model's lags. */
  readonly order: number;
  /** The estimator. Default `"ols"`. */
  readonly method?: MvarMethod;
  /** Computes values that are never negative from a model, such as its generalized PDC. */
  readonly measure: (model: MvarFit) => TensorLike;
}

const INTERVAL_OPTIONS = [
  "order",
  "method",
  "blocks",
  "confidence",
  "onProgress",
  "abortSignal",
] as const;

/**
 * Confidence intervals for a measure of an MVAR model, by a jackknife that leaves out each of
 * `blocks` runs of consecutive samples (default 20) and refits. They are symmetric on the
 * square-root scale. They hold for a link that exists, and do not test whether it does: for that,
 * use `grangerTest`.
 */
export function measureIntervals(
  signal: SignalLike,
  options: MeasureIntervalOptions,
): { lower: Tensor; upper: Tensor } {
  checkOptions(options, "measureIntervals", [...INTERVAL_OPTIONS, "measure"]);
  const { measure, confidence, ...fitting } = options;
  const { order, method } = fitting;
  const whole = fitMvar(signal, { order, method });
  const fits = jackknifeFits(signal, fitting);
  let result: Tensor | undefined;
  const roots = (kept: Int32Array): Tensor => {
    checkAborted(options.abortSignal);
    const missing = kept.findIndex((index, i) => index !== i);
    const { data, shape } = asTensor(
      measure(fits.at(missing < 0 ? kept.length : missing) ?? whole),
    );
    if (result?.shape.join() !== shape.join()) result = zeros(shape);
    const into = result.data;
    for (let i = 0; i < data.length; i++) into[i] = Math.sqrt(data[i]);
    return result;
  };
  const { lower, upper } = jackknife(fits.length, roots, { confidence });
  for (const { data } of [lower, upper])
    for (let i = 0; i < data.length; i++) data[i] = Math.max(0, data[i]) ** 2;
  return { lower, upper };
}

/** Options of {@link generalizedPdcIntervals}. */
export interface PdcIntervalOptions
  extends Omit<MeasureIntervalOptions, "measure">, FrequencyOptions {}

/**
 * {@link measureIntervals} of `generalizedPdc`, `[frequency, to, from]`, with no upper end above 1.
 * It is several times faster, since the spectra of the further fits are never held.
 */
export function generalizedPdcIntervals(
  signal: SignalLike,
  options: PdcIntervalOptions,
): { lower: Tensor; upper: Tensor } {
  const name = "generalizedPdcIntervals";
  checkOptions(options, name, [...INTERVAL_OPTIONS, "sampleRate", "frequencies"]);
  const frequencies = readFrequencies(options);
  const { order, method, blocks, onProgress, abortSignal } = options;
  const whole = fitMvar(signal, { order, method });
  const fits = jackknifeFits(signal, { order, method, blocks, onProgress, abortSignal });
  const [matrices, ...others] = [whole, ...fits].map((fit) => {
    const balanced = balance(fit);
    checkOwnNoise(balanced, name);
    return balanced.polynomial;
  });
  const reach = criticalT(fits.length - 1, options.confidence) * Math.sqrt(1 - 1 / fits.length);
  const weights = lagPhases([0, ...whole.lags], frequencies, options.sampleRate);
  const { roots: lower, scatter: upper } = rootScatter({ weights, matrices }, others);
  toEnds(lower.data, upper.data, reach);
  return { lower, upper };
}

/** Replaces square roots and their scatter by the two ends of an interval within `[0, 1]`. */
function toEnds(roots: Float64Array, scatter: Float64Array, reach: number): void {
  for (let i = 0; i < roots.length; i++) {
    const half = reach * Math.sqrt(scatter[i]);
    const low = Math.max(0, roots[i] - half);
    const high = Math.min(1, roots[i] + half);
    roots[i] = low * low;
    scatter[i] = high * high;
  }
}
