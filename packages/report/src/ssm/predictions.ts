import { ssmPredictions, type SsmPredictions } from "@sails/ssm";
import type { Tensor } from "@sails/tensor";
import { cut, modelData, type Trial } from "./data";
import type { SavedSsm } from "./model-file";

/** The number of covariance entries to hold at a time: about 16 MB. */
const MOST_VALUES = 2 ** 21;

/**
 * A trial's one-step predictions in consecutive parts, so that memory does not grow with its
 * length. Parts overlap by one sample, whose prediction is the next part's initial state, so they
 * are exact.
 */
export function* predictInParts(
  saved: SavedSsm,
  trial: Trial,
): Generator<[start: number, part: SsmPredictions]> {
  const data = modelData(saved, [trial]);
  const [signal, inputs] = [data.signal[0], data.inputs?.[0]];
  const size = Math.max(64, Math.floor(MOST_VALUES / saved.model.A.data.length));
  let [model, initialInputs] = [saved.model, data.initialInputs.pick(0).data];
  for (let start = 0; ; start += size - 1) {
    const end = Math.min(start + size, signal.shape[1]);
    const own = (array: Tensor): Tensor => cut(array, start, end);
    const part = ssmPredictions(model, own(signal), {
      inputs: inputs && own(inputs),
      initialInputs,
    }) as SsmPredictions;
    yield [start, part];
    if (end === signal.shape[1]) return;
    const { means, covariances } = part.state;
    model = { ...model, B0: cut(means, size - 1, size), P0: covariances.pick(size - 1) };
    initialInputs = Float64Array.of(1);
  }
}
