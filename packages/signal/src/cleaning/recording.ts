import {
  checkNumber,
  copyMatrix,
  type Note,
  note,
  type Noted,
  noted,
  notesOf,
  optionError,
  SailsError,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { asSignal, type SignalLike } from "../signal";

/** Something that happened during a recording. */
export interface EventLike {
  /** What it was. */
  readonly label: string;
  /** Its first sample, counted from the start of its trial. */
  readonly sample: number;
  /** The index of its trial. Default 0. */
  readonly trial?: number;
  /** In seconds, or in samples if there is no sample rate. Default 0. */
  readonly duration?: number;
}

/** What an analysis takes: the result of `readRecording`, or just `{ signal, sampleRate }`. */
export interface RecordingLike {
  /** `[channels, samples]`, `[trials, channels, samples]` or a list of trials. NaN is missing. */
  readonly signal: SignalLike;
  /** In Hz. Without it, times are in samples and frequencies in cycles per sample. */
  readonly sampleRate?: number | undefined;
  /** What the report calls the recording. */
  readonly name?: string;
  /** Whose it is, for an analysis that treats a person's recordings alike. */
  readonly subject?: string | undefined;
  /** A distinct name for each channel. Default "ch1", "ch2", ... */
  readonly channels?: readonly string[];
  /** The unit of each channel, or "". */
  readonly units?: readonly string[];
  /** The kind of each channel, such as "eeg". */
  readonly kinds?: readonly string[];
  /** Events, from which epochs can be cut. */
  readonly events?: readonly EventLike[];
  /** The time of each trial's first sample. Default 0. */
  readonly trialStarts?: readonly number[];
  /** If true, eye, heart, muscle and other peripheral channels are analyzed too. */
  readonly channelsChosen?: boolean;
  /**
   * The trials as they were before the reader cut out bad spans. Results over time are aligned to
   * them.
   */
  readonly uncut?: {
    /** The samples in each. */
    readonly lengths: readonly number[];
    /** The time of each one's first sample. */
    readonly starts: readonly number[];
    /** For each trial of `signal`, the one that it is a part of, and its first sample there. */
    readonly places: readonly { readonly trial: number; readonly start: number }[];
  };
  /** What the reader did, to be passed on to the report. */
  readonly notes?: readonly string[];
  /** The same, with codes. */
  readonly noteDetails?: readonly Note[];
}

/** Where some samples lie in the raw recording. */
export interface Segment {
  /** The index of the raw trial. */
  readonly trial: number;
  /** The first sample, counted in that trial. */
  readonly start: number;
  /** The sample after the last. */
  readonly end: number;
  /** The label of the event that an epoch was cut around. */
  readonly event?: string;
}

/** A stretch with values far outside a channel's usual range, or none of its usual variation. */
export interface Artifact extends Segment {
  /** The channels affected. */
  readonly channels: readonly string[];
}

/**
 * A recording at any step of its cleaning. Its `trials` are the unbroken stretches or the epochs
 * that remain, and `segments` says where each lies in the raw recording.
 */
export interface CleanedRecording extends Noted {
  /** What messages call it. */
  readonly name: string;
  /** In Hz, if it is known. */
  readonly sampleRate: number | undefined;
  /** Each `[channels, samples]`. They may share the input's memory: do not write to them. */
  readonly trials: readonly Tensor[];
  /** One for each of `trials`. */
  readonly segments: readonly Segment[];
  /** The names of the channels that remain. */
  readonly channels: readonly string[];
  /** The unit of each, or "". */
  readonly units: readonly string[];
  /** The kind of each, such as "eeg". */
  readonly kinds: readonly string[];
  /** The samples in each raw trial. */
  readonly rawLengths: readonly number[];
  /** The time of each raw trial's first sample. */
  readonly trialStarts: readonly number[];
  /** In raw trials and samples. */
  readonly events: readonly Required<EventLike>[];
  /** Those that were found, whether or not they were left out. */
  readonly artifacts: readonly Artifact[];
  /** Short gaps that were filled by a straight line, which a model should take as missing. */
  readonly bridged?: readonly Segment[];
  /** With epochs, their start and end in seconds from the event, in whole samples. */
  readonly epochWindow?: readonly [number, number];
}

/** A copy of a recording with other fields and more notes. It is how every step gives its result. */
export function reviseRecording(
  recording: CleanedRecording,
  changes: Partial<CleanedRecording>,
  ...notes: (Note | false)[]
): CleanedRecording {
  return { ...recording, ...changes, ...noted([...recording.noteDetails, ...notes]) };
}

/**
 * The trials as `[channels, samples]`, transposed where the channel names or the shape show that
 * they are the other way around.
 */
function oriented(
  { signal, channels }: RecordingLike,
  name: string,
  notes: Note[],
): readonly Tensor[] {
  const { trials } = asSignal(signal, { allow: "any", name });
  const [rows, columns] = trials[0].shape;
  if (channels ? channels.length === rows : trials.some(({ shape }) => rows <= shape[1]))
    return trials;
  if (
    trials.every(({ shape }) => shape[1] === columns) &&
    (channels ? channels.length === columns : rows >= 2 * columns)
  ) {
    notes.push(
      note(
        "AXES_GUESSED",
        `The array is ${rows} by ${columns}, so it was read as samples by channels.`,
        { axes: ["samples", "channels"] },
      ),
    );
    return trials.map((trial) => copyMatrix(transposed(trial)));
  }
  throw channels
    ? new SailsError(
        "INVALID_SHAPE",
        `${name} has ${rows} channels, but ${channels.length} channel names.`,
      )
    : new SailsError(
        "AMBIGUOUS_INPUT",
        `${name} is ${rows} by ${columns}, and either could be the channels. Name the channels to settle it.`,
      );
}

/** Checks a recording and fills in its defaults: the first step of cleaning. */
export function beginCleaning(
  recording: RecordingLike,
  fallbackName = "recording",
): CleanedRecording {
  if ((recording as Partial<RecordingLike> | null | undefined)?.signal === undefined) {
    const message =
      "An analysis takes recordings such as { signal, sampleRate }, or the result of readRecording.";
    throw optionError("input", "VALUE", message);
  }
  const { name = fallbackName, sampleRate, events = [] } = recording;
  const notes = notesOf(recording);
  const trials = oriented(recording, name, notes);
  const each = (given: readonly string[] | undefined, usual: (row: number) => string): string[] =>
    Array.from({ length: trials[0].shape[0] }, (_, row) => given?.[row] ?? usual(row));
  const repeated = recording.channels?.find((channel, i, all) => all.indexOf(channel) < i);
  if (repeated !== undefined) {
    throw new SailsError(
      "INVALID_DATA",
      `${name} has two channels named "${repeated}". Give each its own name.`,
    );
  }
  const fits = ({ trial, start }: { trial: number; start: number }, i: number): boolean =>
    start + trials[i].shape[1] <= (recording.uncut?.lengths[trial] ?? 0);
  const uncut =
    recording.uncut?.places.length === trials.length && recording.uncut.places.every(fits)
      ? recording.uncut
      : undefined;
  const placeOf = (trial: number): { trial: number; start: number } =>
    uncut?.places[trial] ?? { trial, start: 0 };
  return {
    name,
    sampleRate:
      sampleRate === undefined ? undefined : checkNumber(sampleRate, "sampleRate", { above: 0 }),
    rawLengths: uncut?.lengths ?? trials.map(({ shape }) => shape[1]),
    trialStarts: uncut?.starts ?? trials.map((_, trial) => recording.trialStarts?.[trial] ?? 0),
    events: events.map(({ label, sample, trial = 0, duration = 0 }) => ({
      label,
      sample: sample + placeOf(trial).start,
      trial: placeOf(trial).trial,
      duration,
    })),
    ...noted(notes),
    channels: each(recording.channels, (row) => `ch${row + 1}`),
    units: each(recording.units, () => ""),
    kinds: each(recording.kinds, () => "signal"),
    trials,
    segments: trials.map(({ shape }, trial) => ({
      ...placeOf(trial),
      end: placeOf(trial).start + shape[1],
    })),
    artifacts: [],
  };
}

/** The samples in some segments or stretches. */
export function samplesIn(
  segments: readonly { readonly start: number; readonly end: number }[],
): number {
  return segments.reduce((sum, { start, end }) => sum + end - start, 0);
}
