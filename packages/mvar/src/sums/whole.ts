import { gram, type HeldSignal, type Tensor, zeros } from "@sails/tensor";
import { EdgeSums } from "./edge-sums";
import type { Recording } from "./recording";

/**
 * `Σ_trials v·vᵀ`, where block `i` of `v` is the standardised sample `i + 1` places before
 * `end(trial's length)`, for `i` below `maxLag`.
 */
function edgeProducts(
  { trials, mean, deviations }: Recording,
  maxLag: number,
  end: (length: number) => number,
): Tensor {
  const channels = mean.length;
  const edges = zeros([maxLag * channels, trials.length]);
  trials.forEach(({ shape, data }, trial) => {
    const last = end(shape[1]) - 1;
    for (let c = 0; c < channels; c++) {
      for (let i = 0; i < maxLag; i++) {
        const value = (data[c * shape[1] + last - i] - mean[c]) / deviations[c];
        edges.data[(i * channels + c) * trials.length + trial] = value;
      }
    }
  });
  return gram(edges);
}

/**
 * The moments of whole trials from their `maxLag + 1` lagged products, corrected by the few
 * samples at each end. Neither the design matrix nor a copy of the signal is made.
 */
export function wholeSums(recording: Recording, held: HeldSignal, maxLag: number): EdgeSums {
  const { trials } = recording;
  const channels = recording.mean.length;
  const sums = new EdgeSums(channels, maxLag);
  sums.epsilon = held.epsilon;
  sums.extent = {
    trials: trials.length,
    samples: trials.reduce((sum, { shape }) => sum + shape[1], 0),
  };
  const [head, tail] = [sums.head.data, sums.tail.data];
  const inner = maxLag * channels;
  const size = inner + channels;
  const products = held.laggedProducts(Array.from({ length: maxLag + 1 }, (_, lag) => lag)).data;
  for (let lag = 0, at = 0; lag <= maxLag; lag++) {
    for (let i = 0; i < channels; i++) {
      for (let j = lag * channels; j < (lag + 1) * channels; j++, at++) {
        tail[i * size + j] = tail[j * size + i] = products[at];
      }
    }
  }
  if (maxLag === 0) return sums;
  const diagonalStep = channels * (size + 1);
  const last = edgeProducts(recording, maxLag, (length) => length).data;
  for (let i = 0; i < inner; i++) {
    for (let j = 0, at = i * size; j < inner; j++, at++) {
      tail[at + diagonalStep] = tail[at] - last[i * inner + j];
    }
  }
  const first = edgeProducts(recording, maxLag, () => maxLag).data;
  for (let i = inner - 1; i >= 0; i--) {
    for (let j = 0, at = i * size; j < inner; j++, at++) {
      head[at] = head[at + diagonalStep] + first[i * inner + j];
    }
  }
  return sums;
}
