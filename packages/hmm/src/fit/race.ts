// Every start gets a short trial run, in parallel where possible, and the best is fitted to the
// end.
import {
  announce,
  checkAborted,
  createRandom,
  type Steps,
  type Tensor,
  yieldJobs,
} from "@sails/tensor";
import { type Dataset, type DatasetOptions, withDataset } from "../data/dataset";
import { isStreamed, MOST_COPIED, type RecordingSource, trialsOf } from "../data/source";
import { sharedTables } from "../data/tables";
import type { ModelParts } from "../model/open";
import { toCheckpoint } from "./checkpoint";
import type { Problem } from "./em";
import { type FitHmmOptions, type FitSettings, fitSettings } from "./options";
import { isFinished, newRun, type Run, step } from "./run";
import { startOf } from "./start";
import { sampledObjective, warmUp } from "./stochastic";

const ORIGIN = { base: import.meta.url, file: "sails-hmm-jobs.js", name: "tryStart" };

export const readingOf = ({ family, init, omitArtifacts }: FitSettings): DatasetOptions => ({
  emission: family.emission,
  channels: init?.channels,
  omitArtifacts,
});

const trialLength = ({ trialIterations, maxIterations }: FitSettings): number =>
  Math.min(trialIterations, maxIterations);

const problemOf = (dataset: Dataset, { regularization, states }: FitSettings): Problem => ({
  dataset,
  regularization,
  tableOf: sharedTables(dataset, states),
});

/** Returns a function that advances `runs[i]` through its trial run, or to the end of the fit. */
function runner(
  runs: Run[],
  problem: Problem,
  settings: FitSettings,
  options: FitHmmOptions,
): (i: number, isTrial: boolean) => Run {
  const { init, restarts, maxIterations } = settings;
  const { dataset } = problem;
  const minGain = settings.tolerance * dataset.samples;
  const { batchSamples, trialIterations: updates } = settings;
  const begin = (i: number): ModelParts => {
    const start = init ?? startOf(problem, settings, settings.firstRestart + i);
    if (batchSamples === undefined) return start;
    return warmUp(
      problem,
      start,
      { updates, batchSamples },
      createRandom(settings.seed + 1, settings.firstRestart + i),
      (done) => {
        announce(options, "Trying starts", i * updates + done, restarts * updates);
      },
    );
  };
  return (i, isTrial) => {
    const limit = isTrial ? trialLength(settings) : maxIterations;
    const [stage, before, total] = isTrial
      ? ["Trying starts", i * limit, restarts * limit]
      : ["Fitting states", 0, limit];
    checkAborted(options.abortSignal);
    runs[i] ??= newRun(begin(i));
    // In stochastic EM the trial run is the batch updates that `begin` has just made.
    if (isTrial && batchSamples !== undefined) {
      options.onCheckpoint?.(toCheckpoint(runs, dataset, settings));
      return runs[i];
    }
    while (!isFinished(runs[i], limit, minGain)) {
      checkAborted(options.abortSignal);
      const { iterations } = runs[i];
      runs[i] = step(problem, runs[i], limit, minGain);
      options.onCheckpoint?.(toCheckpoint(runs, dataset, settings));
      if (runs[i].iterations === iterations) continue;
      options.onProgress?.({ stage, completed: before + runs[i].iterations, total });
    }
    return runs[i];
  };
}

/** The job that runs one start's trial on a worker thread. */
export function tryStart({
  trials,
  options,
}: {
  trials: Tensor[];
  options: FitHmmOptions;
}): (i: number) => Run {
  const settings = fitSettings(options);
  return (i) =>
    withDataset(trials, readingOf(settings), (dataset) =>
      runner([], problemOf(dataset, settings), settings, options)(i, true),
    );
}

/** Fills `runs`, and returns the index of the best. */
export function* race(
  runs: Run[],
  dataset: Dataset,
  settings: FitSettings,
  options: FitHmmOptions,
  recordings: RecordingSource,
): Steps<number> {
  const problem = problemOf(dataset, settings);
  const advance = runner(runs, problem, settings, options);
  // A checkpoint lists the starts in order, and a user's own emission cannot be sent to a thread.
  const canShare =
    !options.onCheckpoint &&
    !options.resume &&
    !settings.init &&
    typeof options.emission !== "object" &&
    !isStreamed(recordings) &&
    dataset.samples * dataset.channels <= MOST_COPIED;
  const merit = ({ model, objectives, iterations }: Run): number => {
    if (settings.batchSamples === undefined)
      return objectives[Math.min(trialLength(settings), iterations)];
    // In a resumed fit, the start that has had full passes is the one that won.
    return iterations > 0 ? Infinity : sampledObjective(problem, model, settings.batchSamples);
  };
  const merits: number[] = [];
  let best = 0;
  yield* yieldJobs({
    job: () => (i: number) => advance(i, true),
    ...(canShare && { origin: ORIGIN }),
    shared: canShare && {
      trials: [...trialsOf(recordings)],
      options: { ...options, heldOut: undefined, onProgress: undefined, abortSignal: undefined },
    },
    count: settings.restarts > 1 ? settings.restarts : 0,
    // A pass costs about two flops for each sample, state and pair of channels.
    milliseconds:
      (2 * dataset.samples * settings.states * dataset.channels ** 2 * settings.trialIterations) /
      1e7,
    input: (i) => i,
    onWait(i) {
      announce(options, "Trying starts", i, settings.restarts);
    },
    take(run, i) {
      [runs[i], merits[i]] = [run, merit(run)];
      // Starts that reach one optimum differ by rounding, which must not decide the states' order.
      if (merits[i] > merits[best] + 1e-9 * dataset.samples) best = i;
    },
  });
  advance(best, false);
  return best;
}
