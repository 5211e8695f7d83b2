import { asSignal, type SignalLike } from "@sails/signal";
import { checkNumber, copyMatrix, SailsError, type Tensor, transposed } from "@sails/tensor";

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
  /** What the reader did, to be passed on to the report. */
  readonly notes?: readonly string[];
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

/** Consecutive samples of the channels still in use. */
export interface Piece extends Segment {
  readonly signal: Tensor;
}

/** A recording while it is being mended. Each step replaces fields and adds notes. */
export interface Draft {
  readonly name: string;
  readonly sampleRate: number | undefined;
  readonly rawLengths: readonly number[];
  readonly trialStarts: readonly number[];
  readonly events: readonly Required<EventLike>[];
  readonly notes: string[];
  channels: { readonly name: string; readonly unit: string; readonly kind: string }[];
  pieces: Piece[];
  artifacts: Artifact[];
}

/** The trials as `[channels, samples]`, turned round where names or sizes leave no doubt. */
function oriented(
  { signal, channels }: RecordingLike,
  name: string,
  notes: string[],
): readonly Tensor[] {
  const { trials } = asSignal(signal, { allow: "any", name });
  const [rows, columns] = trials[0].shape;
  if (channels ? channels.length === rows : trials.some(({ shape }) => rows <= shape[1]))
    return trials;
  if (
    trials.every(({ shape }) => shape[1] === columns) &&
    (channels ? channels.length === columns : rows >= 2 * columns)
  ) {
    notes.push(`The array is ${rows} by ${columns}, so it was read as samples by channels.`);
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

export function draftOf(recording: RecordingLike, fallbackName: string): Draft {
  if ((recording as Partial<RecordingLike> | null | undefined)?.signal === undefined) {
    const message =
      "An analysis takes recordings such as { signal, sampleRate }, or the result of readRecording.";
    throw new SailsError("INVALID_OPTION", message);
  }
  const { name = fallbackName, sampleRate, events = [] } = recording;
  const notes = [...(recording.notes ?? [])];
  const trials = oriented(recording, name, notes);
  const channels = Array.from({ length: trials[0].shape[0] }, (_, i) => ({
    name: recording.channels?.[i] ?? `ch${i + 1}`,
    unit: recording.units?.[i] ?? "",
    kind: recording.kinds?.[i] ?? "signal",
  }));
  const repeated = recording.channels?.find((channel, i, all) => all.indexOf(channel) < i);
  if (repeated !== undefined) {
    throw new SailsError(
      "INVALID_DATA",
      `${name} has two channels named "${repeated}". Give each its own name.`,
    );
  }
  return {
    name,
    sampleRate:
      sampleRate === undefined ? undefined : checkNumber(sampleRate, "sampleRate", { above: 0 }),
    rawLengths: trials.map(({ shape }) => shape[1]),
    trialStarts: trials.map((_, trial) => recording.trialStarts?.[trial] ?? 0),
    events: events.map(({ label, sample, trial = 0, duration = 0 }) => ({
      label,
      sample,
      trial,
      duration,
    })),
    notes,
    channels,
    pieces: trials.map((signal, trial) => ({ signal, trial, start: 0, end: signal.shape[1] })),
    artifacts: [],
  };
}

export function samplesIn(
  segments: readonly { readonly start: number; readonly end: number }[],
): number {
  return segments.reduce((sum, { start, end }) => sum + end - start, 0);
}
