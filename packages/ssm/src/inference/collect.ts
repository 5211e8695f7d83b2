import type { Signal, SignalLike } from "@sails/signal";
import { checkMemory, gram, matmulInto, type Tensor, transposed, zeros } from "@sails/tensor";
import { columnsOf, rowsOf } from "../algebra/matrices";
import { type Batch, ofMember } from "../kalman/batch";
import { type Group, groupTrials } from "../kalman/gaps";
import {
  checkMatch,
  type Dataset,
  readDataset,
  type SsmInputs,
  withoutDirect,
} from "../model/data";
import { ssmModel, type SsmModel, type SsmParameters } from "../model/model";

/** A checked model with matching data, from which `D·u` has been subtracted. */
export interface Problem {
  readonly model: SsmModel;
  readonly data: Dataset;
  readonly groups: readonly Group[];
}

export function readProblem(model: SsmParameters, signal: SignalLike, options: SsmInputs): Problem {
  const checked = ssmModel(model);
  const data = readDataset(signal, options);
  checkMatch(checked, data);
  return { model: checked, data: withoutDirect(checked, data), groups: groupTrials(data) };
}

/** One output array per trial, and the same memory in the layout that the user gets. */
export interface Collected {
  readonly trials: readonly Tensor[];
  readonly result: Tensor | Tensor[];
}

const hasOneTrial = ({ layout }: Signal): boolean => layout === "single" || layout === "vector";

/** The one item where the signal came without a trial axis; else the list. */
export const listUnlessSingle = <Item>(signal: Signal, items: Item[]): Item | Item[] =>
  hasOneTrial(signal) ? items[0] : items;

/** One array of the shape `shapeOf(samples)` for each trial, laid out as the signal is. */
export function allocateTrials(signal: Signal, shapeOf: (samples: number) => number[]): Collected {
  const remedy = "Pass fewer trials at a time.";
  if (signal.layout === "stacked") {
    const result = zeros([signal.trials.length, ...shapeOf(signal.trials[0].shape[1])], remedy);
    return { trials: signal.trials.map((_, trial) => result.pick(trial)), result };
  }
  const trials = signal.trials.map(({ shape }) => zeros(shapeOf(shape[1]), remedy));
  return { trials, result: listUnlessSingle(signal, trials) };
}

/** One `[samples, states, states]` for each group, listed by trial. */
export function allocateCovariances({ model, data, groups }: Problem, remedy: string): Collected {
  const samples = groups.reduce((sum, { example }) => sum + example.shape[1], 0);
  checkMemory(samples * model.A.data.length, "A covariance for every sample", remedy);
  const trials = new Array<Tensor>(data.trials.length);
  for (const group of groups) {
    const shared = zeros([group.example.shape[1], ...model.A.shape], remedy);
    for (const trial of group.trials) trials[trial] = shared;
  }
  return { trials, result: listUnlessSingle(data, trials) };
}

/** Writes `matrix` at each of the samples. */
export function repeatMatrix(
  into: Tensor,
  { start, length }: { readonly start: number; readonly length: number },
  { data }: Tensor,
): void {
  const [first, end] = [start * data.length, (start + length) * data.length];
  into.data.set(data, first);
  for (let done = data.length; first + done < end; done *= 2) {
    into.data.copyWithin(first + done, first, Math.min(first + done, end - done));
  }
}

/** Writes `factor·factorᵀ` at each of the samples of a group. */
export function storeCovariance(
  into: Collected | undefined,
  group: Group,
  samples: { readonly start: number; readonly length: number },
  factor: Tensor,
): void {
  if (into) repeatMatrix(into.trials[group.trials[0]], samples, gram(factor));
}

/** Writes the one-step predictions of the batch's trial `member`, from `start`, to `into`. */
export function predictMeans(
  { model: { A, B, B0 }, data }: Problem,
  batch: Batch,
  member: number,
  into: Tensor,
  start = 0,
): void {
  const trial = batch.trials[member];
  const length = into.shape[1];
  matmulInto(into, A, ofMember(batch, batch.filtered, member, start - 1, length));
  const skip = Number(start === 0);
  const initial = transposed(rowsOf(data.initialInputs, trial, 1));
  if (skip) matmulInto(columnsOf(into, 0, 1), B0, initial);
  if (!B) return;
  const inputs = columnsOf(data.inputs[trial], start + skip - 1, length - skip);
  matmulInto(columnsOf(into, skip, length - skip), B, inputs, 1, 1);
}

/** Writes the one-step predictions of all the batch's trials. */
export function storePredictions(into: Collected, problem: Problem, batch: Batch): void {
  batch.trials.forEach((trial, member) => {
    predictMeans(problem, batch, member, into.trials[trial]);
  });
}
