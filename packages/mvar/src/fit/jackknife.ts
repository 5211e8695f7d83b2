import { asSignal, type SignalLike } from "@sails/signal";
import {
  announce,
  block,
  checkNumber,
  checkOptions,
  cholesky,
  copyMatrix,
  matmulInto,
  type ProgressOptions,
  reshape,
  type Tensor,
  transposed,
  withSignal,
  zeros,
} from "@sails/tensor";
import { range } from "../model/model";
import { gainOfFactor, isAccurate } from "../sums/precision";
import { addSums, type Recording, summarize, usableSamples } from "../sums/recording";
import { wholeSums } from "../sums/whole";
import { addScaled, reciprocals, scaleInPlace } from "../vectors";
import { checkPlan, fitMvar } from "./fit";
import { ordinaryEstimate } from "./least-squares";
import { type FitPlan, type MvarMethod, planFit } from "./options";
import { type MvarFit, toFit } from "./result";

/** Options of {@link jackknifeFits}. */
export interface JackknifeFitOptions extends ProgressOptions {
  /** The model's lags. */
  readonly order: number;
  /** The estimator. Default `"ols"`. */
  readonly method?: MvarMethod;
  /** How many runs of consecutive samples to leave out in turn. Default 20. */
  readonly blocks?: number;
}

/** The samples `[first, end)` of a trial. */
type Part = readonly [trial: Tensor, first: number, end: number];

const cut = ([trial, first, end]: Part): Tensor =>
  end - first === trial.shape[1]
    ? trial
    : copyMatrix(block(trial, 0, first, trial.shape[0], end - first));

/**
 * What is `kept` without the samples `[from, to)` of all trials in a row, and what is `lost`: the
 * samples that are not kept, and `unpredicted`, the parts that hold the equations which go with them.
 */
function split(trials: readonly Tensor[], order: number, from: number, to: number) {
  const [kept, lost, unpredicted]: Part[][] = [[], [], []];
  let offset = 0;
  for (const trial of trials) {
    const length = trial.shape[1];
    const [before, after] = [from - offset, to - offset];
    offset += length;
    if (before >= length || after <= 0) {
      kept.push([trial, 0, length]);
      continue;
    }
    const first = before > order + 1 ? before : 0;
    const end = length - after > order + 1 ? after : length;
    if (first > 0) kept.push([trial, 0, first]);
    if (end < length) kept.push([trial, end, length]);
    lost.push([trial, first, end]);
    unpredicted.push([trial, Math.max(0, first - order), Math.min(length, end + order)]);
  }
  return { kept, lost, unpredicted };
}

/** `Σ z(t − lag)` for each lag and channel, over the samples of the parts that have all those lags. */
function laggedSums(
  { mean, deviations }: Recording,
  parts: readonly Part[],
  lags: number[],
): Float64Array {
  const [channels, longest] = [mean.length, Math.max(...lags)];
  const [result, sums] = [new Float64Array(lags.length * channels), new Float64Array(2)];
  const byLag = new Float64Array(longest + 1);
  for (const [{ data, shape }, first, end] of parts) {
    if (end - first <= longest) continue;
    for (let c = 0; c < channels; c++) {
      const [start, stop] = [c * shape[1] + first + longest, c * shape[1] + end];
      addSums(data.subarray(start, stop), 0, stop - start, mean[c], sums.fill(0));
      byLag[0] = sums[0];
      for (let lag = 1; lag <= longest; lag++)
        byLag[lag] = byLag[lag - 1] + (data[start - lag] - data[stop - lag]);
      lags.forEach((lag, k) => (result[k * channels + c] += byLag[lag] / deviations[c]));
    }
  }
  return result;
}

/** `Σ s·sᵀ` and `Σ s` over some parts, where `s` stacks the regressors and then the targets. */
function sumsOver(whole: Recording, parts: readonly Part[], order: number) {
  const lags = [...range(order, 1), 0];
  const trials = parts.filter(([, first, end]) => end - first > order).map(cut);
  const standard = {
    center: whole.mean,
    scale: reciprocals(whole.deviations),
    precision: "float64",
  } as const;
  const size = lags.length * whole.mean.length;
  const moments =
    trials.length === 0
      ? zeros([size, size])
      : withSignal(trials, standard, (held) =>
          wholeSums({ ...whole, trials }, held, order).moments(lags),
        );
  return { moments, sums: laggedSums(whole, parts, lags), samples: usableSamples(trials, order) };
}

/** Stability costs more than the fit, and most measures never ask, so it is tested on first use. */
function withLateStability(make: (tested: boolean) => MvarFit): MvarFit {
  let tested: MvarFit | undefined;
  const late = (["stable", "notes", "noteDetails"] as const).map(
    (key) => [key, { get: () => (tested ??= make(true))[key] }] as const,
  );
  return Object.defineProperties(make(false), Object.fromEntries(late));
}

/**
 * Gives a function that fits by least squares from the whole recording's sums less those of some
 * parts. It returns undefined where that difference has too few digits left.
 */
function downdater(whole: Recording, plan: FitPlan) {
  const [order, channels] = [plan.lags.length, whole.mean.length];
  const all = sumsOver(
    whole,
    whole.trials.map((trial) => [trial, 0, trial.shape[1]]),
    order,
  );
  const size = all.sums.length;
  return ({ lost, unpredicted }: ReturnType<typeof split>): MvarFit | undefined => {
    const { moments, sums, samples: removed } = sumsOver(whole, unpredicted, order);
    const samples = all.samples - removed;
    if (samples < size) return undefined;
    const [{ data }, { data: totals }] = [moments, all.moments];
    scaleInPlace(data, -1);
    addScaled(data, 0, totals, 0, data.length, 1);

    // The kept samples have the mean δ, and Σ (s − δ)(s − δ)ᵀ = Σ s·sᵀ − δ·vᵀ − v·δᵀ with v = Σ s − N·δ/2.
    const count = lost.reduce(
      (rest, [, first, end]) => rest - (end - first),
      usableSamples(whole.trials, 0),
    );
    const shift = laggedSums(whole, lost, [0]).map((sum) => -sum / count);
    const delta = sums.map((_, i) => shift[i % channels]);
    const v = sums.map((sum, i) => all.sums[i] - sum - (samples * delta[i]) / 2);
    const [left, right] = [
      [...delta, ...v],
      [...v, ...delta],
    ].map((pair) => reshape(Float64Array.from(pair), [2, size]));
    matmulInto(moments, transposed(left), right, -1, 1);

    let cancellation = 1;
    for (let at = 0; at < data.length; at += size + 1)
      cancellation = Math.max(cancellation, totals[at] / data[at]);
    const lower = cholesky(moments);
    // The margin keeps channels that are nearly dependent for the checks of a plain fit.
    if (!lower || !isAccurate(100 * cancellation * gainOfFactor(lower), Number.EPSILON))
      return undefined;
    const { weights, covariance } = ordinaryEstimate({
      lower,
      channels,
      samples,
      noiseFree: false,
    });
    const mean = whole.mean.map((value, c) => value + shift[c] * whole.deviations[c]);
    return withLateStability((tested) => {
      const estimate = tested ? { weights } : { weights, stable: true as const };
      return toFit({ estimate, covariance, samples }, { ...whole, mean }, plan, [], tested);
    });
  };
}

/**
 * The fits of a block jackknife: each leaves out one of `blocks` runs of consecutive samples, counted
 * through all trials. No lag crosses the gap. Least-squares fits come from the whole signal's sums
 * less the block's, so together they cost about two passes over the samples.
 */
export function jackknifeFits(signal: SignalLike, options: JackknifeFitOptions): MvarFit[] {
  checkOptions(options, "jackknifeFits", [
    "order",
    "method",
    "blocks",
    "onProgress",
    "abortSignal",
  ]);
  const { order, method } = options;
  const plan = planFit({ order, method }, "jackknifeFits");
  const checked = asSignal(signal);
  const { trials, samples } = checked;
  const blocks = checkNumber(options.blocks ?? 20, "blocks", {
    integer: true,
    min: 2,
    max: samples,
  });
  checkPlan(trials, plan);
  const whole = summarize(checked);
  const quick =
    plan.method === "ols" &&
    whole.flat.length === 0 &&
    trials.every(({ shape }) => shape[1] > order);
  const downdate = quick ? downdater(whole, plan) : undefined;
  return Array.from({ length: blocks }, (_, missing) => {
    announce(options, "Estimating intervals", missing, blocks);
    const [from, to] = [missing, missing + 1].map((edge) => Math.round((edge * samples) / blocks));
    const parts = split(trials, order, from, to);
    return downdate?.(parts) ?? fitMvar(parts.kept.map(cut), { order, method });
  });
}
