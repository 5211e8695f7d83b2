import type { RecordingLike } from "@sails/signal";
import { runSteps, type Steps } from "@sails/tensor";
import { summarizeRecordings } from "../prepare/data-summary";
import { failedChecks } from "../results/summary";
import { applyModel } from "./apply";
import { aroundEvents, type Courses, decodeCourses } from "./courses";
import type { Modeled } from "./data";
import { describeStates } from "./describe";
import { checksOf, findingsOf } from "./findings";
import { fitStates } from "./fit";
import { hasMeans, splitModel } from "./model-file";
import { withPeople } from "./people";
import { reviewFit } from "./restarts";
import type { StatesOptions, StatesResult } from "./types";

const AXES: StatesResult["axes"] = {
  channels: ["channel"],
  recordings: ["recording"],
  recordingStarts: ["boundary"],
  path: ["sample"],
  probabilities: ["sample", "state"],
  fractionalOccupancy: ["recording", "state"],
  meanLifetimes: ["recording", "state"],
  meanIntervals: ["recording", "state"],
  switchingRates: ["recording", "state"],
  transitionMatrix: ["recording", "from", "to"],
  frequencies: ["frequency"],
  power: ["state", "frequency", "channel"],
  coherence: ["state", "frequency", "channel", "channel"],
  bandProfiles: ["band", "frequency"],
  bandWeights: ["state", "channel", "band"],
  signs: ["recording", "channel"],
  "preparation.signTemplate": ["lag", "channel", "channel"],
  channelMeans: ["state", "channel"],
  channelPower: ["state", "channel"],
  channelCorrelations: ["state", "channel", "channel"],
  kl: ["sample"],
  overlap: ["sample"],
  pValues: ["sample"],
  traces: ["restart", "iteration"],
  restartOverlaps: ["restart", "state"],
  eventLabels: ["label"],
  eventTimes: ["time"],
  eventOccupancy: ["label", "time", "state"],
  "model.initial": ["state"],
  "model.transitions": ["from", "to"],
  "model.means": ["state", "component"],
  "model.covariances": ["state", "component", "component"],
  "model.coefficients": ["state", "lag", "to", "from"],
  "model.intercepts": ["state", "component"],
  "model.noiseCovariances": ["state", "component", "component"],
  "model.rates": ["state", "channel"],
  "preparation.pcaComponents": ["embeddedChannel", "component"],
  "preparation.variances": ["component"],
  "preparation.mean": ["embeddedChannel"],
  "preparation.scale": ["channel"],
};

/** Notes that belong at the top of the report. */
const GRAVE = ["SIGNS_DIFFER", "COUNTS_AS_SIGNAL"];

export function* analyzeSteps(
  input: RecordingLike | readonly RecordingLike[],
  options: StatesOptions = {},
): Steps<StatesResult> {
  const recordings = withPeople([input].flat(), options);
  const modeled = options.model
    ? applyModel(recordings, options.model, options)
    : yield* fitStates(recordings, options);
  return yield* resultSteps(modeled, decodeCourses(modeled, options), options);
}

/** The result for recordings that have their model and have been decoded. */
export function resultOf(modeled: Modeled, courses: Courses, options: StatesOptions): StatesResult {
  return runSteps(resultSteps(modeled, courses, options));
}

function* resultSteps(
  modeled: Modeled,
  courses: Courses,
  options: StatesOptions,
): Steps<StatesResult> {
  const { prepared } = modeled;
  const described = yield* describeStates(modeled, courses, options);
  const review =
    modeled.selection && reviewFit(modeled.selection, modeled.data, courses.paths, options);
  const model = splitModel(modeled.saved);
  const own = {
    states: described.states,
    recordingStates: courses.recordingStates,
    fit: review && { ...review.fit, reproducibility: modeled.reproducibility },
    dynamics: modeled.dynamics,
  };
  const facts = { ...own, sampleRateKnown: prepared.sampleRateKnown, channels: prepared.channels };
  const checks = checksOf(facts, modeled.data[0].shape[0]);
  const shared = summarizeRecordings("states", prepared, {
    findings: findingsOf(facts, hasMeans(model.header) ? described.arrays.channelMeans : undefined),
    warnings: [
      ...modeled.notes.filter(({ code }) => GRAVE.includes(code)),
      ...failedChecks(checks),
    ],
    checks,
    notes: [...modeled.notes.filter(({ code }) => !GRAVE.includes(code)), ...described.notes],
    options: {
      ...modeled.options,
      coherence: options.coherence,
      spectralBands: options.spectralBands,
      people: options.people,
    },
  });
  return {
    summary: { ...shared, ...own, model: model.header },
    arrays: {
      channels: [...prepared.channels],
      recordings: prepared.recordings.map(({ name }) => name),
      ...courses.arrays,
      ...described.arrays,
      ...review?.arrays,
      signs: modeled.signs,
      ...aroundEvents(modeled, courses),
      ...model.arrays,
    },
    axes: { ...AXES },
  };
}
