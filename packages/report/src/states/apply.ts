import {
  alignSigns,
  type ChannelStatistics,
  channelStatistics,
  type RecordingLike,
} from "@sails/signal";
import { note } from "@sails/tensor";
import { checkRate, refuseSettled, withModelChannels } from "../saved/match";
import { type Modeled, reduce } from "./data";
import { frontOf, prepareForStates } from "./front";
import { decodeStatesModel, joinModel, splitModel, type StatesModel } from "./model-file";
import { STATES_FIT_OPTIONS } from "./options";
import { adjusted, scalesOf } from "./people";
import type { StatesOptions } from "./types";

function open(model: StatesModel | Uint8Array): StatesModel {
  if (ArrayBuffer.isView(model)) return decodeStatesModel(model);
  const { header, arrays } = splitModel(model);
  return joinModel(header, arrays);
}

/**
 * Prepares the recordings as a saved model asks.
 *
 * @param scales - Each recording's means and scales, if they are pooled with recordings not given
 * here.
 */
export function applyModel(
  recordings: readonly RecordingLike[],
  model: StatesModel | Uint8Array,
  options: StatesOptions,
  scales?: readonly (ChannelStatistics | undefined)[],
): Modeled {
  refuseSettled(options, [...Object.keys(STATES_FIT_OPTIONS), "band"]);
  const saved = open(model);
  if (options.reflectEnds && saved.steps?.predictEnds) refuseSettled(options, ["reflectEnds"]);
  const rate = saved.sampleRate ?? saved.preparation?.sampleRate;
  for (const recording of recordings) checkRate(rate, recording);
  const { low, high, scaling, embeddings = 1 } = saved.preparation ?? {};
  const band = (low ?? high) === undefined ? undefined : ([low ?? 0, high ?? Infinity] as const);
  const history = saved.model.emission === "autoregressive" ? Math.max(...saved.model.lags) : 0;
  const { steps = {}, template } = saved;
  const tolerates = {
    counts: saved.model.emission === "poisson",
    keepDependentChannels: true,
    keepChannels: saved.channels,
    minSamples: (steps.decimation ?? 1) * (embeddings + history + 1),
  };
  const prepared = withModelChannels(
    prepareForStates(recordings, { ...options, band }, steps, tolerates),
    saved,
  );
  const fronts = prepared.recordings.map((recording) => frontOf(recording, steps));
  const measured = fronts.map(({ trials }, i) => ({
    ...channelStatistics(trials),
    subject: recordings[i].subject,
  }));
  const own = scales ?? scalesOf(measured, steps.byPerson ? "person" : scaling);
  const signs =
    template &&
    alignSigns(
      fronts.map(({ trials }) => trials),
      { template },
    ).signs;
  const channels = fronts.flatMap(({ trials }, i) => adjusted(trials, own[i], signs?.pick(i).data));
  const notes = [
    note("MODEL_APPLIED", "Applied a saved model with its own preparation; nothing was fitted."),
  ];
  return {
    prepared,
    saved,
    channels,
    data: reduce(
      saved.preparation,
      channels,
      fronts.flatMap(({ gaps }) => gaps),
    ),
    signs,
    options: {},
    notes,
  };
}
