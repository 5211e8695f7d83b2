import { asSignal, defineLive, type Live, withHistory } from "@sails/signal";
import { reshape, type TensorLike } from "@sails/tensor";
import { withDataset } from "../data/dataset";
import { densityWriter, newTable } from "../data/tables";
import { packChain } from "../inference/chain";
import { beginSteps, filterSteps, type StateProbabilities } from "../inference/table";
import { openModel } from "./open";
import type { HmmLike } from "./types";

/** A model's filter, fed with samples as they arrive. */
export interface LiveFilter {
  /**
   * Takes the next sample, `[channels]`, or the next few, `[channels, samples]`. Returns
   * `p(state | all samples so far)` as `[states]` or `[samples, states]`, and their log-likelihood.
   * A call that throws leaves the filter as it was.
   */
  update(samples: TensorLike): StateProbabilities;
}

/**
 * The filter of a model for live data, in constant memory. It remembers the lags of autoregressive
 * states, so the result does not depend on how the samples are cut into chunks.
 */
export function createLiveFilter(model: HmmLike): LiveFilter & Live<StateProbabilities> {
  const { emission, parameters, chain, states, channels } = openModel(model);
  const history = emission.history ?? 0;
  const packed = packChain(chain);
  let write: ReturnType<typeof densityWriter> | undefined;
  // A chunk is too short to estimate a scale from, so samples are not standardized.
  const units = { center: new Float64Array(channels), scale: new Float64Array(channels).fill(1) };
  return defineLive({
    kind: `hmm ${emission.name} ${states}`,
    delay: 0,
    channels,
    begin: () => [new Float64Array(channels * history).fill(NaN), beginSteps(packed)],
    step(chunk, [past, steps], { single }) {
      const [[, count], next] = [chunk.shape, past.slice()];
      asSignal(count > 0 ? chunk : [0], { allow: "missing" });
      const joined = withHistory(chunk, next);
      const table = newTable(history + count, states);
      if (count > 0) {
        withDataset(joined, { emission, channels, units }, (dataset) => {
          dataset.each((recording) => {
            (write ??= densityWriter(dataset, parameters))(recording, table);
          });
        });
      }
      const rows = table.data.subarray(history * states);
      const logLikelihood = filterSteps(packed, rows, steps);
      past.set(next);
      return { probabilities: reshape(rows, single ? [states] : [count, states]), logLikelihood };
    },
  });
}
