// Initial states from a labeling of the samples, by k-means clusters or by order in time.
import { matmul, matmulInto, type Random, type Tensor, transposed, zeros } from "@sails/tensor";
import type { Dataset, Recording } from "../data/dataset";
import { newTable, statisticsOf } from "../data/tables";
import type { DataUnits, StateArrays } from "../emissions/emission";
import { accumulate, addPooled, sumOverStates } from "../emissions/statistics";

const TRIES = 4;
const ROUNDS = 12;

/** Fits a state to each label, shrunk slightly toward the pooled data. */
export function fitLabels(
  dataset: Dataset,
  states: number,
  labelsOf: (recording: Recording) => ArrayLike<number>,
): StateArrays {
  const { emission, channels, units, samples } = dataset;
  let statistics: StateArrays | undefined;
  dataset.each((recording) => {
    const [labels, weights] = [labelsOf(recording), newTable(recording.signal.shape[1], states)];
    for (let t = 0; t < labels.length; t++)
      if (labels[t] >= 0) weights.data[t * states + labels[t]] = 1;
    const own = statisticsOf(dataset, recording, weights);
    if (own) statistics = accumulate(statistics, own);
  });
  const priorWeight = emission.freeParameters(channels) / channels / samples;
  addPooled(
    statistics ?? {},
    sumOverStates(statistics ?? {}),
    new Array<number>(states).fill(priorWeight),
  );
  return emission.maximize(statistics ?? {}, { ...units, priorWeight });
}

/** The standardized non-missing samples, each averaged with `reach` neighbors on either side. */
function pointsOf(
  { signal }: Recording,
  { center, scale }: DataUnits,
  reach: number,
): { points: Tensor; times: number[] } {
  const [channels, samples] = signal.shape;
  const times = [...new Array<number>(samples).keys()].filter((t) =>
    center.every((_, c) => !Number.isNaN(signal.data[c * samples + t])),
  );
  const points = zeros([times.length, channels]);
  times.forEach((_, i) => {
    const near = times.slice(Math.max(0, i - reach), i + reach + 1);
    for (let c = 0; c < channels; c++) {
      for (const t of near)
        points.data[i * channels + c] +=
          ((signal.data[c * samples + t] - center[c]) * scale[c]) / near.length;
    }
  });
  return { points, times };
}

/** Lloyd's algorithm from the seeds of k-means++ (Arthur and Vassilvitskii 2007). */
function kMeans(
  points: Tensor,
  states: number,
  random: Random,
): { labels: Int32Array; cost: number } {
  const [count, channels] = points.shape;
  const lengthOf = ({ data }: Tensor): number =>
    data.reduce((sum, value) => sum + value * value, 0);
  const lengths = Float64Array.from({ length: count }, (_, i) => lengthOf(points.pick(i)));
  const [centers, labels, distances] = [
    zeros([states, channels]),
    new Int32Array(count),
    lengths.map(() => 1),
  ];
  const assign = (used: number): number => {
    const products = matmul(points, transposed(centers)).data;
    distances.fill(Infinity);
    for (let k = 0; k < used; k++) {
      const own = lengthOf(centers.pick(k));
      for (let i = 0; i < count; i++) {
        const distance = Math.max(0, lengths[i] + own - 2 * products[i * states + k]);
        if (distance >= distances[i]) continue;
        distances[i] = distance;
        labels[i] = k;
      }
    }
    return distances.reduce((sum, distance) => sum + distance, 0);
  };
  let cost = count;
  for (let k = 0; k < states; k++) {
    let left = cost * random.uniform();
    centers.pick(k).data.set(
      points.pick(
        Math.max(
          0,
          distances.findIndex((distance) => (left -= distance) < 0),
        ),
      ).data,
    );
    cost = assign(k + 1);
  }
  for (let round = 0; round < ROUNDS; round++) {
    const [members, sizes] = [zeros([states, count]), new Float64Array(states)];
    for (const label of labels) sizes[label]++;
    labels.forEach((label, i) => (members.data[label * count + i] = 1 / sizes[label]));
    matmulInto(centers, members, points);
    cost = assign(states);
  }
  return { labels, cost };
}

/** The best of a few k-means runs; −1 at missing samples. Smoothing helps with long-lived states. */
export function clusterLabels(
  recording: Recording,
  units: DataUnits,
  states: number,
  reach: number,
  random: Random,
): Int32Array {
  const { points, times } = pointsOf(recording, units, reach);
  const result = new Int32Array(recording.signal.shape[1]).fill(-1);
  if (times.length === 0) return result;
  const { labels } = Array.from({ length: TRIES }, () => kMeans(points, states, random)).reduce(
    (best, next) => (next.cost < best.cost ? next : best),
  );
  times.forEach((t, i) => (result[t] = labels[i]));
  return result;
}

/** Labels each recording as `states` consecutive parts, of equal or `random` lengths. */
export function orderedLabels(
  states: number,
  random?: Random,
): (recording: Recording) => Int32Array {
  let total = 0;
  const ends = Array.from({ length: states }, () => (total += 0.2 + (random?.uniform() ?? 0)));
  return ({
    signal: {
      shape: [, samples],
    },
  }) =>
    Int32Array.from({ length: samples }, (_, t) =>
      ends.findIndex((end) => t / samples < end / total),
    );
}
