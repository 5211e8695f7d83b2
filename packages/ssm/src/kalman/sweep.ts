import { copyMatrix, SailsError, type Tensor, zeros } from "@sails/tensor";
import { forEachChunk, matrixOn } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { covarianceSmoother, smoothRun, type Span } from "./backward";
import { type Batch, ofMember } from "./batch";
import { areEpochs, type MeanTargets, sweepEpochs } from "./epochs";
import { drive, filterStretch, type Workspace } from "./forward";
import { findGaps, type Group } from "./gaps";
import { type Pool, withPool } from "./pool";
import { checkSchedule, type Node, type Run, Schedule, type Stretch } from "./schedule";

/** The outputs and callbacks of a sweep. Batch tables are reused, so callbacks must not keep them. */
export interface Visitor extends MeanTargets {
  /** Whether to run the smoother after the filter. */
  readonly smooth?: boolean;
  /** Zeroed arrays, one per trial, that receive each sample's squared whitened innovation. */
  readonly distances?: readonly Float64Array[];
  /** Receives the filter's covariances, once for each group. */
  readonly onRun?: (group: Group, run: Run) => void;
  /** Receives the smoother's covariances, once for each group, from last to first. */
  readonly onSpan?: (group: Group, span: Span) => void;
  /** Called when a stretch has been smoothed. */
  readonly onStretch?: (batch: Batch, stretch: Stretch) => void;
  /** Called when all the means of a batch are final. */
  readonly onBatch?: (batch: Batch) => void;
}

/** The size of a batch's table that fits the processor's cache. */
const TABLE_VALUES = 2 ** 17;
/** Even long trials are batched this many at a time, to amortize the call at each sample. */
const MIN_BATCH = 16;

function sweepBatch(
  work: Workspace,
  schedule: Schedule,
  group: Group,
  batch: Batch,
  { smooth, onRun, onSpan, onStretch, onBatch, ...targets }: Visitor,
): void {
  // Keep only the node before each block and replan it when smoothing, so that memory is bounded.
  const blocks: { start: number; length: number; from?: Node }[] = [];
  let planned: ReturnType<Schedule["plan"]> = { stretches: [] };
  drive(work, batch);
  forEachChunk(0, batch.samples, schedule.blockLength, (start, length) => {
    blocks.push({ start, length, from: planned.last });
    planned = schedule.plan(findGaps(group, start, length), planned.last);
    for (const stretch of planned.stretches) {
      filterStretch(work, batch, stretch);
      if (onRun) for (const run of stretch.runs) onRun(group, run);
    }
  });
  const { smoothed } = batch;
  if (smooth) {
    const states = smoothed.shape[1];
    smoothed.data.fill(0, batch.samples * batch.trials.length * states);
    const smoothCovariances =
      onSpan && covarianceSmoother(states, schedule.slack, onSpan.bind(undefined, group));
    blocks.reverse().forEach(({ start, length, from }, index) => {
      if (index > 0) planned = schedule.plan(findGaps(group, start, length), from);
      for (const stretch of planned.stretches.reverse()) {
        for (let i = stretch.runs.length - 1; i >= 0; i--) {
          smoothRun(batch, stretch.runs[i], work.second);
          smoothCovariances?.(stretch.runs[i]);
        }
        onStretch?.(batch, stretch);
      }
    });
  }
  for (const name of ["filtered", "smoothed"] as const) {
    const into = targets[name];
    if (into)
      batch.trials.forEach((trial, member) =>
        copyMatrix(ofMember(batch, batch[name], member), into[trial]),
      );
  }
  onBatch?.(batch);
}

/** Plans the single stretch of a group of epochs, and passes its covariances to the visitor. */
function planEpochs(schedule: Schedule, group: Group, { onRun, onSpan }: Visitor): Stretch {
  const [stretch] = schedule.plan(findGaps(group, 0, group.example.shape[1])).stretches;
  if (onRun) for (const run of stretch.runs) onRun(group, run);
  if (onSpan) {
    const states = stretch.observer.loadings.shape[1];
    stretch.runs
      .toReversed()
      .forEach(covarianceSmoother(states, schedule.slack, onSpan.bind(undefined, group)));
  }
  return stretch;
}

/** Each trial's log-likelihood. */
function sweepGroups(
  model: SsmModel,
  data: Dataset,
  groups: readonly Group[],
  visitor: Visitor,
  schedule: Schedule,
  take: Pool,
): Float64Array {
  const [channels, states] = model.C.shape;
  const logLikelihoods = new Float64Array(data.trials.length);
  const needsTables = visitor.distances ?? visitor.onStretch ?? visitor.onBatch;
  for (const group of groups) {
    const samples = group.example.shape[1];
    if (!needsTables && samples <= schedule.blockLength && areEpochs(model, data, group)) {
      const scores = sweepEpochs(model, data, group, planEpochs(schedule, group, visitor), visitor);
      group.trials.forEach((trial, member) => (logLikelihoods[trial] = scores[member]));
      continue;
    }
    const blockValues = Math.min(samples, schedule.blockLength) * Math.max(channels, states);
    const most = Math.max(MIN_BATCH, TABLE_VALUES / (samples * states));
    const even = Math.ceil(group.trials.length / Math.ceil(group.trials.length / most));
    for (let done = 0; done < group.trials.length;) {
      // Once the cache is full, take all remaining trials, or each batch would recompute the steps.
      const trials = group.trials.slice(done, schedule.overflowed ? undefined : done + even);
      const rows = (samples + 1) * trials.length;
      const table = (name: string): Tensor => matrixOn(take(name, rows * states), rows, states);
      const smoothed = visitor.smooth ? table("smoothed") : zeros([0, states]);
      const work = {
        model,
        data,
        logLikelihoods,
        distances: visitor.distances,
        first: take("first", blockValues * trials.length),
        second: take("second", blockValues * trials.length),
        single: take("single", blockValues),
      };
      const own = done === 0 ? visitor : { ...visitor, onRun: undefined, onSpan: undefined };
      const batch = { trials, samples, filtered: table("filtered"), smoothed };
      sweepBatch(work, schedule, group, batch, own);
      done += trials.length;
    }
  }
  return logLikelihoods;
}

/** Filters all trials, and smooths them if `visitor.smooth` is set. */
export function sweep(
  model: SsmModel,
  data: Dataset,
  groups: readonly Group[],
  visitor: Visitor = {},
  schedule = new Schedule(model, 0, visitor.smooth === true),
): { logLikelihood: number; trialLogLikelihoods: Float64Array } {
  checkSchedule(model.A.shape[0], groups);
  const logLikelihoods = withPool((take) =>
    sweepGroups(model, data, groups, visitor, schedule, take),
  );
  const logLikelihood = logLikelihoods.reduce((sum, value) => sum + value, 0);
  if (Number.isFinite(logLikelihood)) return { logLikelihood, trialLogLikelihoods: logLikelihoods };
  throw new SailsError(
    "NOT_FINITE",
    "The log-likelihood overflows. Check that the model is stable, and in the units of the signal.",
  );
}
