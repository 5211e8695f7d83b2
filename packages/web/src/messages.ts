import type { CsvColumn, Marks } from "@sails/io";
import type { LinesOptions, MatrixOptions, NetworkOptions, Series } from "@sails/plot";
import type { MonitorStep, RecordingSummary } from "@sails/report";
import type { Progress } from "@sails/tensor";
import type { SimulationName } from "./simulations";

/** Some controls of the form, by name, as `FormData` gives them. */
export type Entries = readonly (readonly [string, string | File])[];

/** The user's files, and how to read them. */
export interface Source {
  readonly files: readonly File[];
  readonly reading: Entries;
  /** The channels that the user ticked; undefined if they are the reader's default selection. */
  readonly channels?: readonly string[] | undefined;
  /** What the user has marked as bad, if anything. */
  readonly marks?: Marks | undefined;
}

/** What the form needs to know of the recordings. */
export interface Overview {
  /** One line for each recording. */
  readonly lines: readonly string[];
  /** The channels of the first recording. */
  readonly channels: readonly { name: string; kind: string; selected: boolean }[];
  /** How often each event occurs, by its label. */
  readonly events: readonly (readonly [string, number])[];
  readonly hasSampleRate: boolean;
  /** The file name of each recording. */
  readonly names: readonly string[];
}

/** A stretch of the viewer's time axis. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly label: string;
}

/** A recording as the viewer lays it out. Its axis is the recording's clock, or its epochs end to end. */
export interface Timeline {
  readonly name: string;
  /** 1 where it is unknown. */
  readonly sampleRate: number;
  readonly unit: "s" | "samples";
  readonly channels: readonly { readonly name: string; readonly unit: string }[];
  /** Each trial's place on the axis, its time on its own clock, and its length. */
  readonly parts: readonly {
    readonly at: number;
    readonly start: number;
    readonly samples: number;
  }[];
  readonly epochs: boolean;
  readonly events: readonly Span[];
  readonly badSpans: readonly Span[];
}

export interface TracesRequest {
  readonly from: number;
  readonly to: number;
  readonly rows: readonly number[];
  readonly pixels: number;
  /** If given, hum is removed and the traces are filtered: to the band in `fields`, or else to `band`. */
  readonly prepared?:
    { readonly fields: Entries; readonly band?: readonly [number, number] | undefined } | undefined;
}

export interface Traces {
  readonly x: Float64Array;
  /** Each channel less its median. If a pixel spans many samples, only their minimum and maximum are kept. */
  readonly rows: readonly Float64Array[];
  /** Each one's robust standard deviation. */
  readonly spreads: readonly number[];
  /** What was done to them, in words. */
  readonly treatment: string;
}

/** An array of the results, as it arrives from the worker. */
export interface PlainArray {
  readonly shape: readonly number[];
  readonly data: Float64Array;
}

export interface Results {
  readonly summary: RecordingSummary;
  /** The real arrays, with the names of their axes. */
  readonly arrays: Readonly<
    Partial<Record<string, PlainArray & { readonly axes: readonly string[] }>>
  >;
  readonly names: Readonly<Partial<Record<string, readonly string[]>>>;
  /** Each channel's place within the unit circle: on the head, or else on that circle. */
  readonly places: readonly (readonly [number, number])[];
}

/** A figure of the page, as the worker draws it for saving. */
export type Drawing =
  | { readonly kind: "lines"; readonly series: readonly Series[]; readonly options: LinesOptions }
  | { readonly kind: "matrix"; readonly values: PlainArray; readonly options: MatrixOptions }
  | { readonly kind: "network"; readonly values: PlainArray; readonly options: NetworkOptions };

export interface ReplayChunk {
  /** The time on the viewer's axis after its last sample. */
  readonly end: number;
  readonly rows: readonly Float64Array[];
  readonly steps: readonly MonitorStep[];
}

/** What a worker can be asked to do. */
export interface Tasks {
  /** The tasks from `open` on remember the recording, and so share one worker. */
  open: { input: Source & { readonly index: number }; output: Timeline };
  traces: { input: TracesRequest; output: Traces };
  /** Where an analysis would flag artifacts. Nothing for a recording too long to hold. */
  artifacts: { input: Entries; output: Span[] };
  startReplay: {
    input: { readonly model?: Blob | undefined; readonly rows: readonly number[] };
    output: { readonly delay: number; readonly notes: readonly string[] };
  };
  replay: { input: { readonly from: number; readonly to: number }; output: ReplayChunk };
  results: { input: readonly File[]; output: Results };
  draw: { input: Drawing; output: string };
  table: { input: Readonly<Record<string, CsvColumn>>; output: string };
  /** One array of the results as a tidy table. */
  tidy: {
    input: {
      readonly axes: Readonly<Record<string, CsvColumn>>;
      readonly name: string;
      readonly values: PlainArray;
    };
    output: string;
  };
  readMarks: { input: File; output: Marks };
  encodeMarks: { input: Marks; output: string };
  simulate: { input: SimulationName; output: File };
  describe: { input: Source; output: Overview };
  analyze: {
    input: Source & { readonly analysis: string; readonly options: Entries };
    /** The result files, and the `sails-ts` command line that reproduces them. */
    output: { readonly files: File[]; readonly command: string };
  };
}

export interface Request<Name extends keyof Tasks = keyof Tasks> {
  /** The replies to this request carry it. */
  readonly id: number;
  readonly name: Name;
  readonly input: Tasks[Name]["input"];
  /** The worker's own script, to start more workers. On a page opened as a file, its address is closed to it. */
  readonly script: Blob;
}

/** An error as plain data: cloning one would lose its code and details. */
export interface Failure {
  readonly message: string;
  /** The code of a `SailsError`. Absent for an unexpected error, which is a bug. */
  readonly code?: string;
  /** The option to change. */
  readonly option?: string | undefined;
}

export type Reply<Name extends keyof Tasks = keyof Tasks> =
  | { readonly progress: Progress }
  | { readonly output: Tasks[Name]["output"] }
  | { readonly failure: Failure };
