// The `[samples, states]` tables of a recording: log-likelihoods in, state probabilities out.
import { reshape, SailsError, type Tensor, zeros } from "@sails/tensor";
import type { StateArrays } from "../emissions/emission";
import { type Dataset, eachGap, type Recording } from "./dataset";

export const newTable = (samples: number, states: number): Tensor =>
  zeros([samples, states], "Split the recording into a list of shorter ones.");

/** Tables for one recording after another, all in the memory of the longest. */
export function sharedTables(
  { lengths }: Dataset,
  states: number,
): (recording: Recording) => Tensor {
  const { data } = newTable(
    lengths.reduce((a, b) => Math.max(a, b)),
    states,
  );
  return ({ signal: { shape } }) =>
    reshape(data.subarray(0, shape[1] * states), [shape[1], states]);
}

/** Zeroes the rows of samples without a likelihood, and returns the rows from `history` on. */
function clearGaps(recording: Recording, history: number, table: Tensor): Tensor | undefined {
  const [samples, states] = table.shape;
  eachGap(recording, history, (start, end) => table.data.fill(0, start * states, end * states));
  return samples > history ? rowsFrom(table, history) : undefined;
}

const rowsFrom = ({ shape: [samples, states], data }: Tensor, start: number): Tensor =>
  reshape(data.subarray(start * states), [samples - start, states]);

/**
 * A function that fills a recording's table with log-likelihoods, zero where there is none, and
 * returns the sum of the whole table.
 */
export function densityWriter(
  { emission, units }: Dataset,
  parameters: StateArrays,
): (recording: Recording, table: Tensor) => number {
  const write = emission.density(parameters, units);
  const history = emission.history ?? 0;
  return (recording, table) => {
    const { shape, data } = table;
    if (shape[0] > history) write(recording, rowsFrom(table, history));
    clearGaps(recording, history, table);
    let sum = 0;
    for (let i = 0; i < data.length; i++) sum += data[i];
    if (sum < Infinity) return sum;
    const sample = Math.floor(data.findIndex((value) => !(value < Infinity)) / shape[1]);
    const message = `The ${emission.name} emission has no finite density at sample ${sample}.`;
    throw new SailsError("NOT_FINITE", message, { sample });
  };
}

/** The emission's statistics of one recording. It zeroes the weights of samples that do not count. */
export function statisticsOf(
  { emission }: Dataset,
  recording: Recording,
  weights: Tensor,
): StateArrays | undefined {
  const rows = clearGaps(recording, emission.history ?? 0, weights);
  return rows && emission.statistics(recording, rows);
}
