import { counted, type Note, note } from "@sails/tensor";
import { fileError, type NamedSource, viewOf } from "../bytes/source";
import { decodeField } from "../bytes/strings";
import { kindOfBoth } from "../recording/kinds";
import type { ChannelHeader } from "../recording/layout";
import type { ChannelKind } from "../recording/types";
import { type Block, bytesOf, findBlocks, namesIn, numberIn, textIn } from "./tags";

const BLOCK = { info: 101, channel: 113, projection: 314, bad: 359 };
const TAG = { channels: 200, rate: 201, channel: 203, fullName: 258, names: 3507, applied: 3560 };
const MISCELLANEOUS = 502;

const KINDS = new Map<number, ChannelKind>([
  [1, "meg"],
  [2, "eeg"],
  [3, "status"],
  [202, "eog"],
  [302, "emg"],
  [402, "ecg"],
  // Depth, deep-brain and cortical electrodes, and near-infrared spectroscopy.
  [802, "signal"],
  [803, "signal"],
  [902, "signal"],
  [1100, "signal"],
]);
const UNITS = new Map([
  [6, "mol"],
  [107, "V"],
  [110, "S"],
  [112, "T"],
  [114, "°C"],
  [201, "T/m"],
  [202, "Am"],
]);

/** What a FIF file says about its measurement. */
export interface Info {
  readonly sampleRate: number;
  /** Raw samples are multiplied by `gain`, and those of epochs by `calibration`. */
  readonly channels: readonly (ChannelHeader & {
    readonly gain: number;
    readonly calibration: number;
  })[];
}

export function readInfo(file: NamedSource, root: Block, notes?: Note[]): Info {
  const info = findBlocks(root, BLOCK.info).at(0);
  if (!info) throw fileError(file, "is a FIF file without a recording.", "UNSUPPORTED_FORMAT");
  const records = info.tags.filter(({ kind }) => kind === TAG.channel).map(bytesOf);
  const [count, sampleRate = NaN] = [numberIn(info, TAG.channels), numberIn(info, TAG.rate)];
  const sound =
    count === records.length && count > 0 && records.every(({ length }) => length >= 96);
  if (!sound || !(sampleRate > 0 && sampleRate < Infinity)) {
    throw fileError(file, "is damaged: its sample rate or list of channels is missing or wrong.");
  }
  // A record holds 15 letters of a name; longer ones have a block of their own.
  const extended = findBlocks(info, BLOCK.channel);
  const bad = new Set(findBlocks(info, BLOCK.bad).flatMap((block) => namesIn(block, TAG.names)));
  const views = records.map(viewOf);
  // Parcel and source time courses are saved as miscellaneous channels.
  const hasSensors = views.some((view) =>
    ["meg", "eeg", "signal"].includes(KINDS.get(view.getInt32(8)) ?? ""),
  );
  const channels = views.map((view, i) => {
    const short = decodeField(records[i].subarray(80, 96));
    const name = textIn(extended.at(i), TAG.fullName) ?? short;
    const code = view.getInt32(8);
    const stated =
      KINDS.get(code) ?? (code === MISCELLANEOUS && !hasSensors ? "signal" : "auxiliary");
    // MNE calls every channel of an imported file EEG, unless it is told otherwise.
    const kind = stated === "eeg" ? kindOfBoth(name, "eeg") : stated;
    const unit = kind === "status" ? "" : (UNITS.get(view.getInt32(72)) ?? "");
    return {
      name,
      unit,
      kind,
      gain: view.getFloat32(12) * view.getFloat32(16),
      calibration: view.getFloat32(16),
      bad: bad.has(name) || bad.has(short),
    };
  });
  const pending = findBlocks(info, BLOCK.projection).filter(
    (block) => !numberIn(block, TAG.applied),
  );
  if (pending.length > 0) {
    notes?.push(
      note(
        "PROJECTORS_NOT_APPLIED",
        `Did not apply the file's ${counted(pending.length, "projector")}; in MNE, apply_proj() does.`,
        { projectors: pending.length },
      ),
    );
  }
  return { sampleRate, channels };
}
