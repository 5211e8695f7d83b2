import {
  fitHmm,
  type FitHmmOptions,
  type Hmm,
  hmmFromRecord,
  type HmmRecord,
  hmmToRecord,
  matchStates,
  preparationFromRecord,
  viterbi,
} from "@sails/hmm";
import { type Noted, noted, notesOf, type Tensor } from "@sails/tensor";
import { fitNotes } from "../../states/fit";
import type { StatesModel } from "../../states/model-file";
import { settle } from "../../states/settle";
import type { StatesOptions } from "../../states/types";
import type { Study } from "../types";
import type { SharedPreparation } from "./share";

/** Options of a group's fit: those of the states analysis, with one number of states. */
export interface GroupFitOptions
  extends StatesOptions, Pick<FitHmmOptions, "resume" | "onCheckpoint"> {
  /** The number of states. */
  readonly states: number;
}

/** Where one random start stands after its trial run. Plain data. */
export interface StatesStart {
  /** Its number, which with the seed fixes it. */
  readonly restart: number;
  /** Its objective per sample. Higher is better. */
  readonly merit: number;
  /** Its model. */
  readonly model: HmmRecord;
  /** What the fit goes on from. */
  readonly checkpoint: FitHmmOptions["resume"];
}

/** The model of a group. */
export interface GroupFit extends Noted {
  /** For `groupStates.decode` and `encodeStatesModel`. */
  readonly model: StatesModel;
  /** How the fit went. */
  readonly fit: NonNullable<Study["fit"]>;
}

export type Load = (name: string) => readonly Tensor[];

/** The restarts are compared on this many recordings, spread over the study. */
const COMPARED_RECORDINGS = 10;

function run(
  shared: SharedPreparation,
  load: Load,
  restart: number,
  trial: boolean,
  options: GroupFitOptions,
) {
  const { fit, means } = settle(options, shared.sampleRate);
  const { states, seed, resume, onCheckpoint, onProgress, abortSignal } = options;
  const source = {
    *[Symbol.iterator]() {
      for (const name of shared.recordings) yield* load(name);
    },
  };
  return fitHmm(source, {
    ...{ ...fit, states, seed, resume, onCheckpoint, onProgress, abortSignal },
    ...{ zeroMean: means === "zero", restarts: 1, firstRestart: restart },
    maxIterations: Math.min(fit.maxIterations, trial ? fit.trialIterations : Infinity),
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

export function finish(
  shared: SharedPreparation,
  load: Load,
  starts: readonly StatesStart[],
  options: GroupFitOptions,
): GroupFit {
  // Starts that reach one optimum differ by rounding, which must not decide the states' order.
  const best = starts.reduce((kept, next) => (next.merit > kept.merit + 1e-9 ? next : kept));
  const fitted = run(shared, load, best.restart, false, {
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
  return {
    model: { model, preparation, channels, units, sampleRate },
    fit: {
      ...{ logLikelihood, parameters, samples, iterations, converged, restartAgreement },
      ...{ bestRestart: best.restart, compared: [{ states, bic }] },
      dimensions: preparation?.components ?? channels.length,
    },
    ...noted([...notesOf(shared), ...fitNotes(fitted)]),
  };
}
