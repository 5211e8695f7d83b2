import type { RecordingLike } from "@sails/signal";
import { note } from "@sails/tensor";
import { causalFilter } from "../prepare/causal";
import { prepareRecordings } from "../prepare/prepare";
import { checkRate, refuseSettled, withModelChannels } from "../saved/match";
import { type Modeled, trialsOf } from "./data";
import { withoutLevels } from "./levels";
import { decodeSsmModel, joinSsm, type SavedSsm, splitSsm } from "./model-file";
import { SSM_FIT_OPTIONS } from "./options";
import type { SsmOptions } from "./types";

function validated(model: SavedSsm): SavedSsm {
  const { header, arrays } = splitSsm(model);
  return joinSsm(header, arrays);
}

/** Prepares the recordings as a saved model asks. */
export function applyModel(
  recordings: readonly RecordingLike[],
  model: SavedSsm | Uint8Array,
  options: SsmOptions,
): Modeled {
  refuseSettled(options, [...Object.keys(SSM_FIT_OPTIONS), "band"]);
  const saved = ArrayBuffer.isView(model) ? decodeSsmModel(model) : validated(model);
  if (saved.preparation?.basis) refuseSettled(options, ["epochWindow"]);
  for (const recording of recordings) checkRate(saved.sampleRate, recording);
  const { low, high } = saved;
  const band = (low ?? high) === undefined ? undefined : ([low ?? 0, high ?? Infinity] as const);
  const { epochs = saved.epochs, epochWindow = saved.epochWindow } = options;
  const matched = withModelChannels(
    prepareRecordings(
      recordings,
      { ...options, band, epochs, epochWindow },
      {
        keepGaps: true,
        keepDependentChannels: true,
        keepChannels: saved.channels,
        ...causalFilter(band, saved.causal),
      },
    ),
    saved,
  );
  const prepared = saved.centered ? withoutLevels(matched) : matched;
  const notes = [
    note("MODEL_APPLIED", "Applied a saved model with its own preparation; nothing was fitted."),
  ];
  return { prepared, saved, scored: trialsOf(prepared), options: {}, notes };
}
