// The `[samples, states]` tables of a recording: log-likelihoods in, state probabilities out.
import { reshape, SailsError, type Tensor, zeros } from "@sails/tensor";
import { isJoining, type JoinedData, type StateArrays } from "../emissions/emission";
import { accumulate } from "../emissions/statistics";
import { alone, type Batch, type Dataset, eachGap, type Recording } from "./dataset";

export const newTable = (samples: number, states: number): Tensor =>
  zeros([samples, states], "Split the recording into a list of shorter ones.");

const sliceRows = ({ shape: [, states], data }: Tensor, start: number, end: number): Tensor =>
  reshape(data.subarray(start * states, end * states), [end - start, states]);

const asBatch = (part: Recording | Batch): Batch => ("starts" in part ? part : alone(part));

/** Tables for one recording or batch after another, all in the memory of the longest. */
export function sharedTables(
  { longest }: Dataset,
  states: number,
): (part: Recording | Batch) => Tensor {
  const table = newTable(longest, states);
  return (part) => sliceRows(table, 0, asBatch(part).starts.at(-1) ?? 0);
}

/** Zeroes the rows of samples without a likelihood, and so all whose lags reach another recording. */
function clearGaps({ recordings, starts }: Batch, history: number, { shape, data }: Tensor): void {
  recordings.forEach((recording, i) => {
    eachGap(recording, history, (start, end) =>
      data.fill(0, (starts[i] + start) * shape[1], (starts[i] + end) * shape[1]),
    );
  });
}

/** Visits a batch whole if its emission allows, or else by recording, with the rows from `history` on. */
function eachPart(
  { emission }: Dataset,
  batch: Batch,
  table: Tensor,
  visit: (data: Recording & JoinedData, rows: Tensor) => void,
): void {
  const { recordings, starts } = batch;
  const trials = isJoining(emission) ? recordings.length : 1;
  for (let i = 0; i < recordings.length; i += trials) {
    const [start, end] = [starts[i] + (emission.history ?? 0), starts[i + trials]];
    if (end > start) visit({ ...recordings[i], trials }, sliceRows(table, start, end));
  }
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/**
 * A function that fills a batch's table with log-likelihoods, zero where there is none, and
 * returns the sum of the whole table.
 */
export function batchDensityWriter(
  dataset: Dataset,
  parameters: StateArrays,
): (batch: Batch, table: Tensor) => number {
  const { emission, units } = dataset;
  const write = emission.density(parameters, units);
  return (batch, table) => {
    const { shape, data } = table;
    eachPart(dataset, batch, table, write);
    clearGaps(batch, emission.history ?? 0, table);
    const sum = sumOf(data);
    if (sum < Infinity) return sum;
    const row = Math.floor(data.findIndex((value) => !(value < Infinity)) / shape[1]);
    const sample = row - (batch.starts.findLast((start) => start <= row) ?? 0);
    const message = `The ${emission.name} emission has no finite density at sample ${sample}.`;
    throw new SailsError("NOT_FINITE", message, { sample });
  };
}

/** The same for one recording after another. A batch is computed when its first one is asked for. */
export function densityWriter(
  dataset: Dataset,
  parameters: StateArrays,
): (recording: Recording, table: Tensor) => void {
  const write = batchDensityWriter(dataset, parameters);
  let tableOf: ReturnType<typeof sharedTables> | undefined;
  let written: Batch | undefined;
  return ({ batch, trial }, table) => {
    if (batch.recordings.length === 1) {
      write(batch, table);
      return;
    }
    const joined = (tableOf ??= sharedTables(dataset, table.shape[1]))(batch);
    if (written !== batch) write(batch, joined);
    written = batch;
    const i = trial - batch.recordings[0].trial;
    table.data.set(sliceRows(joined, batch.starts[i], batch.starts[i + 1]).data);
  };
}

/** The emission's statistics of a recording or batch. It zeroes the weights of samples that do not count. */
export function statisticsOf(
  dataset: Dataset,
  part: Recording | Batch,
  weights: Tensor,
): StateArrays | undefined {
  const [{ emission }, batch] = [dataset, asBatch(part)];
  clearGaps(batch, emission.history ?? 0, weights);
  let sum: StateArrays | undefined;
  eachPart(dataset, batch, weights, (data, rows) => {
    sum = accumulate(sum, emission.statistics(data, rows));
  });
  return sum;
}
