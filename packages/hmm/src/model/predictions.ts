import type { SignalLike } from "@sails/signal";
import { type Tensor, tensor, zeros } from "@sails/tensor";
import { eachGap } from "../data/dataset";
import { impossibleSample, type PackedChain, packChain } from "../inference/chain";
import { condition, predict } from "../inference/logarithmic";
import { argmax } from "../inference/recursions";
import { listTrials, mapTables, type OnePerTrial } from "./decode";
import { openModel } from "./open";
import type { HmmLike } from "./types";

/** One trial's predictions and likelihoods, in the form that `@sails/ssm-diagnostics` takes. */
export interface HmmPredictions {
  /** The one-step prediction `p(state_t | x_1 … x_{t−1})`, `[samples, states]`. */
  readonly state: Tensor;
  /**
   * `p(x_t | state)` divided by its row's maximum, `[samples, states]`. A missing sample is all
   * ones.
   */
  readonly likelihood: Tensor;
  /** `ln p(x_t | state)` in full, `[samples, states]`. A missing sample is all zeros. */
  readonly logLikelihood: Tensor;
  /**
   * The chance of a sample as unlikely as this one, given the past; NaN where it is missing. Exact
   * for distinct states, and too high where they overlap. Absent for an emission without a `tail`.
   */
  readonly pValues?: Float64Array;
}

type Tail = (state: number, logDensity: number) => number;

function predictTable(chain: PackedChain, logLikelihood: Tensor, tail?: Tail): HmmPredictions {
  const [samples, states] = logLikelihood.shape;
  const state = zeros([samples, states]);
  const likelihood = tensor(logLikelihood);
  const pValues = tail && new Float64Array(samples);
  const logs = logLikelihood.data;
  const logPrediction = chain.logInitial.slice();
  const filtered = new Float64Array(states);
  for (let t = 0, at = 0; t < samples; t++, at += states) {
    // Until it is written below, this row of `likelihood` is the filter's working memory.
    if (condition(logPrediction, likelihood.data, at, filtered) === -Infinity) {
      throw impossibleSample(t);
    }
    const best = argmax(filtered, 0, states);
    const joint = logPrediction[best] + logs[at + best];
    for (let k = 0; k < states; k++) {
      const probability = (state.data[at + k] = Math.exp(logPrediction[k]));
      if (pValues && probability > 0) {
        pValues[t] = Math.min(1, pValues[t] + probability * tail(k, joint - logPrediction[k]));
      }
    }
    predict(chain, logPrediction, likelihood.data, at, filtered);
    const top = logs[at + argmax(logs, at, states)];
    for (let k = 0; k < states; k++) likelihood.data[at + k] = Math.exp(logs[at + k] - top);
  }
  return { state, likelihood, logLikelihood, ...(pValues && { pValues }) };
}

/**
 * What the model expected before each sample, and what the sample then said. Pass the result to
 * `checkFit` of `@sails/ssm-diagnostics` to find where the model stops fitting. Several trials
 * give a list.
 *
 * With the prediction `π` and `m = max_k π_k p(x_t | k)`, the p-value is
 * `Σ_k π_k P(π_k p(X | k) ≤ m)` for `X` drawn from state `k`.
 */
export function hmmPredictions<Input extends SignalLike>(
  model: HmmLike,
  signal: Input,
): OnePerTrial<Input, HmmPredictions> {
  const open = openModel(model);
  const chain = packChain(open.chain);
  const tail = open.emission.tail?.(open.parameters);
  const results = mapTables(open, signal, (table, recording) => {
    const result = predictTable(chain, table, tail);
    eachGap(recording, open.emission.history ?? 0, (start, end) => {
      result.pValues?.fill(NaN, start, end);
    });
    return result;
  });
  return listTrials(...results) as OnePerTrial<Input, HmmPredictions>;
}
