/** In the order in which `assembly/fft/filter-blocks.ts` numbers them. */
export const OUTPUTS = ["power", "amplitude", "phase", "complex"] as const;

/** What is kept of a filtered value `y`: `|y|²`, `|y|`, `arg y` in radians, or `y` itself. */
export type FilterOutput = (typeof OUTPUTS)[number];

/** A filter's taps from its center on. */
export interface Taps {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A validated call of `filterBank`, as plain data: all that a backend needs to run it. */
export interface Convolution {
  readonly rows: readonly Float64Array[];
  readonly center: Float64Array;
  readonly filters: readonly Taps[];
  readonly output: FilterOutput;
  readonly start: number;
  readonly end: number;
  readonly decimation: number;
  /** Edges from `start` to `end`. If given, the result is the mean between each and the next. */
  readonly bins?: Float64Array;
}
