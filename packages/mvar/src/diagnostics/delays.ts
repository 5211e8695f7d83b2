import { asSignal, mutualInformation, type SignalLike } from "@sails/signal";
import {
  block,
  checkChoice,
  checkNumber,
  checkOptions,
  copyMatrix,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { centered } from "../fit/custom";
import { range } from "../model/model";
import { checkVarying } from "../sums/rank";
import { longestTrial, summarize } from "../sums/recording";
import { dot } from "../vectors";

/** Options of {@link delayDiagnostics}. */
export interface DelayOptions {
  /** The longest lag, in samples. */
  readonly maxLag: number;
  /** The spacing of the lags, in samples. Default 1. */
  readonly step?: number;
  /** Samples per second. With it, `delays`, `firstZeroCrossing` and `firstMinimum` are in seconds. */
  readonly sampleRate?: number;
  /** Use equally many pairs at every lag, so that the information's bias is constant. Default true. */
  readonly constantWindow?: boolean;
  /** Histogram bins on each axis. Default 21. */
  readonly bins?: number;
}

/** How far back each channel's past bears on its present. */
export interface DelayDiagnostics {
  /** `0, step, 2·step, …`, in samples. */
  readonly lags: readonly number[];
  /** The same in seconds if `sampleRate` was given. */
  readonly delays: Float64Array;
  /** `[lag, channel]`: `Σ x(t)·x(t − lag) / Σ x²`, with the mean removed. */
  readonly autocorrelation: Tensor;
  /** `[lag, channel]`: between `x(t)` and `x(t − lag)`, in bits. */
  readonly mutualInformation: Tensor;
  /** For each channel, the first delay with an autocorrelation of 0 or less; NaN if none. */
  readonly firstZeroCrossing: Float64Array;
  /** For each channel, the first delay after which the mutual information rises; NaN if none. */
  readonly firstMinimum: Float64Array;
}

/**
 * Each channel's autocorrelation and mutual information by lag, pooled over trials. The first zero
 * of the one and the first minimum of the other (Fraser and Swinney 1986) are a quarter of the
 * main period or so, and suggest how far apart a model's lags can be.
 */
export function delayDiagnostics(signal: SignalLike, options: DelayOptions): DelayDiagnostics {
  checkOptions(options, "delayDiagnostics", [
    "maxLag",
    "step",
    "sampleRate",
    "constantWindow",
    "bins",
  ]);
  const checked = asSignal(signal, { allow: "any" });
  const { channels } = checked;
  const longest = longestTrial(checked.trials);
  const maxLag = checkNumber(options.maxLag, "maxLag", { min: 1, max: longest - 2, integer: true });
  const step = checkNumber(options.step ?? 1, "step", { min: 1, max: maxLag, integer: true });
  const sampleRate = checkNumber(options.sampleRate ?? 1, "sampleRate", { above: 0 });
  const constant = checkChoice(options.constantWindow ?? true, "constantWindow", [true, false]);
  const recording = summarize(checked);
  checkVarying(recording);
  const { mean } = recording;
  const trials = checked.trials.map((trial) => centered(trial, mean));
  const lags = range(Math.floor(maxLag / step) + 1).map((k) => k * step);
  const products = (c: number, lag: number): number =>
    trials.reduce((sum, { data, shape: [, length] }) => {
      return lag < length ? sum + dot(data, c * length, data, c * length + lag, length - lag) : sum;
    }, 0);
  const squares = range(channels).map((c) => products(c, 0));
  const [autocorrelation, information] = [0, 1].map(() => zeros([lags.length, channels]));
  lags.forEach((lag, k) => {
    autocorrelation.data.set(
      squares.map((total, c) => products(c, lag) / total),
      k * channels,
    );
    const skip = constant ? lags[lags.length - 1] : lag;
    const delayed = (by: number): Tensor[] =>
      trials
        .filter(({ shape }) => shape[1] > skip)
        .map((trial) => copyMatrix(block(trial, 0, skip - by, channels, trial.shape[1] - skip)));
    information.data.set(
      mutualInformation(delayed(0), delayed(lag), { bins: options.bins }),
      k * channels,
    );
  });
  const delays = Float64Array.from(lags, (lag) => lag / sampleRate);
  const first = (holds: (k: number, c: number) => boolean): Float64Array =>
    mean.map((_, c) => delays.find((_delay, k) => holds(k, c)) ?? NaN);
  return {
    lags,
    delays,
    autocorrelation,
    mutualInformation: information,
    firstZeroCrossing: first((k, c) => autocorrelation.get(k, c) <= 0),
    firstMinimum: first(
      (k, c) => k + 1 < lags.length && information.get(k + 1, c) > information.get(k, c),
    ),
  };
}
