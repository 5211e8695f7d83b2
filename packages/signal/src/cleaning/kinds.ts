import { listed, note } from "@sails/tensor";
import { keepChannels } from "./channels";
import type { CleanedRecording } from "./recording";

const NOT_BRAIN = ["eog", "ecg", "emg", "peripheral"];

/**
 * The rows that an analysis takes unless channels are chosen: all but those of the eyes, heart,
 * muscles and other peripheral sensors. A recording of those alone is taken whole.
 */
function brainRows(kinds: readonly string[]): number[] {
  const rows = [...kinds.keys()];
  const brain = rows.filter((row) => !NOT_BRAIN.includes(kinds[row]));
  return brain.length > 0 ? brain : rows;
}

/**
 * Drops the channels of the eyes, heart, muscles and other peripheral sensors, except those that
 * `keep` accepts.
 */
export function dropPeripheralChannels(
  recording: CleanedRecording,
  keep: (name: string) => boolean = () => false,
): CleanedRecording {
  const { channels, kinds } = recording;
  const brain = new Set(brainRows(kinds));
  const others = [...channels.keys()].filter((row) => !brain.has(row) && !keep(channels[row]));
  if (others.length === 0) return recording;
  const text =
    `Left out, since they are not brain signals: ${listed(
      others.map((row) => `${channels[row]} (${kinds[row]})`),
      12,
    )}. ` + "To analyze them, name them or their kinds in `channels`.";
  const rows = [...channels.keys()].filter((row) => !others.includes(row));
  return keepChannels(
    recording,
    rows,
    note("NOT_BRAIN_CHANNELS", text, { channels: others.map((row) => channels[row]) }),
  );
}

/** The channels that `describeRecording` lists, with those `selected` that an analysis would take. */
export function withoutPeripheral<
  Channel extends { readonly kind: string; readonly selected: boolean },
>({
  channels,
  channelsChosen,
}: {
  readonly channels: readonly Channel[];
  readonly channelsChosen?: boolean;
}): Channel[] {
  const read = channels.filter(({ selected }) => selected);
  const taken = new Set(
    channelsChosen ? read : brainRows(read.map(({ kind }) => kind)).map((row) => read[row]),
  );
  return channels.map((channel) => ({ ...channel, selected: taken.has(channel) }));
}
