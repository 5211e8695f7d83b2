import type { Noted, Tensor } from "@sails/tensor";
import type { FileInput } from "../bytes/input";

/**
 * What a channel or column holds. `"signal"` is a measurement of no stated kind, and `"peripheral"`
 * one from outside the brain, such as breathing. Those from `"status"` on are not measurements to
 * analyze, and are read only when asked for.
 */
export type ChannelKind =
  | "eeg"
  | "meg"
  | "eog"
  | "ecg"
  | "emg"
  | "peripheral"
  | "signal"
  | "status"
  | "annotation"
  | "accelerometer"
  | "auxiliary"
  | "quality"
  | "constant"
  | "time"
  | "index"
  | "marker"
  | "text";

/** A family of files, recognized by its contents and not by its extension. */
export type FileFormat =
  | "edf"
  | "bdf"
  | "brainvision"
  | "eeglab"
  | "fif"
  | "fieldtrip"
  | "numpy"
  | "matlab"
  | "hdf5"
  | "nwb"
  | "xdf"
  | "cifti"
  | "text";

/** An annotation, marker or trigger. Times are seconds, or samples where the rate is unknown. */
export interface RecordingEvent {
  /** Its text, or its code as text. */
  readonly label: string;
  /** The trial in which it lies, from 0. */
  readonly trial: number;
  /** The nearest sample of that trial, from 0. */
  readonly sample: number;
  /** The time since that trial's first sample. */
  readonly onset: number;
  /** How long it lasts; 0 for an instant. */
  readonly duration: number;
}

/** A time that the file marks as bad, on the clock of `trialStarts`. A boundary has no length. */
export interface BadSpan {
  /** The text of its mark. */
  readonly label: string;
  /** When it begins. */
  readonly start: number;
  /** When it ends. */
  readonly end: number;
}

/** The samples of a file, with what is known about them. */
export interface Recording extends Pick<Noted, "notes"> {
  /** The notes with their codes. Every reader gives them; a recording that you build may leave them out. */
  readonly noteDetails?: Noted["noteDetails"];
  /**
   * `[channels, samples]`; `[trials, channels, samples]` for epochs of one length; or a list of
   * `[channels, samples]` for a recording with gaps, or unequal trials. Missing values are NaN.
   */
  readonly signal: Tensor | Tensor[];
  /** In Hz; undefined if neither the file nor the options state it. */
  readonly sampleRate: number | undefined;
  /** Each channel's name, unique and without padding; `ch1`, `ch2`, ... if the file has none. */
  readonly channels: readonly string[];
  /** The unit of each channel's values, such as `"µV"`; empty if the file states none. */
  readonly units: readonly string[];
  /** What each channel holds. */
  readonly kinds: readonly ChannelKind[];
  /** The events in the part that was read, in order of time. */
  readonly events: readonly RecordingEvent[];
  /** The time of each trial's first sample: since the recording began, or from an epoch's event. */
  readonly trialStarts: readonly number[];
  /** What kind of file it was. */
  readonly format: FileFormat;
  /** The times that the file marks as bad, which are left out unless `keepBadSpans` is set. */
  readonly badSpans?: readonly BadSpan[];
  /** Where bad times were cut out: the trials as they were before, and each remaining trial's place in them. */
  readonly uncut?: {
    /** The samples in each. */
    readonly lengths: readonly number[];
    /** The time of each one's first sample. */
    readonly starts: readonly number[];
    /** For each trial of `signal`, the one that it is a part of, and its first sample there. */
    readonly places: readonly { readonly trial: number; readonly start: number }[];
  };
  /** Whether the option `channels` chose them. If so, an analysis keeps channels of every kind. */
  readonly channelsChosen?: boolean;
  /** The path or name of each file that was opened, the main one first. */
  readonly files?: readonly string[];
}

/** One channel or column of a file. */
export interface ChannelDescription {
  /** Its name, unique and without padding. */
  readonly name: string;
  /** The unit of its values; empty if the file states none. */
  readonly unit: string;
  /** What it holds. */
  readonly kind: ChannelKind;
  /** Its own rate in Hz, where known. */
  readonly sampleRate: number | undefined;
  /** Whether `readRecording` gives it, with the same options. */
  readonly selected: boolean;
  /** Whether the file marks it as bad. */
  readonly bad?: boolean;
}

/** What `readRecording` would give, without the samples. */
export interface RecordingDescription extends Pick<
  Recording,
  | "sampleRate"
  | "events"
  | "trialStarts"
  | "format"
  | "badSpans"
  | "channelsChosen"
  | "files"
  | "notes"
  | "noteDetails"
> {
  /** Every channel in the file, selected or not. */
  readonly channels: readonly ChannelDescription[];
  /** The number of samples in each trial. */
  readonly trialLengths: readonly number[];
}

/** Options of `readArray` and `readVariable`. */
export interface ArrayOptions {
  /** What errors call the file. Default: its path, or a `File`'s name. */
  readonly name?: string;
  /**
   * The array in a .npz, MATLAB or HDF5 file: a name, or a path such as `"run.data"` or
   * `"/group/X"`. Items of a cell array count from 1, as in `"trials{2}"`. It also names the stream
   * of an XDF file, and the series of an NWB file.
   */
  readonly variable?: string;
}

/** Options of `readRecording` and `describeRecording`. */
export interface ReadOptions extends ArrayOptions {
  /**
   * The channels to read, in this order: names (in any letter case, without padding), kinds such
   * as `"eeg"`, or positions in the file from 0. Default: all measurements at the commonest rate.
   */
  readonly channels?: readonly (string | number)[];
  /** Channels to leave out, named in the same ways. */
  readonly exclude?: readonly (string | number)[];
  /** The rate in Hz. It replaces the file's own, with a note if they differ. */
  readonly sampleRate?: number;
  /** The time from which to read, on the clock of `trialStarts`: seconds, or samples without a rate. */
  readonly start?: number;
  /** The time before which to end. */
  readonly end?: number;
  /**
   * The axes of a plain array or table, such as `"samples,channels"` or
   * `"channels,samples,trials"`. Needed where its shape does not tell.
   */
  readonly axes?: string;
  /** Text: what separates the columns. `" "` is any run of spaces or tabs. Default: detected. */
  readonly delimiter?: string;
  /** Text: the decimal mark. Default: detected. */
  readonly decimal?: "." | ",";
  /** Text: an encoding that `TextDecoder` knows, such as `"shift_jis"`. Default: detected. */
  readonly encoding?: string;
  /** Text: whether the table's first row names its columns. Default: detected. */
  readonly header?: boolean;
  /** Read the times that the file marks as bad, and do not split at `BAD` or `EDGE` boundaries. */
  readonly keepBadSpans?: boolean;
  /** A marks file, whose bad channels and times for this file's name are left out. See `encodeMarks`. */
  readonly marks?: FileInput;
  /** Read a file with a BIDS name alone, without its `_channels.tsv`, `_events.tsv` and JSON. */
  readonly ignoreSidecars?: boolean;
  /** Called with what the header tells, before any sample is held. It may throw to stop the reading. */
  readonly onHeader?: (description: RecordingDescription) => void;
  /**
   * The files that the main one refers to (.eeg and .vmrk, .fdt, further parts of a FIF file, BIDS
   * sidecars), by file name. With a path, they are found beside it.
   */
  readonly companions?: Readonly<Record<string, FileInput>>;
}
