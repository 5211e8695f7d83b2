import type { RecordingLike } from "@sails/signal";
import type { Steps } from "@sails/tensor";
import { summarizeRecordings } from "../prepare/data-summary";
import { failedChecks } from "../results/summary";
import { predictionAccuracy } from "./accuracy";
import { applyModel } from "./apply";
import { followRecordings } from "./courses";
import { samplesOf } from "./data";
import { describeDynamics } from "./dynamics";
import { checksOf, findingsOf } from "./findings";
import { fitModel } from "./fit";
import { splitSsm } from "./model-file";
import type { SsmOptions, SsmResult } from "./types";

const AXES: SsmResult["axes"] = {
  channels: ["channel"],
  recordings: ["recording"],
  recordingStarts: ["boundary"],
  latents: ["sample", "state"],
  loadings: ["channel", "state"],
  modeShapes: ["pole", "channel"],
  explained: ["channel"],
  excerptChannels: ["excerptChannel"],
  excerpt: ["excerptChannel", "excerptSample"],
  excerptPredictions: ["excerptChannel", "excerptSample"],
  frequencies: ["frequency"],
  power: ["frequency"],
  modelPower: ["frequency"],
  kl: ["sample"],
  overlap: ["sample"],
  pValues: ["sample"],
  singularValues: ["dimension"],
  traces: ["candidate", "iteration"],
  heldOutTraces: ["candidate", "iteration"],
  eventLabels: ["label"],
  eventTimes: ["time"],
  eventLatents: ["label", "time", "state"],
  eventErrors: ["label", "time", "state"],
  "model.A": ["to", "from"],
  "model.B": ["state", "input"],
  "model.C": ["component", "state"],
  "model.D": ["component", "input"],
  "model.Q": ["state", "state"],
  "model.R": ["component", "component"],
  "model.B0": ["state", "initialInput"],
  "model.P0": ["state", "state"],
  "model.mean": ["component"],
  "preparation.pca.pcaComponents": ["channel", "component"],
  "preparation.pca.variances": ["component"],
  "preparation.pca.mean": ["channel"],
  "preparation.pca.scale": ["channel"],
  "preparation.basis": ["spline", "time"],
  "preparation.scaling.mean": ["predictor"],
  "preparation.scaling.scale": ["predictor"],
};

export function* analyzeSteps(
  input: RecordingLike | readonly RecordingLike[],
  options: SsmOptions = {},
): Steps<SsmResult> {
  const recordings = [input].flat();
  const modeled = options.model
    ? applyModel(recordings, options.model, options)
    : yield* fitModel(recordings, options);
  const { prepared, saved, fit } = modeled;
  const { recordingFits, arrays: courses } = followRecordings(modeled, options);
  const { poles, arrays: dynamics } = describeDynamics(modeled);
  const accuracy = predictionAccuracy(modeled);
  const [observed, states] = saved.model.C.shape;
  const own = { states, poles, stabilityIndex: poles[0].magnitude, recordingFits, fit };
  const facts = {
    ...prepared,
    ...own,
    observed,
    samples: samplesOf(prepared.trials),
    explained: accuracy.explained.data,
  };
  const checks = checksOf(facts);
  const parts = {
    findings: findingsOf(facts),
    warnings: failedChecks(checks),
    checks,
    notes: modeled.notes,
    options: modeled.options,
  };
  const model = splitSsm(saved);
  const names = {
    channels: [...prepared.channels],
    recordings: recordingFits.map(({ name }) => name),
  };
  return {
    summary: { ...summarizeRecordings("ssm", prepared, parts), ...own, model: model.header },
    arrays: { ...names, ...courses, ...dynamics, ...accuracy, ...modeled.arrays, ...model.arrays },
    axes: { ...AXES },
  };
}
