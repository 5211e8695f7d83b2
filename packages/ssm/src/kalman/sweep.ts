import { copyMatrix, SailsError, type Tensor, zeros } from "@sails/tensor";
import { forEachChunk, matrixOn } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { covarianceSmoother, smoothRun, type Span } from "./backward";
import { type Batch, ofMember } from "./batch";
import { areEpochs, type MeanTargets, sweepEpochs } from "./epochs";
import { drive, filterStretch, type Workspace } from "./forward";
import { findGaps, type Group } from "./gaps";
import { checkSchedule, type Node, type Run, Schedule, type Stretch } from "./schedule";

/** What to take from a sweep. A batch's tables are reused, so nothing may keep them. */
export interface Visitor extends MeanTargets {
  /** Whether to run the smoother after the filter. */
  readonly smooth?: boolean;
  /** Zeros for each sample of each trial, which receive its squared whitened innovation. */
  readonly distances?: readonly Float64Array[];
  /** The filter's covariances, once for each group. */
  readonly onRun?: (group: Group, run: Run) => void;
  /** The smoother's covariances, once for each group, last to first. */
  readonly onSpan?: (group: Group, span: Span) => void;
  /** A stretch whose means are final. */
  readonly onStretch?: (batch: Batch, stretch: Stretch) => void;
  /** A batch whose means are final. */
  readonly onBatch?: (batch: Batch) => void;
}

/** Values in a batch's table that still stay in the processor's cache. */
const TABLE_VALUES = 2 ** 17;
/** Trials that make the product at each sample worth a call, however long they are. */
const MIN_BATCH = 16;

const REMEDY = "Pass fewer trials at a time, split the recording, or use fewer states.";

/** Hands out buffers by name, and keeps each for the next batch that it is large enough for. */
function createPool(): (name: string, size: number) => Float64Array {
  const buffers = new Map<string, Tensor>();
  return (name, size) => {
    let buffer = buffers.get(name);
    if (!buffer || buffer.data.length < size) buffers.set(name, (buffer = zeros([size], REMEDY)));
    return buffer.data;
  };
}

function sweepBatch(
  work: Workspace,
  schedule: Schedule,
  group: Group,
  batch: Batch,
  { smooth, onRun, onSpan, onStretch, onBatch, ...targets }: Visitor,
): void {
  // Only the node before each block is kept, so that memory does not grow with the gaps.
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

/** The one stretch of a group of epochs, whose covariances are shown to the visitor. */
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

/** Filters, and perhaps smooths, all trials. */
export function sweep(
  model: SsmModel,
  data: Dataset,
  groups: readonly Group[],
  visitor: Visitor = {},
  schedule = new Schedule(model),
): { logLikelihood: number; trialLogLikelihoods: Float64Array } {
  const [channels, states] = model.C.shape;
  checkSchedule(states, groups);
  const logLikelihoods = new Float64Array(data.trials.length);
  const take = createPool();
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
      // Steps that were not kept would be computed again for each further batch.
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
  const logLikelihood = logLikelihoods.reduce((sum, value) => sum + value, 0);
  if (Number.isFinite(logLikelihood)) return { logLikelihood, trialLogLikelihoods: logLikelihoods };
  throw new SailsError(
    "NOT_FINITE",
    "The log-likelihood overflows. Check that the model is stable, and in the units of the signal.",
  );
}
