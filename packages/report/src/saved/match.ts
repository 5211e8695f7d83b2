import { findChannel, keepChannels, type RecordingLike } from "@sails/signal";
import { listed, note, optionError, SailsError } from "@sails/tensor";
import { fromRecordings, type Prepared } from "../prepare/prepare";

/** What a saved model knows of the recordings that it takes. */
export interface SavedChannels {
  /** The names of the channels that it takes, in order. Without them, channels go by position. */
  readonly channels?: readonly string[] | undefined;
  /** The unit of each, or "". */
  readonly units?: readonly string[] | undefined;
  /** Samples per second, if known. */
  readonly sampleRate?: number | undefined;
}

/** Throws if the caller gave any of the `settled` options, which the saved model fixes. */
export function refuseSettled(options: object, settled: readonly string[]): void {
  const option = settled.find((name) => (options as Record<string, unknown>)[name] !== undefined);
  if (!option) return;
  const message = `The saved model settles \`${option}\`: leave it out, or leave out \`model\`.`;
  throw optionError(option, "CONFLICT", message);
}

/** Throws unless the recording has the model's sample rate, where that is known. */
export function checkRate(
  own: number | undefined,
  { name = "the recording", sampleRate: given }: Pick<RecordingLike, "name" | "sampleRate">,
): void {
  if (own === undefined || (given !== undefined && Math.abs(given / own - 1) < 1e-3)) return;
  const found =
    given === undefined
      ? "has no sample rate. Give `sampleRate`"
      : `is at ${given} Hz. Resample it`;
  throw new SailsError(
    "INVALID_DATA",
    `The model is for recordings at ${own} Hz, and ${name} ${found}.`,
  );
}

/** The row of each of the model's channels. Throws if one is absent, or in another unit. */
export function modelRows(
  prepared: Pick<Prepared, "channels" | "units">,
  { channels, units }: SavedChannels,
): number[] {
  if (!channels) return [...prepared.channels.keys()];
  const rows = channels.map((name) => findChannel(prepared.channels, name));
  const absent = channels.filter((_, i) => rows[i] < 0);
  if (absent.length > 0) {
    throw new SailsError(
      "INVALID_DATA",
      `The model needs ${listed(absent)}, which the recordings lack, or in which they are flat or mostly missing. Fit a model without, by \`exclude\`.`,
    );
  }
  rows.forEach((row, i) => {
    const [own, given] = [units?.[i], prepared.units[row]];
    if (!own || !given || own === given) return;
    throw new SailsError(
      "INVALID_DATA",
      `The model takes ${channels[i]} in ${own}, and the recordings have it in ${given}. Convert them.`,
    );
  });
  return rows;
}

/** The recordings with the model's channels alone, in its order. */
export function withModelChannels(
  prepared: Prepared,
  { channels, units }: SavedChannels,
): Prepared {
  if (!channels) return prepared;
  const rows = modelRows(prepared, { channels, units });
  const unused = prepared.channels.filter((_, row) => !rows.includes(row));
  const text = `Left out ${listed(unused)}, which the model does not use.`;
  return {
    ...prepared,
    ...fromRecordings(prepared.recordings.map((recording) => keepChannels(recording, rows))),
    channels,
    notes: [
      ...prepared.notes,
      ...(unused.length > 0 ? [note("UNUSED_CHANNELS", text, { channels: unused })] : []),
    ],
  };
}
