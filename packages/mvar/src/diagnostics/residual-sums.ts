import { block, copyMatrix, gram, type Tensor, withSignal, zeros } from "@sails/tensor";
import { maxLagOf, type MvarModel, range } from "../model/model";
import { standardResiduals } from "../model/prediction";
import type { Recording } from "../sums/recording";

/** How many residuals are held at a time. */
const BATCH_VALUES = 2 ** 20;

/** A run of residuals whose first `repeated` belong to the run before. */
export interface Run {
  readonly errors: Tensor;
  readonly repeated: number;
}

/** The output of an error `filter`, in batches of runs that overlap by `overlap` samples. */
export function* residualBatches(
  model: MvarModel,
  recording: Recording,
  filter: Tensor,
  overlap: number,
): Generator<Run[]> {
  const maxLag = maxLagOf(model);
  const capacity = Math.max(4 * (overlap + maxLag), Math.ceil(BATCH_VALUES / model.channels));
  let pieces: { samples: Tensor; repeated: number }[] = [];
  let held = 0;
  const flush = (): Run[] => {
    const trials = pieces.map(({ samples }) => samples);
    const errors = standardResiduals(model, { ...recording, trials }, filter);
    const runs = pieces.map(({ repeated }, i) => ({ errors: errors[i], repeated }));
    [pieces, held] = [[], 0];
    return runs;
  };
  for (const trial of recording.trials) {
    const count = trial.shape[1] - maxLag;
    for (let start = 0; start < count; start += capacity) {
      const repeated = Math.min(start, overlap);
      const length = Math.min(capacity, count - start) + repeated + maxLag;
      const part = block(trial, 0, start - repeated, model.channels, length);
      pieces.push({ samples: count <= capacity ? trial : copyMatrix(part), repeated });
      held += length;
      if (held >= capacity) yield flush();
    }
  }
  if (pieces.length > 0) yield flush();
}

/** Adds `Σ (e(t) − center)·(e(t − lag) − center)ᵀ` to `into`, `[lags from 0, rows, rows]`. */
export function addLaggedProducts(runs: readonly Run[], center: Float64Array, into: Tensor): void {
  const add = (trials: Tensor[], sign: number): void => {
    if (trials.length === 0) return;
    const lags = range(into.shape[0]);
    const { data } = withSignal(trials, { center }, (held) => held.laggedProducts(lags));
    for (let at = 0; at < data.length; at++) into.data[at] += sign * data[at];
  };
  add(
    runs.map(({ errors }) => errors),
    1,
  );
  const twice = runs.filter(({ repeated }) => repeated > 0);
  add(
    twice.map(({ errors, repeated }) => copyMatrix(block(errors, 0, 0, center.length, repeated))),
    -1,
  );
}

/** Sums over the residuals, in units of each channel's deviation. */
export interface ResidualSums {
  /** `Σ e·eᵀ`. */
  readonly products: Tensor;
  /** `Σ e`. */
  readonly totals: Float64Array;
  /** `Σ (e(t) − e(t − lag))²`, within trials. */
  readonly steps: Float64Array;
}

export function sumResiduals(
  model: MvarModel,
  recording: Recording,
  filter: Tensor,
  lag: number,
): ResidualSums {
  const { channels } = model;
  const products = zeros([channels, channels]);
  const [totals, steps] = [new Float64Array(channels), new Float64Array(channels)];
  for (const runs of residualBatches(model, recording, filter, lag)) {
    for (const { errors, repeated } of runs) {
      const { data, shape } = errors;
      for (let c = 0, row = 0; c < channels; c++, row += shape[1]) {
        const end = row + shape[1];
        let total = 0;
        let squares = 0;
        for (let at = row + repeated; at < end; at++) total += data[at];
        for (let at = row + lag; at < end; at++) {
          squares += (data[at] - data[at - lag]) * (data[at] - data[at - lag]);
        }
        totals[c] += total;
        steps[c] += squares;
      }
      const fresh = block(errors, 0, repeated, channels, shape[1] - repeated);
      gram(fresh).data.forEach((value, at) => (products.data[at] += value));
    }
  }
  return { products, totals, steps };
}
