import type { Engine } from "../engine/engine";
import { isSailsError } from "../errors";
import { block, copyView, denseView, type MatrixView } from "../linalg/view";
import { checkMemory } from "../memory";
import type { Source } from "./types";

/** A recording of more values than this, 256 MB, is always streamed. */
const MOST_RESIDENT = 2 ** 25;

/** A lasting copy costs about as much as streaming this many passes, so it is made after them. */
const STREAMED_PASSES = 2;

/** Fills `to`, `[channels, count]`, with the samples from `first` on, of all trials end to end. */
export function copySamples({ trials, starts }: Source, first: number, to: MatrixView): void {
  let trial = 0;
  for (let above = trials.length; above - trial > 1;) {
    const middle = (trial + above) >> 1;
    if (starts[middle] <= first) trial = middle;
    else above = middle;
  }
  for (let done = 0; done < to.columns; trial++) {
    const count = Math.min(to.columns - done, starts[trial + 1] - first - done);
    copyView(
      block(trials[trial], 0, first + done - starts[trial], to.rows, count),
      block(to, 0, done, to.rows, count),
    );
    done += count;
  }
}

/**
 * Announces a pass over some samples. It returns the index in the engine's memory of the whole
 * recording, `[channels, all samples]`, or undefined if the pass must stream them.
 */
export type Residence = (samples: number) => number | undefined;

/** The engine's memory is a stack, so only the innermost call can allocate for its own lifetime. */
let innermost: Source | undefined;

/** Calls `use`. Until that returns, a recording that is passed over again and again is kept in the engine. */
export function withResidence<Result>(
  engine: Engine,
  source: Source,
  use: (residence: Residence) => Result,
): Result {
  const { channels, starts, trials } = source;
  const total = starts[trials.length];
  let mayCopy = channels * total <= MOST_RESIDENT;
  let streamed = 0;
  let at: number | undefined;
  const residence: Residence = (samples) => {
    if (mayCopy && innermost === source && streamed >= STREAMED_PASSES * total) {
      mayCopy = false;
      at = reserve(engine, channels * total);
      if (at !== undefined) copySamples(source, 0, denseView(engine.heap, at, channels, total));
    }
    streamed += samples;
    return at;
  };
  const outer = innermost;
  innermost = source;
  try {
    return engine.scoped(() => use(residence));
  } finally {
    [innermost, at] = [outer, undefined];
  }
}

/** Room for a copy, unless memory is short: the copy and its original may take half of the limit. */
function reserve(engine: Engine, values: number): number | undefined {
  try {
    checkMemory(4 * values, "A recording", "");
    return engine.allocate(values);
  } catch (error) {
    if (isSailsError(error, "TOO_LARGE")) return undefined;
    throw error;
  }
}
