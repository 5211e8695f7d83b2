import { asTensor, checkShape, reshape, type TensorLike, zeros } from "@sails/tensor";
import { withDataset } from "../data/dataset";
import { densityWriter, newTable } from "../data/tables";
import { createStepFilter, type StateProbabilities } from "../inference/table";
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
export function createLiveFilter(model: HmmLike): LiveFilter {
  const { emission, parameters, chain, states, channels } = openModel(model);
  const history = emission.history ?? 0;
  const filter = createStepFilter(chain);
  let past = zeros([channels, history]);
  past.data.fill(NaN);
  let write: ReturnType<typeof densityWriter> | undefined;
  // A few samples give no usable spread, so they are held in their own units.
  const units = { center: new Float64Array(channels), scale: new Float64Array(channels).fill(1) };
  return {
    update(samples) {
      const given = asTensor(samples, "samples");
      const single = given.shape.length === 1;
      checkShape(given, "samples", single ? [channels] : [channels, "samples"]);
      const count = given.data.length / channels;
      const joined = zeros([channels, history + count]);
      const next = zeros([channels, history]);
      for (let c = 0; c < channels; c++) {
        const { data } = joined.pick(c);
        data.set(past.pick(c).data);
        data.set(given.data.subarray(c * count, (c + 1) * count), history);
        next.pick(c).data.set(data.subarray(count));
      }
      const table = newTable(history + count, states);
      if (count > 0) {
        withDataset(joined, { emission, channels, units }, (dataset) => {
          dataset.each((recording) =>
            (write ??= densityWriter(dataset, parameters))(recording, table),
          );
        });
      }
      const rows = table.data.subarray(history * states);
      const result = filter.update(reshape(rows, single ? [states] : [count, states]));
      past = next;
      return result;
    },
  };
}
