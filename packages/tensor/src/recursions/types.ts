import type { Tensor } from "../tensor";

/** Fills rows of each trial's table from an array of its own. */
export interface TrialInput {
  /** For each trial, `[rows, samples]`, all of one shape. A short array fills the first samples. */
  readonly trials: readonly Tensor[];
  /** The first row that is filled. */
  readonly row: number;
  /** Subtracted from each row. Default 0. */
  readonly center?: ArrayLike<number> | undefined;
  /** What each row is then multiplied by. Default 1. */
  readonly scale?: ArrayLike<number> | undefined;
}

/** `table[to.., t] = scale·matrix·table[from.., t − lag] + keep·table[to.., t]` over some samples. */
export interface TrialProduct {
  /** Its rows and columns are the numbers of rows written and read. */
  readonly matrix: Tensor;
  /** The first row that is read. */
  readonly from: number;
  /** The first row that is written. */
  readonly to: number;
  /** The first sample `t`. Default 0. */
  readonly start?: number;
  /** The number of samples. Default: up to the last. */
  readonly length?: number;
  /**
   * Default 0, where the rows read and written must differ. With 1 the samples are taken in order,
   * and with −1 in reverse, so that the same rows make a recursion. Beyond its ends a table is zero.
   */
  readonly lag?: -1 | 0 | 1;
  /** Default 1. */
  readonly scale?: number;
  /** Default 0. */
  readonly keep?: number;
}

/** Sums the squares of some rows over all samples. */
export interface TrialSquares {
  /** The first row. */
  readonly row: number;
  /** The number of rows. */
  readonly rows: number;
}

/** Copies rows of each trial's finished table to an array of its own. */
export interface TrialOutput extends Pick<TrialInput, "trials"> {
  /** The first row that is copied. */
  readonly row: number;
  /** The first row of a second block of the same size, which is added to the output. */
  readonly plus?: number;
}

/** What {@link passTrials} does to a table for each trial, which starts as zeros. */
export interface TrialPass {
  /** The table's `[rows, samples]`. */
  readonly shape: readonly [number, number];
  /** What it is filled with; at least one. */
  readonly inputs: readonly TrialInput[];
  /** What is done to it, in order. */
  readonly steps: readonly (TrialProduct | TrialSquares)[];
  /** What is then copied out. */
  readonly outputs?: readonly TrialOutput[];
}
