import { asSignal, type SignalLike } from "@sails/signal";
import { checkNumber, checkOptions, matmul, reshape, type Tensor, zeros } from "@sails/tensor";
import { range } from "../model/model";
import { pinkNoiseWeights } from "../model/roots";
import { checkVarying } from "../sums/rank";
import { summarize } from "../sums/recording";
import { dot } from "../vectors";
import { fitMvar } from "./fit";
import { ORDER_RULE, type Regression } from "./options";
import type { MvarFit } from "./result";

/** Options of {@link fitPinkNoise}. */
export interface PinkNoiseFitOptions {
  /** The number of lags; more carry the slope to lower frequencies. Default 24. */
  readonly order?: number;
}

/** Each channel as `1/f^α` noise. */
export interface PinkNoiseFit {
  /** Each channel's `α`, from −2 to 2. */
  readonly exponents: Float64Array;
  /** The model of those exponents, with no links between channels. */
  readonly model: MvarFit;
}

/** The least-squares exponent, found by grid search with successive refinement. */
function bestExponent({ gram, cross, lags }: Regression): number {
  const misfit = (exponent: number): number => {
    const weights = pinkNoiseWeights(exponent, lags.length);
    const terms = matmul(weights, gram).data.map((value, k) => value - 2 * cross.data[k]);
    return dot(terms, 0, weights.data, 0, lags.length);
  };
  let best = 0;
  for (let step = 0.1; step > 5e-7; step /= 10) {
    const grid = range(41, -20).map((k) => Math.max(-2, Math.min(2, best + k * step)));
    const misfits = grid.map(misfit);
    best = grid[misfits.indexOf(Math.min(...misfits))];
  }
  return best;
}

/**
 * Fits each channel by least squares with the coefficients of {@link pinkNoiseRoots}, whose one
 * parameter is the exponent of `1/f^α` (Kasdin 1995). It is a background without rhythms, against
 * which to judge a free fit; strong rhythms bias it.
 */
export function fitPinkNoise(signal: SignalLike, options: PinkNoiseFitOptions = {}): PinkNoiseFit {
  checkOptions(options, "fitPinkNoise", ["order"]);
  const order = checkNumber(options.order ?? 24, "order", ORDER_RULE);
  const checked = asSignal(signal, { allow: "any" });
  const { trials, channels } = checked;
  checkVarying(summarize(checked));
  const exponents = new Float64Array(channels);
  const coefficients = zeros([order, channels, channels]);
  for (let c = 0; c < channels; c++) {
    const solver = (regression: Regression): Tensor => {
      exponents[c] = bestExponent(regression);
      return pinkNoiseWeights(exponents[c], order);
    };
    const own = trials.map((trial) => reshape(trial.pick(c), [1, trial.shape[1]]));
    fitMvar(own, { order, solver }).coefficients.data.forEach((value, k) => {
      coefficients.data[(k * channels + c) * channels + c] = value;
    });
  }
  return { exponents, model: fitMvar(trials, { order, estimator: () => ({ coefficients }) }) };
}
