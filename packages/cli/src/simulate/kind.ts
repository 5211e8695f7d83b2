import type { NpyValue } from "@sails/io";
import type { Tensor } from "@sails/tensor";
import type { Settings } from "./settings";

/** Arrays by the names that they have in the file. */
export type Arrays = Record<string, NpyValue | undefined>;

/** What every simulation takes. */
export interface Extent {
  readonly samples: number;
  readonly trials: number | undefined;
  readonly sampleRate: number;
  readonly seed: number;
}

export interface Simulated {
  /** `[channels, samples]` or `[trials, channels, samples]`. */
  readonly signal: Tensor;
  readonly truth: Arrays;
}

/** One name that the command knows. */
export interface Kind {
  readonly description: string;
  /** Reads the settings, and returns the work, so that a stray flag is found before a long run. */
  readonly plan: (settings: Settings, extent: Extent) => () => Simulated;
}
