import { fitMvar, type MvarFit, type MvarMethod } from "@sails/mvar";
import { asSignal, type SignalLike } from "@sails/signal";
import { jackknife, type JackknifeOptions } from "@sails/stats";
import {
  asTensor,
  block,
  checkOptions,
  copyMatrix,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";

/** Options of {@link measureIntervals}. */
export interface MeasureIntervalOptions extends JackknifeOptions {
  /** The model's lags. */
  readonly order: number;
  /** The estimator. Default `"ols"`. */
  readonly method?: MvarMethod;
  /** Computes values that are never negative from a model, such as its generalized PDC. */
  readonly measure: (model: MvarFit) => TensorLike;
}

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
  checkOptions(options, "measureIntervals", [
    "order",
    "method",
    "measure",
    "blocks",
    "confidence",
    "onProgress",
    "abortSignal",
  ]);
  const { order, method, measure, blocks = 20, ...rest } = options;
  const { trials, channels } = asSignal(signal);
  const total = trials.reduce((sum, { shape }) => sum + shape[1], 0);
  const without = (missing: number): Tensor[] => {
    const [from, to] = [missing, missing + 1].map((edge) => Math.round((edge * total) / blocks));
    let offset = 0;
    return trials.flatMap((trial) => {
      const [start, end] = [offset, (offset += trial.shape[1])];
      if (end <= from || start >= to) return [trial];
      const parts = [
        [start, from],
        [to, end],
      ].filter(([first, last]) => last - first > order + 1);
      return parts.map(([first, last]) =>
        copyMatrix(block(trial, 0, first - start, channels, last - first)),
      );
    });
  };
  let result: Tensor | undefined;
  const roots = (kept: Int32Array): Tensor => {
    const missing = kept.findIndex((index, i) => index !== i);
    const { data, shape } = asTensor(
      measure(fitMvar(without(missing < 0 ? kept.length : missing), { order, method })),
    );
    if (result?.shape.join() !== shape.join()) result = zeros(shape);
    const into = result.data;
    for (let i = 0; i < data.length; i++) into[i] = Math.sqrt(data[i]);
    return result;
  };
  const { lower, upper } = jackknife(blocks, roots, rest);
  for (const { data } of [lower, upper])
    for (let i = 0; i < data.length; i++) data[i] = Math.max(0, data[i]) ** 2;
  return { lower, upper };
}
