import { defineLive, type Live } from "@sails/signal";
import {
  asTensor,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  chiSquaredSurvival,
  copyMatrix,
  gram,
  matmul,
  matmulInto,
  type Tensor,
  tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { covarianceFactor } from "../algebra/covariance";
import { columnsOf, matrixOn, range } from "../algebra/matrices";
import { createObserver, type Observer } from "../kalman/observer";
import { factorChange, hasSettled, type Step, takeStep } from "../kalman/step";
import { observationsOf } from "../model/data";
import { type SsmModel, ssmModel, type SsmParameters } from "../model/model";

/** Options of {@link createLiveKalman}. */
export interface LiveKalmanOptions {
  /** `u0`, `[initialInputs]`. Default `[1]`. */
  readonly initialInputs?: TensorLike;
  /** The forgetting factor of `meanSquares`, applied at each observed sample. Default 0.99. */
  readonly forgetting?: number;
}

/** What the filter makes of one chunk. */
export interface LiveKalmanStep {
  /** The mean of each state given the samples so far, `[states, samples]`. */
  readonly means: Tensor;
  /** The covariance of the last of them, `[states, states]`. */
  readonly covariance: Tensor;
  /** Each sample less its prediction, `[channels, samples]`; NaN where it is missing. */
  readonly innovations: Tensor;
  /** The χ² probability of an innovation as large as each sample's; NaN where all is missing. */
  readonly pValues: Float64Array;
  /** At each sample, the running mean of the squared whitened innovations. It is near 1 while the model fits. */
  readonly meanSquares: Float64Array;
  /** `ln p(all samples so far)`, in nats. */
  readonly logLikelihood: number;
}

/** The number of missing-channel patterns whose observation equations are cached. */
const MOST_OBSERVERS = 32;

const column = (data: Float64Array): Tensor => matrixOn(data, data.length, 1);
const sumOfSquares = (data: Float64Array): number =>
  data.reduce((sum, value) => sum + value * value, 0);

/** Returns the covariance update from a filtered factor (none at first), reusing a steady one. */
function stepper(model: SsmModel): (factor: Tensor | undefined, missing: string) => Step {
  const [noise, observers] = [covarianceFactor(model.Q), new Map<string, Observer>()];
  let last: { step: Step; change: number; steady: boolean } | undefined;
  return (factor, missing) => {
    const continues =
      last?.step.observer.missing === missing &&
      last.step.filtered.data.every((value, at) => value === factor?.data[at]);
    if (continues && last?.steady) return last.step;
    if (observers.size > MOST_OBSERVERS) observers.clear();
    const observer = observers.get(missing) ?? createObserver(model, missing);
    observers.set(missing, observer);
    const step = takeStep(
      model.A,
      factor ? noise : covarianceFactor(model.P0),
      factor ?? zeros(model.A.shape),
      observer,
    );
    const change = factorChange(step.filtered, step.previous, step.predicted);
    last = { step, change, steady: continues && hasSettled(change, last?.change ?? Infinity) };
    return step;
  };
}

/**
 * `kalmanFilter` for a stream, with each sample's innovation and a running goodness of fit. Any channel may be
 * missing at any sample. A model with inputs takes them with each chunk, as `update(chunk, { inputs })`.
 */
export function createLiveKalman(
  model: SsmParameters,
  options: LiveKalmanOptions = {},
): Live<LiveKalmanStep, { readonly inputs?: TensorLike }> {
  checkOptions(options, "createLiveKalman", ["initialInputs", "forgetting"]);
  const checked = ssmModel(model);
  const { A, B, B0 } = checked;
  const [[channels, states], inputCount] = [checked.C.shape, B?.shape[1] ?? 0];
  const forgetting = checkNumber(options.forgetting ?? 0.99, "forgetting", { above: 0, max: 1 });
  const initial = asTensor(options.initialInputs ?? [1], "initialInputs");
  checkShape(initial, "initialInputs", [B0.shape[1]]);
  checkFinite(initial, "initialInputs");
  const stepFrom = stepper(checked);
  return defineLive({
    kind: `kalman ${states} ${inputCount}`,
    delay: 0,
    channels,
    // The state is the next predicted mean, the filtered covariance factor, and the totals
    // [samples, log-likelihood, running sum of squares, its degrees of freedom].
    begin: () => [
      matmul(B0, column(initial.data)).data,
      new Float64Array(states * states),
      new Float64Array(4),
    ],
    step(
      { shape: [, count], data },
      [next, kept, totals],
      { single, options: { inputs: given } = {} },
    ) {
      const inputs =
        given && count > 0
          ? asTensor(given, "inputs")
          : zeros(single ? [0] : [count > 0 ? 0 : inputCount, count]);
      checkShape(inputs, "inputs", single ? [inputCount] : [inputCount, count]);
      checkFinite(inputs, "inputs");
      const [means, innovations] = [zeros([states, count]), zeros([channels, count])];
      const [pValues, meanSquares] = [new Float64Array(count), new Float64Array(count)];
      let [predicted, factor] = [tensor(column(next)), tensor(kept, A.shape)];
      let [samples, logLikelihood, squares, degrees] = totals;
      for (let t = 0; t < count; t++) {
        const input = columnsOf(matrixOn(inputs.data, inputCount, count), t, 1);
        const errors = observationsOf(checked, predicted, input).data.map((expected, c) =>
          Math.abs(data[c * count + t]) < 1e100 ? data[c * count + t] - expected : NaN,
        );
        const missing = String.fromCharCode(
          ...range(channels).filter((c) => Number.isNaN(errors[c])),
        );
        const { observer, gain, whitener, filtered, logScale } = stepFrom(
          samples++ > 0 ? factor : undefined,
          missing,
        );
        const present = column(errors.filter((error) => !Number.isNaN(error)));
        const projected = (
          observer.projection ? matmul(transposed(observer.projection), present) : present
        ).data;
        const seen = column(projected.subarray(0, observer.size));
        const distance =
          sumOfSquares(matmul(whitener, seen).data) +
          sumOfSquares(projected.subarray(observer.size));
        matmulInto(predicted, gain, seen, 1, 1);
        copyMatrix(predicted, columnsOf(means, t, 1));
        copyMatrix(column(errors), columnsOf(innovations, t, 1));
        logLikelihood += logScale - distance / 2;
        if (projected.length > 0)
          [squares, degrees] = [
            forgetting * squares + distance,
            forgetting * degrees + projected.length,
          ];
        pValues[t] = projected.length > 0 ? chiSquaredSurvival(distance, projected.length) : NaN;
        meanSquares[t] = squares / degrees;
        [predicted, factor] = [matmul(A, predicted), filtered];
        if (B) matmulInto(predicted, B, input, 1, 1);
      }
      // Save the state last, so that a call that throws leaves the filter unchanged.
      next.set(predicted.data);
      kept.set(factor.data);
      totals.set([samples, logLikelihood, squares, degrees]);
      return {
        means,
        covariance: samples > 0 ? gram(factor) : tensor(checked.P0),
        innovations,
        pValues,
        meanSquares,
        logLikelihood,
      };
    },
  });
}
