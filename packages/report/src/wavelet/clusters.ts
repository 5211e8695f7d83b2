// Cluster tests over epochs: each condition against its baseline, and conditions against each other.
import { permutationTest } from "@sails/stats";
import { type ProgressOptions, reshape, type Tensor, tensor, type TensorLike } from "@sails/tensor";
import { channelNeighbors } from "../results/neighbors";
import type { Maps, WaveletArrays, WaveletCluster, WaveletComparison } from "./types";

/** Beyond this many conditions, their pairs are too many to test with any power. */
const MOST_COMPARED = 4;

export interface Tested {
  /** For each condition, the significant changes from its baseline. */
  readonly clusters: WaveletCluster[][];
  readonly comparisons: WaveletComparison[];
  /** For each condition, whether a change could have been found. */
  readonly testable: boolean[];
  readonly arrays: Pick<WaveletArrays, "clusterEdges" | "clusters" | "comparisonClusters">;
}

export function testEpochs(
  { cells, baseline }: Maps,
  arrays: WaveletArrays,
  options: ProgressOptions & { alpha: number; permutations: number; seed?: number | undefined },
): Tested {
  const { conditions, channels, frequencies, times, power, powerChange } = arrays;
  const { alpha, permutations, seed, onProgress, abortSignal } = options;
  const none = {
    clusters: conditions.map(() => []),
    comparisons: [],
    testable: conditions.map(() => false),
    arrays: {},
  };
  if (!cells || permutations === 0) return none;
  const { values, edges } = cells;
  const pairs =
    conditions.length > MOST_COMPARED
      ? []
      : conditions.flatMap((_, a) => conditions.slice(a + 1).map((_, i) => [a + 1 + i, a]));
  const tests = pairs.length + (baseline ? conditions.length : 0);
  const shape = values[0].shape.slice(1);
  const [bins, steps] = shape.slice(1);
  const adjacency = [channelNeighbors(channels), true, true];
  const step = times.data.length > 1 ? times.data[1] - times.data[0] : 0;
  const seconds = edges.map((edge) => times.data[0] + edge * step);
  const placeOf = (at: number): number[] => [
    Math.floor(at / (bins * steps)),
    Math.floor(at / steps) % bins,
    at % steps,
  ];
  /** A condition's mean power in a cell, over that of its baseline if it has one. */
  const levelAt = (condition: number, at: number): number => {
    const [channel, bin, cell] = placeOf(at);
    const course = (powerChange ?? power)
      .pick(condition, channel, bin)
      .data.subarray(edges[cell], edges[cell + 1]);
    return (
      course.reduce((sum, value) => sum + (powerChange ? 10 ** (value / 10) : value), 0) /
      course.length
    );
  };

  function run(data: TensorLike, groups: number[] | undefined, ratioAt: (at: number) => number) {
    const test = permutationTest(data, {
      groups,
      correction: "cluster",
      adjacency,
      permutations,
      seed,
      onProgress,
      abortSignal,
    });
    const labels = reshape(
      test.t.data.map((t) => (Number.isNaN(t) ? NaN : 0)),
      shape,
    );
    const clusters = test.clusters
      .filter(({ pValue }) => pValue * tests <= alpha)
      .map(({ mass, sign, pValue, indices, peak }, i): WaveletCluster => {
        for (const at of indices) labels.data[at] = i + 1;
        const places = Array.from(indices, placeOf);
        const [rows, own, spans] = [0, 1, 2].map((axis) =>
          [...new Set(places.map((place) => place[axis]))].sort((a, b) => a - b),
        );
        const [channel, bin, cell] = placeOf(peak);
        const mean =
          indices.reduce((sum, at) => sum + 10 * Math.log10(ratioAt(at)), 0) / indices.length;
        return {
          ...{ sign, mass, pValue: pValue * tests, decibels: mean },
          channels: rows.map((row) => channels[row]),
          frequencies: [frequencies.data[own[0]], frequencies.data[own[own.length - 1]]],
          times: [seconds[spans[0]], seconds[spans[spans.length - 1] + 1]],
          peak: {
            channel: channels[channel],
            frequency: frequencies.data[bin],
            time: (seconds[cell] + seconds[cell + 1]) / 2,
            t: test.t.data[peak],
          },
        };
      });
    return {
      clusters,
      labels,
      testable: tests <= alpha * test.permutations && labels.data.some((label) => label >= 0),
    };
  }

  const own = baseline
    ? values.map((data, condition) => run(data, undefined, (at) => levelAt(condition, at)))
    : [];
  const compared = pairs.map(([a, b]) => {
    const epochs = [a, b].flatMap((condition) =>
      Array.from({ length: values[condition].shape[0] }, (_, i) => values[condition].pick(i)),
    );
    const groups = epochs.map((_, i) => Number(i < values[a].shape[0]));
    return run(epochs, groups, (at) => levelAt(a, at) / levelAt(b, at));
  });
  const stacked = (list: readonly { labels: Tensor }[]): Tensor =>
    tensor(list.map(({ labels }) => labels));
  return {
    clusters: conditions.map((_, i) => own.at(i)?.clusters ?? []),
    testable: conditions.map((_, i) => own.at(i)?.testable ?? false),
    comparisons: compared.map(({ clusters, testable }, i) => ({
      condition: conditions[pairs[i][0]],
      reference: conditions[pairs[i][1]],
      testable,
      clusters,
    })),
    arrays: {
      ...(tests > 0 && { clusterEdges: tensor(seconds) }),
      ...(own.length > 0 && { clusters: stacked(own) }),
      ...(compared.length > 0 && { comparisonClusters: stacked(compared) }),
    },
  };
}
