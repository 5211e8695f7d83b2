import { type CleanedRecording, samplesIn } from "@sails/signal";
import { kalmanSmooth } from "@sails/ssm";
import { checkFit, flagMisfit } from "@sails/ssm-diagnostics";
import { announce, copyMatrix, type Tensor, tensor, transposed, zeros } from "@sails/tensor";
import { alignToRaw } from "../prepare/alignment";
import { concatenate } from "../results/values";
import { countValues, modelData, type Modeled, type Trial, trialsOf } from "./data";
import type { SavedSsm } from "./model-file";
import { predictInParts } from "./predictions";
import type { SsmArrays, SsmOptions, SsmRecordingFit } from "./types";

const DIAGNOSTICS = ["kl", "overlap", "pValues"] as const;

/** Each of the diagnostics, `[samples]`. */
function diagnoseTrial(saved: SavedSsm, trial: Trial): Tensor[] {
  const series = DIAGNOSTICS.map(() => zeros([trial.signal.shape[1]]));
  for (const [start, part] of predictInParts(saved, trial)) {
    const check = checkFit(part);
    DIAGNOSTICS.forEach((name, i) => {
      series[i].data.set(check[name] ?? [], start);
    });
  }
  return series;
}

function followRecording(saved: SavedSsm, recording: CleanedRecording, onTrial: () => void) {
  const trials = trialsOf({ recordings: [recording] });
  const data = modelData(saved, trials);
  const { smoothedMeans, logLikelihood } = kalmanSmooth(saved.model, data.signal, {
    ...data,
    output: "states",
  });
  const latents = smoothedMeans.map((means) => copyMatrix(transposed(means)));
  const diagnosed = trials.map((trial) => {
    onTrial();
    return diagnoseTrial(saved, trial);
  });
  const [kl, overlap, pValues] = DIAGNOSTICS.map((_, i) =>
    alignToRaw(
      recording,
      diagnosed.map((series) => series[i]),
    ),
  );
  const { intervals, thresholds } = flagMisfit({ kl, overlap, pValues });
  const misfits = intervals.map(([start, end]) => ({ start, end }));
  const summary: SsmRecordingFit = {
    name: recording.name,
    logLikelihoodPerValue: logLikelihood / countValues(data.signal),
    misfits,
    misfitShare: samplesIn(misfits) / countValues([pValues]),
    thresholds,
  };
  return {
    summary,
    trialLatents: latents,
    latents: alignToRaw(recording, latents),
    kl,
    overlap,
    pValues,
  };
}

/** The mean of the epochs of each label, and its standard error. */
function aroundEvents({ prepared }: Modeled, latents: readonly Tensor[]): Partial<SsmArrays> {
  const { epochWindow } = prepared.options;
  if (!epochWindow) return {};
  const events = trialsOf(prepared).map(({ event = "" }) => event);
  const eventLabels = [...new Set(events)].sort();
  const [eventLatents, eventErrors] = [0, 1].map(() =>
    zeros([eventLabels.length, ...latents[0].shape]),
  );
  eventLabels.forEach((label, index) => {
    const own = latents.filter((_, trial) => events[trial] === label);
    const [mean, error] = [eventLatents.pick(index).data, eventErrors.pick(index).data];
    for (let i = 0; i < mean.length; i++) {
      mean[i] = own.reduce((sum, { data }) => sum + data[i], 0) / own.length;
      const squares = own.reduce((sum, { data }) => sum + (data[i] - mean[i]) ** 2, 0);
      error[i] = Math.sqrt(squares / (own.length - 1) / own.length);
    }
  });
  const times = Array.from(
    { length: latents[0].shape[0] },
    (_, t) => epochWindow[0] + t / prepared.sampleRate,
  );
  return { eventLabels, eventTimes: tensor(times), eventLatents, eventErrors };
}

/** The smoothed states and the diagnostics over each recording. */
export function followRecordings(
  modeled: Modeled,
  options: SsmOptions,
): {
  recordingFits: SsmRecordingFit[];
  arrays: Pick<SsmArrays, "recordingStarts" | "latents" | (typeof DIAGNOSTICS)[number]>;
} {
  const { recordings, trials } = modeled.prepared;
  let done = 0;
  const followed = recordings.map((recording) =>
    followRecording(modeled.saved, recording, () => {
      announce(options, "Checking the fit", done++, trials.length);
    }),
  );
  const starts = [0];
  for (const { kl } of followed) starts.push(starts[starts.length - 1] + kl.shape[0]);
  const [latents, kl, overlap, pValues] = (["latents", ...DIAGNOSTICS] as const).map((name) =>
    concatenate(followed.map((part) => part[name])),
  );
  const events = aroundEvents(
    modeled,
    followed.flatMap(({ trialLatents }) => trialLatents),
  );
  return {
    recordingFits: followed.map(({ summary }) => summary),
    arrays: { recordingStarts: tensor(starts), latents, kl, overlap, pValues, ...events },
  };
}
