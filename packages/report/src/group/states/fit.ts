import {
  fitHmm,
  type FitHmmOptions,
  type Hmm,
  type HmmFit,
  hmmFromRecord,
  type HmmRecord,
  type HmmStatistics,
  hmmStatistics,
  hmmToRecord,
  matchStates,
  preparationFromRecord,
  updateHmm,
  viterbi,
} from "@sails/hmm";
import type { ChannelStatistics } from "@sails/signal";
import { type Noted, noted, notesOf, runSteps, type Tensor } from "@sails/tensor";
import { dynamicsOf, splitHalf } from "../../states/evidence";
import { fitNotes } from "../../states/fit";
import type { StatesModel } from "../../states/model-file";
import { batchSamplesFor, settle } from "../../states/settle";
import type { StatesOptions } from "../../states/types";
import type { Study } from "../types";
import type { SharedPreparation } from "./share";

/** Options of a group's fit: those of the states analysis, with one number of states. */
export interface GroupFitOptions
  extends StatesOptions, Pick<FitHmmOptions, "resume" | "onCheckpoint"> {
  /** The number of states. */
  readonly states: number;
}

/** One random restart after its trial run. Plain data. */
export interface StatesStart {
  /** The restart's index, which with the seed determines its initialization. */
  readonly restart: number;
  /** Its objective per sample. Higher is better. */
  readonly merit: number;
  /** Its model. */
  readonly model: HmmRecord;
  /** The checkpoint from which the fit resumes. */
  readonly checkpoint: FitHmmOptions["resume"];
}

/** The model of a group. */
export interface GroupFit extends Noted {
  /** For `groupStates.decode` and `encodeStatesModel`. */
  readonly model: StatesModel;
  /** How the fit went. */
  readonly fit: NonNullable<Study["fit"]>;
  /** With scaling by person: what each recording is standardized by, for `groupStates.decode`. */
  readonly scales?: readonly (ChannelStatistics & { readonly name: string })[] | undefined;
}

export type Load = (name: string) => readonly Tensor[];

/** The restarts are compared on this many recordings, spread over the study. */
const COMPARED_RECORDINGS = 10;

const sourceOf = (names: readonly string[], load: Load): Iterable<Tensor> => ({
  *[Symbol.iterator]() {
    for (const name of names) yield* load(name);
  },
});

function run(
  shared: SharedPreparation,
  load: Load,
  restart: number,
  trial: boolean,
  options: GroupFitOptions,
) {
  const { fit, means } = settle(options, shared.sampleRate);
  const { states, seed, resume, onCheckpoint, onProgress, abortSignal } = options;
  const batchSamples = batchSamplesFor(options, shared.recordings.length, shared.samples ?? 0);
  return fitHmm(sourceOf(shared.recordings, load), {
    ...{ ...fit, states, seed, resume, onCheckpoint, onProgress, abortSignal, batchSamples },
    ...{
      diagonal: (shared.diagonal ?? fit.diagonal) || undefined,
      zeroMean: means === "zero",
      restarts: 1,
      firstRestart: restart,
    },
    // A trial run on batches ends with one full pass, which scores it.
    maxIterations: Math.min(
      fit.maxIterations,
      trial ? (batchSamples ? 0 : fit.trialIterations) : Infinity,
    ),
  });
}

export function start(
  shared: SharedPreparation,
  load: Load,
  restart: number,
  options: GroupFitOptions,
): StatesStart {
  let checkpoint = options.resume;
  const { model, trace, logLikelihood, samples } = run(shared, load, restart, true, {
    ...options,
    onCheckpoint(latest) {
      checkpoint = latest;
      options.onCheckpoint?.(latest);
    },
  });
  return {
    restart,
    merit: (trace.at(-1) ?? logLikelihood) / samples,
    model: hmmToRecord(model),
    checkpoint,
  };
}

/** Ties go to the earlier start, so that rounding errors do not decide the order of the states. */
const bestOf = (starts: readonly StatesStart[]): StatesStart =>
  starts.reduce((kept, next) => (next.merit > kept.merit + 1e-9 ? next : kept));

/** One process' share of an E step: the sufficient statistics of some of the recordings. Plain data. */
export interface StatesPass {
  /** The passes so far, with this one. */
  readonly passes: number;
  /** The model under which the statistics were taken. */
  readonly model: HmmRecord;
  /** Absent where the part holds no recording. */
  readonly statistics?: HmmStatistics | undefined;
}

const modelAfter = (parts: readonly StatesPass[]): Hmm =>
  updateHmm(
    hmmFromRecord(parts[0].model),
    parts.flatMap(({ statistics }) => statistics ?? []),
  );

export function pass(
  shared: SharedPreparation,
  load: Load,
  before: { readonly starts: readonly StatesStart[] } | { readonly parts: readonly StatesPass[] },
  { part, parts }: { readonly part: number; readonly parts: number },
): StatesPass {
  // Each process repeats the same M step, which is cheaper than a separate stage for it.
  const model =
    "starts" in before ? hmmFromRecord(bestOf(before.starts).model) : modelAfter(before.parts);
  const names = shared.recordings.filter((_, i) => i % parts === part);
  const reference = load(shared.recordings[0]);
  return {
    passes: 1 + ("parts" in before ? before.parts[0].passes : 0),
    model: hmmToRecord(model),
    statistics:
      names.length > 0 ? hmmStatistics(model, sourceOf(names, load), { reference }) : undefined,
  };
}

/** Continues EM in one process after the distributed passes, which count toward `iterations`. */
function runAfter(
  shared: SharedPreparation,
  load: Load,
  parts: readonly StatesPass[],
  options: GroupFitOptions,
): HmmFit {
  const { resume, onCheckpoint, onProgress, abortSignal } = options;
  const [{ passes }] = parts;
  const fit = fitHmm(sourceOf(shared.recordings, load), {
    ...{ resume, onCheckpoint, onProgress, abortSignal },
    init: modelAfter(parts),
    maxIterations: Math.max(0, settle(options, shared.sampleRate).fit.maxIterations - passes),
  });
  return { ...fit, iterations: fit.iterations + passes };
}

export function finish(
  shared: SharedPreparation,
  load: Load,
  starts: readonly StatesStart[],
  options: GroupFitOptions,
  lastPass: readonly StatesPass[] = [],
): GroupFit {
  const best = bestOf(starts);
  const fitted =
    lastPass.length > 0
      ? runAfter(shared, load, lastPass, options)
      : run(shared, load, best.restart, false, {
          ...options,
          resume: options.resume ?? best.checkpoint,
        });
  const { model, logLikelihood, parameters, samples, iterations, converged, bic } = fitted;
  const { recordings, channels, units, sampleRate } = shared;
  const sample = recordings.filter(
    (_, i) => i % Math.ceil(recordings.length / COMPARED_RECORDINGS) === 0,
  );
  const pathsOf = (one: Hmm): Int32Array[] => sample.flatMap((name) => viterbi(one, load(name)));
  const [paths, { states }] = [pathsOf(model), options];
  const restartAgreement = starts.map((one) =>
    one === best ? 1 : matchStates(paths, pathsOf(hmmFromRecord(one.model)), { states }).agreement,
  );
  const preparation = shared.preparation && preparationFromRecord(shared.preparation);
  const { steps, alignment, diagonal = false, scales = [] } = shared;
  // The preparation is a linear filter, so surrogates of the prepared data are equivalent to
  // prepared surrogates of the channels.
  const { dynamics, notes } = runSteps(
    dynamicsOf(sourceOf(sample, load), settle(options, sampleRate), { states, diagonal }, options),
  );
  const halves = options.splitHalf ? sample.flatMap((name) => load(name)) : undefined;
  const reproducibility =
    halves &&
    runSteps(
      splitHalf(halves, paths, {
        ...settle(options, sampleRate).fit,
        diagonal: diagonal || undefined,
        zeroMean: settle(options, sampleRate).means === "zero",
        states,
        seed: options.seed,
      }),
    );
  return {
    model: {
      model,
      preparation,
      channels,
      units,
      sampleRate,
      steps,
      template: alignment?.template,
    },
    scales: steps?.byPerson
      ? scales.flatMap((scale, i) => (scale ? { ...scale, name: recordings[i] } : []))
      : undefined,
    fit: {
      ...{ logLikelihood, parameters, samples, iterations, converged, restartAgreement },
      ...{ bestRestart: best.restart, compared: [{ states, bic }], dynamics, reproducibility },
      dimensions: preparation?.components ?? channels.length,
    },
    ...noted([...notesOf(shared), ...fitNotes(fitted), ...notes]),
  };
}
