import { scalpPosition } from "@sails/plot";
import {
  type CleanedRecording,
  CLEANING_OPTIONS,
  type CleaningOptions,
  cleanRecording,
  dropDependentChannels,
  type RecordingLike,
} from "@sails/signal";
import {
  listed,
  type Note,
  note,
  option,
  type OptionValues,
  type ProgressOptions,
  type Tensor,
} from "@sails/tensor";
import { distinctNotes } from "../results/summary";

/** The options of every analysis of recordings. */
export const RECORDING_OPTIONS = {
  ...CLEANING_OPTIONS,
  seed: option.number("Seed", "The seed of all random numbers", { default: 0 }),
};

/** The options that every analysis of recordings takes. */
export interface RecordingOptions extends OptionValues<typeof RECORDING_OPTIONS>, ProgressOptions {}

/** Recordings ready for a method: finite, with the same independent channels and one rate. */
export interface Prepared {
  readonly recordings: readonly CleanedRecording[];
  /** The trials of all recordings, in order. */
  readonly trials: readonly Tensor[];
  readonly channels: readonly string[];
  readonly units: readonly string[];
  /** In Hz; 1 where it is unknown. */
  readonly sampleRate: number;
  readonly sampleRateKnown: boolean;
  /** Whether the channels look like EEG or MEG sensors outside the head. */
  readonly scalp: boolean;
  /** Whether artifacts were looked for, which they are not in counts. */
  readonly screened: boolean;
  /** The options as applied. With epochs, `epochWindow` is set and rounded to whole samples. */
  readonly options: RecordingOptions;
  readonly notes: readonly Note[];
}

/** Each recording's notes; among several, a note names the recordings unless it holds for all. */
function gatherNotes(recordings: readonly CleanedRecording[]): Note[] {
  return distinctNotes(recordings.flatMap(({ noteDetails }) => noteDetails)).map((each) => {
    const names = recordings
      .filter(({ notes }) => notes.includes(each.text))
      .map(({ name }) => name);
    if (names.length === recordings.length) return each;
    return note(each.code, `${listed(names, 4)}: ${each.text}`, {
      ...each.data,
      recordings: names,
    });
  });
}

/** The parts of {@link Prepared} that follow from its recordings. */
export function fromRecordings(
  recordings: readonly CleanedRecording[],
): Pick<Prepared, "recordings" | "trials" | "channels" | "units"> {
  const [{ channels, units }] = recordings;
  return { recordings, trials: recordings.flatMap(({ trials }) => trials), channels, units };
}

/** Cleans the recordings as the user's `options` and the `method`'s own needs ask. */
export function prepareRecordings(
  input: RecordingLike | readonly RecordingLike[],
  options: RecordingOptions,
  method: CleaningOptions = {},
): Prepared {
  const {
    band,
    epochs,
    epochWindow,
    rejectArtifacts = false,
    seed,
    onProgress,
    abortSignal,
  } = options;
  const { artifactThreshold = RECORDING_OPTIONS.artifactThreshold.default } = options;
  const chosen = {
    band,
    epochs,
    epochWindow,
    rejectArtifacts,
    artifactThreshold,
    reflectEnds: options.reflectEnds,
  };
  const recordings = cleanRecording([input].flat(), {
    ...chosen,
    ...method,
    onProgress,
    abortSignal,
  });
  const [first] = recordings;
  const { sampleRate, channels, kinds } = first;
  const sensors = channels.filter(
    (name, i) => ["eeg", "meg"].includes(kinds[i]) || scalpPosition(name),
  );
  const unknown =
    "The sample rate is unknown, so times are in samples and frequencies in cycles per sample. Give `sampleRate` for seconds and Hz.";
  return {
    ...fromRecordings(recordings),
    sampleRate: sampleRate ?? 1,
    sampleRateKnown: sampleRate !== undefined,
    scalp: 2 * sensors.length >= channels.length,
    screened: !method.counts,
    options: { ...chosen, epochWindow: first.epochWindow, seed },
    notes: [...gatherNotes(recordings), ...(sampleRate ? [] : [note("RATE_UNKNOWN", unknown)])],
  };
}

/** Drops the channels that a fit has found to be linearly dependent. */
export function withoutChannels<Data extends Prepared>(
  prepared: Data,
  rows: readonly number[],
): Data {
  const recordings = dropDependentChannels(prepared.recordings, rows);
  const notes = [...prepared.notes, ...recordings[0].noteDetails.slice(-1)];
  return { ...prepared, ...fromRecordings(recordings), notes };
}
