import { scalpPosition } from "@sails/plot";
import {
  checkChoice,
  checkNumber,
  type ProgressOptions,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import { announce } from "../frame/progress";
import { listed } from "../frame/words";
import { edgesOf, FILTER_SAMPLES, filterBand } from "./band";
import {
  checkRange,
  dependentChannels,
  dropChannels,
  droppedNote,
  flatChannels,
  matchChannels,
  pickRows,
  sparseChannels,
} from "./channels";
import { cutEpochs, epochWindowOf } from "./epochs";
import {
  type Artifact,
  type Draft,
  draftOf,
  type EventLike,
  type RecordingLike,
  type Segment,
} from "./recording";
import { dropShortPieces, flagArtifacts, markGaps, splitAtGaps, trimPadding } from "./stretches";

/** The options that every analysis of recordings takes. */
export interface RecordingOptions extends ProgressOptions {
  /** Filter to `[low, high]` Hz first. A low edge of 0 or a high edge of `Infinity` is open. */
  readonly band?: readonly [number, number];
  /** Analyze epochs around the events with these labels; `["all"]` takes every event. */
  readonly epochs?: readonly string[];
  /** An epoch's start and end in seconds from its event. Default: 0 to the shortest duration. */
  readonly epochWindow?: readonly [number, number];
  /** Whether to leave out artifacts, which are otherwise only flagged. Default false. */
  readonly rejectArtifacts?: boolean;
  /** How many robust standard deviations from its channel's median make an artifact. Default 10. */
  readonly artifactThreshold?: number;
  /** Seeds whatever the analysis draws at random. Default 0. */
  readonly seed?: number;
}

export const RECORDING_OPTIONS = [
  "band",
  "epochs",
  "epochWindow",
  "rejectArtifacts",
  "artifactThreshold",
  "seed",
  "onProgress",
  "abortSignal",
] as const;

/** What a method can take as it is. Everything else is mended. */
export interface Tolerances {
  /** NaN samples. A `band` filter still splits at them. */
  readonly gaps?: boolean;
  /** Channels that are combinations of others. Flat ones are dropped all the same. */
  readonly dependentChannels?: boolean;
  /** Counts, such as spikes, in which runs of zeros and rare bursts are data. */
  readonly counts?: boolean;
  /** The shortest piece worth keeping. Default 2. */
  readonly minSamples?: number;
}

/** Steps that one analysis adds to the shared preparation. */
export interface OwnSteps {
  /** Changes the channels once the flat ones are gone, and returns notes. */
  readonly montage?: (drafts: readonly Draft[]) => string[];
  /** Takes the place of the filter to `band`, just before epochs are cut. */
  readonly filter?: (draft: Draft) => void;
}

export interface PreparedRecording {
  readonly name: string;
  /** Each `[channels, samples]`. They may share the caller's memory: never write to them. */
  readonly trials: readonly Tensor[];
  /** Where each of `trials` lies in the raw recording. */
  readonly segments: readonly Segment[];
  /** The samples in each raw trial. */
  readonly rawLengths: readonly number[];
  /** The time of each raw trial's first sample. */
  readonly trialStarts: readonly number[];
  /** In raw trials and samples. */
  readonly events: readonly Required<EventLike>[];
  readonly artifacts: readonly Artifact[];
}

/** Recordings ready for a method: finite, with the same independent channels and one rate. */
export interface Prepared {
  readonly recordings: readonly PreparedRecording[];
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
  readonly notes: readonly string[];
}

const DEPENDENT =
  "predictable from the others, as after copying, an average reference or ICA cleaning";

function sharedRate(drafts: readonly Draft[]): number | undefined {
  const [{ sampleRate, name }] = drafts;
  const other = drafts.find(
    (draft) =>
      !(
        draft.sampleRate === sampleRate ||
        Math.abs((draft.sampleRate ?? NaN) / (sampleRate ?? NaN) - 1) < 1e-4
      ),
  );
  if (!other) return sampleRate;
  const rate = (value: number | undefined): string =>
    value === undefined ? "no sample rate" : `${value} Hz`;
  throw new SailsError(
    "INVALID_DATA",
    `Recordings analyzed together need one sample rate, but ${name} has ${rate(sampleRate)} and ` +
      `${other.name} has ${rate(other.sampleRate)}. Resample them, or analyze them apart.`,
  );
}

function checkSomethingLeft({ pieces, name, notes }: Draft): void {
  if (pieces.length > 0) return;
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `No usable samples are left in ${name}. ${notes.at(-1) ?? ""}`,
  );
}

/** Each recording's notes; among several, a note names the recordings unless it holds for all. */
function gatherNotes(drafts: readonly Draft[]): string[] {
  return [...new Set(drafts.flatMap(({ notes }) => notes))].map((note) => {
    const names = drafts.filter(({ notes }) => notes.includes(note)).map(({ name }) => name);
    return names.length === drafts.length ? note : `${listed(names, 4)}: ${note}`;
  });
}

function finished({
  name,
  pieces,
  rawLengths,
  trialStarts,
  events,
  artifacts,
}: Draft): PreparedRecording {
  const segments = pieces.map(({ trial, start, end, event }) => ({
    trial,
    start,
    end,
    ...(event !== undefined && { event }),
  }));
  return {
    name,
    trials: pieces.map(({ signal }) => signal),
    segments,
    rawLengths,
    trialStarts,
    events,
    artifacts,
  };
}

/** Mends what has one safe remedy, applies the band and the epochs, and notes each step. */
export function prepareRecordings(
  input: RecordingLike | readonly RecordingLike[],
  options: RecordingOptions,
  tolerates: Tolerances = {},
  own: OwnSteps = {},
): Prepared {
  const list = [input].flat();
  if (list.length === 0)
    throw new SailsError("INVALID_OPTION", "An analysis needs at least one recording.");
  const drafts = list.map((recording, i) =>
    draftOf(recording, list.length > 1 ? `recording ${i + 1}` : "recording"),
  );
  const { band, epochs, seed } = options;
  const sampleRate = sharedRate(drafts);
  const rate = sampleRate ?? 1;
  const rejectArtifacts = checkChoice(options.rejectArtifacts ?? false, "rejectArtifacts", [
    true,
    false,
  ]);
  const artifactThreshold = checkNumber(options.artifactThreshold ?? 10, "artifactThreshold", {
    above: 0,
  });
  if (band) edgesOf(band, sampleRate);
  if (options.epochWindow && !epochs) {
    throw new SailsError(
      "INVALID_OPTION",
      "`epochWindow` needs `epochs`, the events to cut around.",
      { option: "epochWindow" },
    );
  }
  const window = epochs && epochWindowOf(drafts, epochs, options.epochWindow);

  announce(options, "Checking the data");
  const keepGaps = tolerates.gaps === true && !band;
  const notes = matchChannels(drafts);
  // One mostly empty channel would cut the samples of all the others to pieces.
  notes.push(
    ...dropChannels(
      drafts,
      sparseChannels(drafts, keepGaps ? 0 : 0.5),
      keepGaps ? "empty" : "empty or mostly missing",
    ),
  );
  if (!tolerates.counts) notes.push(...dropChannels(drafts, flatChannels(drafts), "flat"));
  for (const draft of drafts) {
    if (!tolerates.counts) trimPadding(draft);
    (keepGaps ? markGaps : splitAtGaps)(draft);
    checkSomethingLeft(draft);
  }
  // A channel may have varied only by dropping to the padding.
  if (!tolerates.counts) notes.push(...dropChannels(drafts, flatChannels(drafts), "flat"));
  notes.push(...(own.montage?.(drafts) ?? []));
  drafts.forEach((draft, index) => {
    announce(options, "Checking the data", index, drafts.length);
    if (!tolerates.counts) flagArtifacts(draft, artifactThreshold, rejectArtifacts);
    dropShortPieces(draft, Math.max(tolerates.minSamples ?? 2, band ? FILTER_SAMPLES : 0));
    checkSomethingLeft(draft);
    checkRange(draft);
  });
  if (!tolerates.dependentChannels && !tolerates.counts) {
    notes.push(...dropChannels(drafts, dependentChannels(drafts, keepGaps), DEPENDENT));
  }
  drafts.forEach((draft, index) => {
    if (band) announce(options, "Filtering", index, drafts.length);
    if (own.filter) own.filter(draft);
    else if (band) filterBand(draft, band);
    if (epochs && window) cutEpochs(draft, epochs, window);
  });
  if (sampleRate === undefined) {
    notes.push(
      "The sample rate is unknown, so times are in samples and frequencies in cycles per sample. Give `sampleRate` for seconds and Hz.",
    );
  }

  const recordings = drafts.map(finished);
  const { channels } = drafts[0];
  const sensors = channels.filter(
    ({ name, kind }) => kind === "eeg" || kind === "meg" || scalpPosition(name),
  );
  const epochWindow =
    window && ([Math.round(window[0] * rate) / rate, Math.round(window[1] * rate) / rate] as const);
  return {
    recordings,
    trials: recordings.flatMap(({ trials }) => trials),
    channels: channels.map(({ name }) => name),
    units: channels.map(({ unit }) => unit),
    sampleRate: rate,
    sampleRateKnown: sampleRate !== undefined,
    scalp: 2 * sensors.length >= channels.length,
    screened: !tolerates.counts,
    options: { band, epochs, epochWindow, rejectArtifacts, artifactThreshold, seed },
    notes: [...gatherNotes(drafts), ...notes],
  };
}

/** The same without the channels that a method, by its own test, has found dependent. */
export function withoutChannels<Data extends Prepared>(
  prepared: Data,
  rows: readonly number[],
): Data {
  const kept = prepared.channels.map((_, row) => row).filter((row) => !rows.includes(row));
  const recordings = prepared.recordings.map((recording) => ({
    ...recording,
    trials: recording.trials.map((trial) => pickRows(trial, kept)),
  }));
  return {
    ...prepared,
    recordings,
    trials: recordings.flatMap(({ trials }) => trials),
    channels: kept.map((row) => prepared.channels[row]),
    units: kept.map((row) => prepared.units[row]),
    notes: [
      ...prepared.notes,
      droppedNote(
        rows.map((row) => prepared.channels[row]),
        DEPENDENT,
      ),
    ],
  };
}
