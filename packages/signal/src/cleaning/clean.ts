import {
  announce,
  option,
  optionError,
  type OptionValues,
  type ProgressOptions,
  readOptions,
  SailsError,
} from "@sails/tensor";
import { bandEdges, FILTER_SAMPLES, filterRecording } from "./band";
import {
  checkRange,
  dropDependentChannels,
  dropEmptyChannels,
  dropFlatChannels,
  matchChannels,
} from "./channels";
import { cutEpochs, epochWindowOf } from "./epochs";
import { dropPeripheralChannels } from "./kinds";
import { beginCleaning, type CleanedRecording, type RecordingLike } from "./recording";
import { referenceRecordings } from "./reference";
import {
  bridgeGaps,
  dropShortTrials,
  flagArtifacts,
  markGaps,
  splitAtGaps,
  trimPadding,
} from "./stretches";

/** The choices that a user makes about cleaning. The analyses of recordings all take them. */
export const CLEANING_OPTIONS = {
  band: option.range(
    "Band (Hz)",
    "The frequencies of interest, in Hz: 1,45, or 0,45 for a low-pass, or 1, for a high-pass",
    { unit: "low,high", open: true, usual: "no filter" },
  ),
  epochs: option.names(
    "Epochs around",
    'Analyze epochs around the events with these labels, or "all"',
    { unit: "labels", usual: "the whole recording" },
  ),
  epochWindow: option.range(
    "Epoch window (s)",
    "An epoch's start and end in seconds from its event, such as -1,3",
    { usual: "0 to the shortest event's duration" },
  ),
  reflectEnds: option.switch(
    "Reflect the ends",
    "Filter trials by reflecting their ends, which doubles the variance there",
  ),
  rejectArtifacts: option.switch(
    "Leave out artifacts",
    "Cut artifacts out, which are otherwise only flagged",
  ),
  artifactThreshold: option.number(
    "Artifact threshold (SD)",
    "How many robust standard deviations from a channel's median make an artifact",
    { unit: "sd", default: 10, above: 0 },
  ),
};

/** Options of {@link cleanRecording}. */
export interface CleaningOptions extends OptionValues<typeof CLEANING_OPTIONS>, ProgressOptions {
  /** `"average"`, the channels to refer to, or bipolar pairs such as `"F3-C3"`. Default: as recorded. */
  readonly reference?: string | readonly string[];
  /** Keep gaps as NaN, for a method that takes missing samples. A `band` still splits at them. */
  readonly keepGaps?: boolean;
  /** Fill gaps of up to this many samples, and list them in `bridged`, in place of splitting there. */
  readonly bridgeGaps?: number;
  /** Keep channels that are combinations of others. Flat ones are dropped all the same. */
  readonly keepDependentChannels?: boolean;
  /** Channels to keep whatever their kind, such as those of a saved model. */
  readonly keepChannels?: readonly string[];
  /** The data are counts, such as spikes, so runs of zeros and rare bursts are left alone. */
  readonly counts?: boolean;
  /** The shortest trial worth keeping. Default 2. */
  readonly minSamples?: number;
  /** Your own step in place of the filter to `band`, just before epochs are cut. */
  readonly filter?: (recording: CleanedRecording) => CleanedRecording;
}

const OWN = [
  "reference",
  "keepGaps",
  "bridgeGaps",
  "keepDependentChannels",
  "keepChannels",
  "counts",
  "minSamples",
  "filter",
];

function sharedRate(recordings: readonly CleanedRecording[]): number | undefined {
  const [{ sampleRate, name }] = recordings;
  const other = recordings.find(
    (recording) =>
      !(
        recording.sampleRate === sampleRate ||
        Math.abs((recording.sampleRate ?? NaN) / (sampleRate ?? NaN) - 1) < 1e-4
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

function checkSomethingLeft(recording: CleanedRecording): CleanedRecording {
  if (recording.trials.length > 0) return recording;
  const message = `No usable samples are left in ${recording.name}. ${recording.notes.at(-1) ?? ""}`;
  throw new SailsError("TOO_FEW_SAMPLES", message);
}

/**
 * Repairs the defects that have one safe remedy, and notes each step. It drops peripheral, empty
 * and flat channels, trims padding, splits at gaps, re-references, flags artifacts, drops dependent
 * channels, filters, and cuts epochs. A list of recordings gives a list, all with one sample rate
 * and the same channels. Each step is exported too, and the input is never changed.
 */
export function cleanRecording(
  recording: RecordingLike,
  options?: CleaningOptions,
): CleanedRecording;
export function cleanRecording(
  recordings: readonly RecordingLike[],
  options?: CleaningOptions,
): CleanedRecording[];
export function cleanRecording(
  input: RecordingLike | readonly RecordingLike[],
  options: CleaningOptions = {},
): CleanedRecording | CleanedRecording[] {
  const { band, epochs, epochWindow, rejectArtifacts, artifactThreshold } = readOptions(
    options,
    "cleanRecording",
    CLEANING_OPTIONS,
    OWN,
  );
  const { counts, reference, minSamples = 2 } = options;
  const given = [input].flat();
  if (given.length === 0)
    throw optionError("input", "MISSING", "An analysis needs at least one recording.");
  let list = given.map((each, i) =>
    beginCleaning(each, given.length > 1 ? `recording ${i + 1}` : undefined),
  );
  const sampleRate = sharedRate(list);
  if (band) bandEdges(band, sampleRate);
  if (epochWindow && !epochs)
    throw optionError(
      "epochWindow",
      "MISSING",
      "`epochWindow` needs `epochs`, the events to cut around.",
    );
  const window = epochs && epochWindowOf(list, epochs, epochWindow);

  announce(options, "Checking the data");
  const keepGaps = options.keepGaps === true && !band;
  const named = (names: string | readonly string[] = []): string[] =>
    [names].flat().map((name) => name.toLowerCase());
  const [wanted, references] = [
    named(options.keepChannels),
    named(reference).flatMap((text) => [text, ...text.split("-")]),
  ];
  const brainOnly = (kept: readonly string[]): CleanedRecording[] =>
    list.map((each, i) =>
      given[i].channelsChosen
        ? each
        : dropPeripheralChannels(each, (name) => kept.includes(name.toLowerCase())),
    );
  // Mastoids are often recorded on peripheral channels, so reference channels are kept until after
  // re-referencing.
  list = brainOnly([...wanted, ...references]);
  list = dropEmptyChannels(matchChannels(list), keepGaps ? 0 : 0.5);
  if (!counts) list = dropFlatChannels(list).map(trimPadding);
  list = list.map((each) => (options.bridgeGaps ? bridgeGaps(each, options.bridgeGaps) : each));
  list = list.map(keepGaps ? markGaps : splitAtGaps).map(checkSomethingLeft);
  // A channel whose only change was the step to its padding is flat now.
  if (!counts) list = dropFlatChannels(list);
  if (reference !== undefined) {
    list = referenceRecordings(list, reference);
    list = brainOnly([...wanted, ...references.filter((text) => text.includes("-"))]);
  }
  list = list.map((recording, index) => {
    announce(options, "Checking the data", index, given.length);
    const flagged = counts
      ? recording
      : flagArtifacts(recording, artifactThreshold, rejectArtifacts);
    const long = dropShortTrials(flagged, Math.max(minSamples, band ? FILTER_SAMPLES : 0));
    checkRange(checkSomethingLeft(long));
    return long;
  });
  if (!options.keepDependentChannels && !counts) list = dropDependentChannels(list);
  list = list.map((recording, index) => {
    if (band) announce(options, "Filtering", index, given.length);
    const filtered =
      options.filter?.(recording) ?? (band ? filterRecording(recording, band, options) : recording);
    return epochs ? cutEpochs(filtered, epochs, window) : filtered;
  });
  return Array.isArray(input) ? list : list[0];
}
