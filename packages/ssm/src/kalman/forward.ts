import { block, copyMatrix, matmulInto, type Tensor, transposed } from "@sails/tensor";
import { columnsOf, matrixOn, rowsOf } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { atSamples, type Batch, ofMember, recurse } from "./batch";
import type { Stretch } from "./schedule";

/** What the passes over the means share. */
export interface Workspace {
  readonly model: SsmModel;
  readonly data: Dataset;
  /** Each trial's log-likelihood, accumulated during the pass. */
  readonly logLikelihoods: Float64Array;
  /** If present, each trial's squared whitened innovation at each sample is added here. */
  readonly distances?: readonly Float64Array[];
  /** Scratch: `first` and `second` hold one block of the batch, `single` one block of a trial. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly single: Float64Array;
}

/** Copies the present channels of a stretch, less the model's mean, to the rows of `into`. */
export function gather(
  { mean }: SsmModel,
  trial: Tensor,
  { observer: { present }, start, length }: Omit<Stretch, "runs">,
  into: Float64Array,
): void {
  const [source, samples] = [trial.data, trial.shape[1]];
  for (let row = 0; row < present.length; row++) {
    const from = present[row] * samples + start;
    const to = row * length;
    const offset = mean ? mean.data[present[row]] : 0;
    for (let t = 0; t < length; t++) into[to + t] = source[from + t] - offset;
  }
}

/** Initializes the filtered table with the input terms: `B0·u0` at t = 0, then `B·u(t − 1)`. */
export function drive({ model: { B, B0 }, data }: Workspace, batch: Batch): void {
  const { filtered, samples } = batch;
  filtered.data.fill(0, 0, batch.trials.length * filtered.shape[1]);
  batch.trials.forEach((trial, member) => {
    const initial = transposed(rowsOf(data.initialInputs, trial, 1));
    matmulInto(ofMember(batch, filtered, member, 0, 1), B0, initial);
    if (!B) return;
    const inputs = columnsOf(data.inputs[trial], 0, samples - 1);
    matmulInto(ofMember(batch, filtered, member, 1, samples - 1), B, inputs);
  });
}

/** Adds `−½·Σ whitened²`, from `column` on, to the log-likelihoods. Rows are as in a `Batch`. */
function score(work: Workspace, batch: Batch, whitened: Tensor, column: number, start: number) {
  const { logLikelihoods, distances } = work;
  const { trials } = batch;
  const { data } = whitened;
  const [rows, width] = whitened.shape;
  for (let row = 0, member = 0, t = start; row < rows; row++) {
    let sum = 0;
    for (let at = row * width + column; at < (row + 1) * width; at++) sum += data[at] * data[at];
    logLikelihoods[trials[member]] -= 0.5 * sum;
    if (distances) distances[trials[member]][t] += sum;
    if (++member === trials.length) {
      member = 0;
      t++;
    }
  }
}

/** The projected observations of a stretch, with rows as in a table. */
function observe(work: Workspace, batch: Batch, stretch: Stretch): Tensor {
  const { model, data, first, single } = work;
  const { observer, start, length } = stretch;
  const [count, width] = [batch.trials.length, observer.present.length];
  const wide = matrixOn(first, length, count * width);
  const gathered = matrixOn(single, width, length);
  const inPlace = !model.mean && observer.missing === "";
  batch.trials.forEach((trial, member) => {
    if (!inPlace) gather(model, data.trials[trial], stretch, single);
    const rows = transposed(inPlace ? columnsOf(data.trials[trial], start, length) : gathered);
    const into = columnsOf(wide, member * width, width);
    if (observer.projection) matmulInto(into, rows, observer.projection);
    else copyMatrix(rows, into);
  });
  return matrixOn(first, length * count, width);
}

/**
 * Filters a stretch. Only the transition product is sequential; the other products are taken over a
 * whole run at once.
 */
export function filterStretch(work: Workspace, batch: Batch, stretch: Stretch): void {
  const { size, loadings, forecast, projection } = stretch.observer;
  const { filtered, smoothed, trials } = batch;
  const observed = observe(work, batch, stretch);
  if (projection) score(work, batch, observed, size, stretch.start);
  for (const { step, start, length } of stretch.runs) {
    const rows = length * trials.length;
    const z = block(observed, (start - stretch.start) * trials.length, 0, rows, size);
    const means = atSamples(batch, filtered, start, length);
    const driven = start === 0 || work.model.B !== undefined;
    if (driven) matmulInto(z, means, transposed(loadings), -1, 1);
    matmulInto(means, z, transposed(step.gain), 1, Number(driven));
    recurse(batch, filtered, step.transition, { start: start - 1, length, direction: 1 });

    matmulInto(z, atSamples(batch, filtered, start - 1, length), transposed(forecast), -1, 1);
    const innovations = matrixOn(work.second, rows, size);
    matmulInto(innovations, z, transposed(step.whitener));
    score(work, batch, innovations, 0, start);
    for (const trial of trials) work.logLikelihoods[trial] += length * step.logScale;
    if (smoothed.data.length > 0) {
      const before = atSamples(batch, smoothed, start - 1, length);
      matmulInto(before, innovations, transposed(step.backGain));
    }
  }
}
