import type { Progress } from "@sails/tensor";
import type { AnalysisName } from "./settings";
import type { SimulationName } from "./simulations";

/** Options by name, as the form gave them. */
export type Values = Record<string, unknown>;

/** The user's files, and how to read them. */
export interface Source {
  readonly files: readonly File[];
  readonly reading: Values;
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
    input: Source & { readonly analysis: AnalysisName; readonly options: Values };
    output: File[];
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
