import { type Tensor, tensor, zeros } from "@sails/tensor";
import type { StateArrays } from "./emission";

export function mapArrays(arrays: StateArrays, map: (array: Tensor) => Tensor): StateArrays {
  return Object.fromEntries(Object.entries(arrays).map(([name, array]) => [name, map(array)]));
}

/** Adds `part` to `sum` in place, or starts a sum with a copy of it. */
export function accumulate(sum: StateArrays | undefined, part: StateArrays): StateArrays {
  if (!sum) return mapArrays(part, (array) => tensor(array));
  for (const [name, { data }] of Object.entries(part)) {
    const into = sum[name].data;
    for (let i = 0; i < data.length; i++) into[i] += data[i];
  }
  return sum;
}

/** The statistics of one state that holds all the weight. */
export function sumOverStates(statistics: StateArrays): StateArrays {
  return mapArrays(statistics, ({ shape, data }) => {
    const sum = zeros([1, ...shape.slice(1)]);
    const size = sum.data.length;
    for (let at = 0; at < data.length; at += size) {
      for (let i = 0; i < size; i++) sum.data[i] += data[at + i];
    }
    return sum;
  });
}

/** Adds `shares[state]` times the `pooled` statistics to each state's, in place. */
export function addPooled(
  statistics: StateArrays,
  pooled: StateArrays,
  shares: readonly number[],
): void {
  for (const [name, { data }] of Object.entries(pooled)) {
    shares.forEach((share, state) => {
      const into = statistics[name].pick(state).data;
      for (let i = 0; i < data.length; i++) into[i] += share * data[i];
    });
  }
}

/** The arrays of the listed states, in that order. */
export function pickStates(arrays: StateArrays, states: readonly number[]): StateArrays {
  return mapArrays(arrays, (array) => {
    const picked = zeros([states.length, ...array.shape.slice(1)]);
    states.forEach((state, k) => {
      picked.pick(k).data.set(array.pick(state).data);
    });
    return picked;
  });
}
