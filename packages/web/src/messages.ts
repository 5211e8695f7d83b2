import type { Progress } from "@sails/tensor";
import type { SimulationName } from "./simulations";

/** Some controls of the form, by name, as `FormData` gives them. */
export type Entries = readonly (readonly [string, string | File])[];

/** The user's files, and how to read them. */
export interface Source {
  readonly files: readonly File[];
  readonly reading: Entries;
  /** The channels that were ticked, unless those are the reader's own choice. */
  readonly channels?: readonly string[] | undefined;
}

/** What the form needs to know of the recordings. */
export interface Overview {
  /** One line for each recording. */
  readonly lines: readonly string[];
  /** Those of the first recording. */
  readonly channels: readonly { name: string; kind: string; selected: boolean }[];
  /** How often each event occurs, by its label. */
  readonly events: readonly (readonly [string, number])[];
  readonly hasSampleRate: boolean;
}

/** What a worker can be asked to do. */
export interface Tasks {
  simulate: { input: SimulationName; output: File };
  describe: { input: Source; output: Overview };
  analyze: {
    input: Source & { readonly analysis: string; readonly options: Entries };
    /** With the command line that does the same. */
    output: { readonly files: File[]; readonly command: string };
  };
}

export interface Request<Name extends keyof Tasks = keyof Tasks> {
  readonly name: Name;
  readonly input: Tasks[Name]["input"];
}

/** An error as plain data: cloning one would lose its code and details. */
export interface Failure {
  readonly message: string;
  /** Absent where the fault is ours. */
  readonly code?: string;
  /** The option to change. */
  readonly option?: string | undefined;
}

export type Reply<Name extends keyof Tasks = keyof Tasks> =
  | { readonly progress: Progress }
  | { readonly output: Tasks[Name]["output"] }
  | { readonly failure: Failure };
