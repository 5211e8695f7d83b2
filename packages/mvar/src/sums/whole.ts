import {
  block,
  copyMatrix,
  type HeldSignal,
  matmulInto,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { range } from "../model/model";
import { addScaled } from "../vectors";
import { EdgeSums, type Head, SMALLER_MODEL } from "./edge-sums";
import { type Recording, usableSamples } from "./recording";

/** Up to this many head samples, over all trials, are cheaper to keep than their sums. */
const FEW_SAMPLES = 48;

/** Writes the standardized `z(t − lag)` of a trial down one column, for each lag that it has. */
function writeColumn(
  { trials, mean, deviations }: Recording,
  trial: number,
  t: number,
  into: Tensor,
  column: number,
): void {
  const { shape, data } = trials[trial];
  const [channels, length] = shape;
  const width = into.shape[1];
  for (let lag = 0, to = column; lag <= t && to < into.data.length; lag++) {
    for (let c = 0; c < channels; c++, to += width) {
      into.data[to] = (data[c * length + t - lag] - mean[c]) / deviations[c];
    }
  }
}

/** `[maxLag·channels, trials]`: the `maxLag` samples of each trial before `end(its length)`. */
function edgeSamples(
  recording: Recording,
  maxLag: number,
  end: (length: number) => number,
): Tensor {
  const edges = zeros([maxLag * recording.mean.length, recording.trials.length]);
  recording.trials.forEach(({ shape }, trial) => {
    writeColumn(recording, trial, end(shape[1]) - 1, edges, trial);
  });
  return edges;
}

function tailOf(recording: Recording, products: Tensor): Tensor {
  const [lags, channels] = products.shape;
  const size = lags * channels;
  const inner = size - channels;
  const tail = zeros([size, size], SMALLER_MODEL);
  const { data } = tail;
  const last = edgeSamples(recording, lags - 1, (length) => length);
  matmulInto(block(tail, channels, channels, inner, inner), last, transposed(last), -1);
  for (let lag = 0; lag < lags; lag++) {
    copyMatrix(products.pick(lag), block(tail, 0, lag * channels, channels, channels));
    copyMatrix(transposed(products.pick(lag)), block(tail, lag * channels, 0, channels, channels));
  }
  const step = channels * (size + 1);
  for (let row = 0; row < inner * size; row += size)
    addScaled(data, row + step, data, row, inner, 1);
  return tail;
}

function headOf(recording: Recording, maxLag: number): Head {
  const channels = recording.mean.length;
  const trials = recording.trials.length;
  const inner = maxLag * channels;
  const size = inner + channels;
  if (maxLag * trials <= FEW_SAMPLES) {
    const samples = zeros([size, maxLag * trials]);
    for (let column = 0; column < maxLag * trials; column++) {
      writeColumn(recording, column % trials, Math.floor(column / trials), samples, column);
    }
    return { samples };
  }
  const sums = zeros([size, size], SMALLER_MODEL);
  const first = edgeSamples(recording, maxLag, () => maxLag);
  matmulInto(block(sums, 0, 0, inner, inner), first, transposed(first));
  const { data } = sums;
  const step = channels * (size + 1);
  for (let row = (inner - 1) * size; row >= 0; row -= size)
    addScaled(data, row, data, row + step, inner, 1);
  return { sums };
}

/**
 * The moments of whole trials from their `maxLag + 1` lagged products, corrected by the few
 * samples at each end. Neither the design matrix nor a copy of the signal is made.
 */
export function wholeSums(recording: Recording, held: HeldSignal, maxLag: number): EdgeSums {
  const { trials, mean } = recording;
  const extent = { trials: trials.length, samples: usableSamples(trials, 0) };
  const tail = tailOf(recording, held.laggedProducts(range(maxLag + 1)));
  const sums = new EdgeSums(mean.length, extent, headOf(recording, maxLag), tail);
  sums.epsilon = held.epsilon;
  return sums;
}
