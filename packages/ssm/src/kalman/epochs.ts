import {
  copyMatrix,
  passTrials,
  reshape,
  type Tensor,
  transposed,
  type TrialInput,
  type TrialPass,
  type TrialProduct,
} from "@sails/tensor";
import { columnsOf, diagonalOf, rescale } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import type { Group } from "./gaps";
import type { Stretch } from "./schedule";

/** Where each trial's means go, `[states, samples]`; what is absent is not kept. */
export interface MeanTargets {
  readonly filtered?: readonly Tensor[] | undefined;
  readonly smoothed?: readonly Tensor[] | undefined;
}

/** Above this mean square of the whitened signal, the shortcut's subtraction loses precision. */
const MOST_CANCELLED = 1e4;

/** Whether a group is many short trials without gaps, which {@link sweepEpochs} takes much faster. */
export function areEpochs(
  { C }: SsmModel,
  data: Dataset,
  { complete, trials, example }: Group,
): boolean {
  const [channels, states] = C.shape;
  const values = example.shape[1] * (2 * channels + 3 * states + data.inputCount);
  return complete && trials.length >= 8 && values <= 2 ** 17 && values * trials.length >= 2 ** 13;
}

const isDiagonal = ({ shape: [size], data }: Tensor): boolean =>
  data.every((value, at) => value === 0 || at % (size + 1) === 0);

/**
 * The means and log-likelihoods of a group of epochs, by the recursions of `filterStretch` and
 * `smoothRun` written as one pass.
 *
 * @param shortcut - With a diagonal `R`, get the sum of squares outside the span of the loadings as
 *   `‖whitened channels‖² − ‖z‖²`, which halves the cost of the projection.
 */
export function sweepEpochs(
  model: SsmModel,
  data: Dataset,
  group: Group,
  stretch: Stretch,
  targets: MeanTargets,
  shortcut = stretch.observer.projection !== undefined && isDiagonal(model.R),
): number[] {
  const { B, B0, R } = model;
  const [channels, states] = model.C.shape;
  const {
    runs,
    length: samples,
    observer: { size, projection, loadings, forecast },
  } = stretch;
  const own = (arrays: readonly Tensor[]): Tensor[] => group.trials.map((trial) => arrays[trial]);

  // Row offsets in the table. The channels' rows are reused for `e`, and then for the smoother's
  // correction.
  const projected = projection && !shortcut ? channels : size;
  const z = Math.max(channels, states);
  const [e, x, xi] = [0, z + Math.max(projected, states), z];
  const [initial, u] = [x + states, x + states + B0.shape[1]];
  const deviations = shortcut ? diagonalOf(R).map(Math.sqrt) : undefined;
  const inputs: TrialInput[] = [
    {
      row: projection ? 0 : z,
      trials: own(data.trials),
      center: model.mean?.data,
      scale: deviations?.map((value) => 1 / value),
    },
    {
      row: initial,
      trials: group.trials.map((trial) =>
        reshape(data.initialInputs.pick(trial), [B0.shape[1], 1]),
      ),
    },
    ...(B ? [{ row: u, trials: own(data.inputs) }] : []),
  ];
  const each = (
    make: (run: Stretch["runs"][number]) => TrialProduct,
    list = runs,
  ): TrialProduct[] => list.map((run) => ({ start: run.start, length: run.length, ...make(run) }));

  const steps: TrialPass["steps"][number][] = [];
  if (projection) {
    const matrix = rescale(
      copyMatrix(transposed(columnsOf(projection, 0, projected))),
      undefined,
      deviations,
    );
    steps.push({ matrix, from: 0, to: z });
    if (shortcut) steps.push({ row: 0, rows: channels }, { row: z, rows: size });
    else steps.push({ row: z + size, rows: channels - size });
  }
  if (B0.shape[1] > 0) steps.push({ matrix: B0, from: initial, to: x, length: 1 });
  if (B) steps.push({ matrix: B, from: u, to: x, start: 1, lag: 1 });
  steps.push(
    { matrix: loadings, from: x, to: z, length: B ? samples : 1, scale: -1, keep: 1 },
    ...each(({ step }) => ({ matrix: step.gain, from: z, to: x, keep: 1 })),
    ...each(({ step }) => ({ matrix: step.transition, from: x, to: x, lag: 1, keep: 1 })),
    { matrix: forecast, from: x, to: z, lag: 1, scale: -1, keep: 1 },
    ...each(({ step }) => ({ matrix: step.whitener, from: z, to: e })),
    { row: e, rows: size },
  );
  if (targets.smoothed) {
    // The step at sample t gives ξ(t − 1), so runs shift back by one. ξ is zero at the last sample.
    const before = ({ start, length }: Stretch["runs"][number]) => ({
      start: Math.max(start - 1, 0),
      length: length - Number(start === 0),
      lag: -1 as const,
    });
    steps.push(
      ...each((run) => ({ matrix: run.step.backGain, from: e, to: xi, ...before(run) })),
      { matrix: runs[0].step.backGain, from: e, to: xi, start: samples - 1, lag: -1 },
      ...each(
        (run) => ({ matrix: run.step.back, from: xi, to: xi, keep: 1, ...before(run) }),
        runs.toReversed(),
      ),
      ...each(({ step }) => ({ matrix: step.filtered, from: xi, to: e })),
    );
  }
  const outputs = [
    ...(targets.filtered ? [{ row: x, trials: own(targets.filtered) }] : []),
    ...(targets.smoothed ? [{ row: e, plus: x, trials: own(targets.smoothed) }] : []),
  ];
  const sums = passTrials({ shape: [u + data.inputCount, samples], inputs, steps, outputs });
  if (shortcut && sums.pick(0).data.some((sum) => sum > MOST_CANCELLED * channels * samples)) {
    return sweepEpochs(model, data, group, stretch, targets, false);
  }
  const constant = runs.reduce((sum, { step, length }) => sum + length * step.logScale, 0);
  const signs = shortcut ? [1, -1, 1] : projection ? [1, 1] : [1];
  return group.trials.map(
    (_, member) =>
      constant - 0.5 * signs.reduce((total, sign, i) => total + sign * sums.get(i, member), 0),
  );
}
