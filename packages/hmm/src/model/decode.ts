import { asSignal, joinTrials, type PerTrial, type Signal, type SignalLike } from "@sails/signal";
import type { Tensor } from "@sails/tensor";
import { type Dataset, type Recording, withDataset } from "../data/dataset";
import { checkReiterable, type RecordingSource } from "../data/source";
import { densityWriter, newTable, sharedTables } from "../data/tables";
import { packChain } from "../inference/chain";
import { backward, bestPath, forward } from "../inference/recursions";
import type { StateProbabilities } from "../inference/table";
import { type ModelParts, type OpenModel, openModel } from "./open";
import type { HmmLike } from "./types";

/** A result that is not an array, for each trial: one for a single trial, else a list. */
export type OnePerTrial<Input, Result> = Input extends readonly (infer Item)[]
  ? Item extends number | ArrayLike<number>
    ? Result
    : Result[]
  : Result;

export function listTrials<Result>(
  { layout }: Pick<Signal, "layout">,
  results: Result[],
): Result | Result[] {
  return layout === "list" || layout === "stacked" ? results : results[0];
}

/** Calls `use` with each trial's log-likelihood table, which it may keep or overwrite. */
export function mapTables<Result>(
  model: OpenModel,
  signal: SignalLike,
  use: (table: Tensor, recording: Recording) => Result,
): [Signal, Result[]] {
  const checked = asSignal(signal, { allow: "any" });
  const results: Result[] = [];
  withDataset(checked.trials, model, (dataset) => {
    const write = densityWriter(dataset, model.parameters);
    dataset.each((recording) => {
      const table = newTable(recording.signal.shape[1], model.states);
      write(recording, table);
      results.push(use(table, recording));
    });
  });
  return [checked, results];
}

/** Joins `[samples, states]` tables. Unlike a signal, a table keeps both axes for a vector input. */
export const joinTables = (
  { layout }: Pick<Signal, "layout">,
  tables: Tensor[],
): Tensor | Tensor[] => joinTrials({ layout: layout === "vector" ? "single" : layout }, tables);

/**
 * `ln p(x_t | state)`, `[samples, states]`: the table that `forwardBackward`, `forwardFilter`,
 * `viterbiPath` and `samplePaths` take. A row is zero where the sample, or one of its lags, is NaN
 * on any channel or lies before the recording.
 */
export function stateLogLikelihoods<Input extends SignalLike>(
  model: HmmLike,
  signal: Input,
): PerTrial<Input> {
  return joinTables(...mapTables(openModel(model), signal, (table) => table)) as PerTrial<Input>;
}

/**
 * `p(state_t | the whole trial)`, `[samples, states]`, and the log-likelihood of all trials
 * (Rabiner 1989). A sample with a NaN on any channel is missing: its state follows from its
 * neighbors.
 */
export function posterior<Input extends SignalLike>(
  model: HmmLike,
  signal: Input,
): StateProbabilities<PerTrial<Input>> {
  const open = openModel(model);
  const chain = packChain(open.chain);
  const counts = new Float64Array(open.states ** 2);
  let logLikelihood = 0;
  const tables = mapTables(open, signal, (table) => {
    logLikelihood += forward(chain, table.data);
    backward(chain, table.data, counts);
    return table;
  });
  return { probabilities: joinTables(...tables) as PerTrial<Input>, logLikelihood };
}

/** The likeliest state path, `argmax p(path | trial)` (Viterbi 1967). Several trials give a list. */
export function viterbi<Input extends SignalLike>(
  model: HmmLike,
  signal: Input,
): OnePerTrial<Input, Int32Array> {
  const open = openModel(model);
  const chain = packChain(open.chain);
  const paths = mapTables(open, signal, (table) => bestPath(chain, table.data));
  return listTrials(...paths) as OnePerTrial<Input, Int32Array>;
}

export function scoreDataset(dataset: Dataset, model: ModelParts): number {
  const chain = packChain(model.chain);
  const write = densityWriter(dataset, model.parameters);
  const tableOf = sharedTables(dataset, chain.states);
  let logLikelihood = 0;
  dataset.each((recording) => {
    const table = tableOf(recording);
    write(recording, table);
    logLikelihood += forward(chain, table.data);
  });
  return logLikelihood;
}

/** `ln p(recordings | model)` in nats, by the forward recursion alone. */
export function hmmLogLikelihood(model: HmmLike, recordings: RecordingSource): number {
  const open = openModel(model);
  checkReiterable(recordings);
  return withDataset(recordings, open, (dataset) => scoreDataset(dataset, open));
}
