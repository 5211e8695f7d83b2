import {
  alignStates,
  censoredLifetimes,
  fractionalOccupancy,
  hmmPredictions,
  meanIntervals,
  meanLifetimes,
  posterior,
  switchingRates,
  transitionMatrix,
  viterbi,
} from "@sails/hmm";
import { type CleanedRecording, samplesIn } from "@sails/signal";
import { checkFit, flagMisfit } from "@sails/ssm-diagnostics";
import { announce, asTensor, type Tensor, tensor, zeros } from "@sails/tensor";
import { alignToRaw, rawIndex } from "../prepare/alignment";
import { concatenate } from "../results/values";
import { byRecording, type Modeled, modelRateOf } from "./data";
import type { RecordingStates, StatesArrays, StatesOptions } from "./types";

/** A stretch misfits if `misfitSamples` consecutive samples have a predictive p-value of at most this. */
export const MISFIT_ALPHA = 0.001;

/** One outlier affects `embeddings` consecutive samples, so a misfit must last longer than that. */
export const misfitSamples = (embeddings: number): number => Math.max(5, 2 * embeddings);

/** Concatenates paths with an unknown sample between them, so that no visit or transition spans two. */
export function joinPaths(paths: readonly Int32Array[]): Int32Array {
  let end = 0;
  const starts = paths.map(({ length }) => (end += length + 1) - length - 1);
  return alignStates(paths, { samples: end, starts });
}

/** The estimator of lifetimes: the censored one if gaps have split trials, and so cut visits short. */
export function lifetimesFor({ prepared, saved }: Modeled): typeof meanLifetimes {
  const isCut =
    !prepared.options.epochs &&
    prepared.recordings.some(({ segments, rawLengths }) => segments.length > rawLengths.length);
  return isCut && saved.steps?.bridge ? censoredLifetimes : meanLifetimes;
}

/** Upsamples by `factor` from the model's rate to the recording's, by nearest neighbor. */
function stretched(values: Tensor, factor: number, most: number): Tensor {
  if (factor === 1) return values;
  const [samples, ...rest] = values.shape;
  const width = values.data.length / samples;
  const result = zeros([Math.min(most, samples * factor), ...rest]);
  for (let t = 0; t < result.shape[0]; t++) {
    const nearest = Math.min(samples - 1, Math.round(t / factor));
    for (let k = 0; k < width; k++) result.data[t * width + k] = values.data[nearest * width + k];
  }
  return result;
}

function decodeRecording(recording: CleanedRecording, data: readonly Tensor[], modeled: Modeled) {
  const { model, preparation, steps: { decimation = 1 } = {} } = modeled.saved;
  const { embeddings = 1 } = preparation ?? {};
  const offset = decimation * (preparation?.offset ?? 0);
  const paths = viterbi(model, data);
  const { probabilities, logLikelihood } = posterior(model, data);
  const checks = data.map((trial) => checkFit(hmmPredictions(model, trial), { minContrast: 0 }));
  // One vote is enough: an outlier that no state explains can still favor the predicted state.
  const rule = { alpha: MISFIT_ALPHA, minSamples: misfitSamples(embeddings), minVotes: 1 };
  const misfits = checks.flatMap(({ overlap, pValues }, i) => {
    const segment = recording.segments[i];
    const first = rawIndex(recording, segment.trial, segment.start + offset);
    return flagMisfit({ overlap, pValues }, rule).intervals.map(([start, end]) => ({
      start: first + decimation * start,
      end: first + decimation * end,
    }));
  });
  const samples = paths.reduce((sum, { length }) => sum + length, 0);
  const joined = joinPaths(paths);
  const timed = { states: model.initial.shape[0], sampleRate: modelRateOf(modeled) };
  const summary: RecordingStates = {
    name: recording.name,
    fractionalOccupancy: Array.from(fractionalOccupancy(joined, timed).data),
    meanLifetimes: Array.from(lifetimesFor(modeled)(joined, timed).data),
    meanIntervals: Array.from(meanIntervals(joined, timed).data),
    switchingRates: Array.from(switchingRates(joined, timed).data),
    logLikelihoodPerSample: logLikelihood / samples,
    misfits,
    misfitShare: samplesIn(misfits) / decimation / samples,
  };
  const aligned = (series: readonly (Tensor | Float64Array | Int32Array)[]): Tensor =>
    alignToRaw(
      recording,
      series.map((values, i) =>
        stretched(asTensor(values), decimation, recording.trials[i].shape[1] - offset),
      ),
      offset,
    );
  const pValues = checks.flatMap((check) => (check.pValues ? [check.pValues] : []));
  return {
    summary,
    paths,
    probabilities,
    transitions: transitionMatrix(joined, timed),
    raw: {
      path: aligned(paths),
      probabilities: aligned(probabilities),
      kl: aligned(checks.map(({ kl }) => kl)),
      overlap: aligned(checks.map(({ overlap }) => overlap)),
      pValues: pValues.length > 0 ? aligned(pValues) : undefined,
    },
  };
}

type CourseArrays = Pick<
  StatesArrays,
  | "recordingStarts"
  | "path"
  | "probabilities"
  | "kl"
  | "overlap"
  | "pValues"
  | "transitionMatrix"
  | "fractionalOccupancy"
  | "meanLifetimes"
  | "meanIntervals"
  | "switchingRates"
>;

/** The states of every recording over time. */
export interface Courses {
  readonly recordingStates: RecordingStates[];
  /** For each trial of the model's data. */
  readonly paths: Int32Array[];
  readonly probabilities: Tensor[];
  readonly arrays: CourseArrays;
}

export function decodeCourses(modeled: Modeled, options: StatesOptions): Courses {
  const { recordings } = modeled.prepared;
  const decoded = byRecording(modeled.prepared, modeled.data).map((data, i) => {
    announce(options, "Decoding states", i, recordings.length);
    return decodeRecording(recordings[i], data, modeled);
  });
  const recordingStates = decoded.map(({ summary }) => summary);
  const overTime = (name: keyof (typeof decoded)[0]["raw"]): Tensor =>
    concatenate(decoded.flatMap(({ raw }) => raw[name] ?? []));
  const perState = (name: keyof CourseArrays & keyof RecordingStates): Tensor =>
    tensor(recordingStates.map((one) => one[name]));
  let end = 0;
  const starts = Int32Array.from([0, ...decoded.map(({ raw }) => (end += raw.path.shape[0]))]);
  return {
    recordingStates,
    paths: decoded.flatMap(({ paths }) => paths),
    probabilities: decoded.flatMap(({ probabilities }) => probabilities),
    arrays: {
      recordingStarts: { shape: [starts.length], data: starts },
      path: {
        shape: [end],
        data: Int32Array.from(overTime("path").data, (state) => (state >= 0 ? state : -1)),
      },
      probabilities: overTime("probabilities"),
      fractionalOccupancy: perState("fractionalOccupancy"),
      meanLifetimes: perState("meanLifetimes"),
      meanIntervals: perState("meanIntervals"),
      switchingRates: perState("switchingRates"),
      transitionMatrix: tensor(decoded.map(({ transitions }) => transitions)),
      kl: overTime("kl"),
      overlap: overTime("overlap"),
      pValues: decoded[0].raw.pValues && overTime("pValues"),
    },
  };
}

/** With epochs: the mean probability of each state around each kind of event. */
export function aroundEvents(
  { prepared, saved }: Modeled,
  { probabilities }: Courses,
): Pick<StatesArrays, "eventLabels" | "eventTimes" | "eventOccupancy"> {
  const { epochWindow } = prepared.options;
  if (!epochWindow) return {};
  const labels = prepared.recordings.flatMap(({ segments }) =>
    segments.map(({ event = "" }) => event),
  );
  const eventLabels = [...new Set(labels)].sort();
  const { shape } = probabilities[0];
  const eventOccupancy = zeros([eventLabels.length, ...shape]);
  labels.forEach((label, epoch) => {
    const { data } = eventOccupancy.pick(eventLabels.indexOf(label));
    const count = labels.filter((other) => other === label).length;
    probabilities[epoch].data.forEach((value, i) => (data[i] += value / count));
  });
  const offset = saved.preparation?.offset ?? 0;
  const times = Float64Array.from(
    { length: shape[0] },
    (_, t) =>
      epochWindow[0] + ((t + offset) * (saved.steps?.decimation ?? 1)) / prepared.sampleRate,
  );
  return { eventLabels, eventTimes: asTensor(times), eventOccupancy };
}
