// Recursions along one table, a row at a time. They are sequential, so threads share only separate chains.
import { currentEngine } from "../backends/select";
import { checkNumber } from "../checks";
import type { Engine } from "../engine/engine";
import { SailsError } from "../errors";
import {
  asView,
  block,
  copyMatrix,
  copyView,
  denseView,
  type MatrixLike,
  type MatrixView,
  squareSize,
  transposed,
} from "../linalg/view";
import { type Tensor, zeros } from "../tensor";
import { chainStarts, runChains, suitTasks } from "./chains";

/** The values of a table that pass through the engine's memory at a time. */
const BLOCK = 2 ** 14;

const widthOf = (size: number): number => 4 * Math.ceil(size / 4);

/** Copies a square matrix to the engine, with its rows padded as the kernels take them. */
function uploadPadded(engine: Engine, matrix: MatrixView): number {
  const [size, width] = [squareSize(matrix), widthOf(matrix.rows)];
  const at = engine.allocate(size * width);
  engine.heap.fill(0, at, at + size * width);
  copyView(matrix, block(denseView(engine.heap, at, size, width), 0, 0, size, size));
  return at;
}

function checkRows(table: Float64Array, size: number): void {
  if (table.length % size !== 0)
    throw new SailsError(
      "INVALID_SHAPE",
      `A table of ${table.length} values has no whole rows of ${size}.`,
    );
}

/**
 * The linear recursion `row(t + lag) += matrix·row(t)` through a whole table, in place. A negative
 * `lag` runs from the last row to the first. If the rows of `lag` trials are interleaved, each
 * trial gets its own recursion.
 */
export function accumulateRows(table: Float64Array, matrix: MatrixLike, lag: number): void {
  const [engine, turned] = [currentEngine(), transposed(matrix)];
  const size = turned.rows;
  checkRows(table, size);
  const reach = size * Math.abs(checkNumber(lag, "lag", { integer: true }));
  const step = Math.min(size * Math.ceil(BLOCK / size), table.length);
  engine.scoped(() => {
    const [weights, scratch, at] = [
      uploadPadded(engine, turned),
      engine.allocate(widthOf(size)),
      engine.allocate(step + reach),
    ];
    for (let done = 0; done + reach < table.length; done += step) {
      const length = Math.min(step + reach, table.length - done);
      const part =
        lag > 0
          ? table.subarray(done, done + length)
          : table.subarray(table.length - done - length, table.length - done);
      engine.heap.set(part, at);
      const first = lag > 0 ? at : at + length - size;
      engine.kernels.accumulateRows(
        8 * first,
        (length - reach) / size,
        Math.sign(lag) * size,
        lag * size,
        8 * weights,
        size,
        widthOf(size),
        8 * scratch,
      );
      part.set(engine.heap.subarray(at, at + length));
    }
  });
}

/**
 * The scaled forward recursion of a Markov chain in which every step is possible (Rabiner 1989). It turns
 * `table`, `[samples, states]`, from log-likelihoods into filtered probabilities.
 *
 * @param prediction - The probability of each state at the first row.
 * @param lengths - The rows of independent chains that lie end to end in the table. Each starts
 *   from `prediction`, and threads share them. Default: one chain.
 * @returns The log-likelihood; or the first row that is impossible in every state, if there is one.
 */
export function filterChain(
  table: Float64Array,
  transitions: MatrixLike,
  prediction: Float64Array,
  lengths?: readonly number[],
): { logLikelihood: number; impossible?: number } {
  const [engine, matrix] = [currentEngine(), asView(transitions)];
  const states = matrix.rows;
  checkRows(table, states);
  const starts = chainStarts(table.length / states, lengths);
  const [step, width] = [Math.ceil(BLOCK / states), widthOf(states)];
  return engine.scoped(() => {
    const weights = uploadPadded(engine, matrix);
    let logLikelihood = 0;
    let impossible: number | undefined;
    if (suitTasks(starts, states)) {
      runChains(engine, table, starts, states, {
        kernel: "filterChains",
        perTask: width + step + 3,
        rest: [8 * weights, width, 8 * engine.upload(prediction.subarray(0, states)), step],
        store(row, own, heap) {
          logLikelihood += heap[own];
          if (Number.isNaN(heap[own])) impossible ??= row + heap[own + 1];
        },
      });
      return impossible === undefined
        ? { logLikelihood }
        : { logLikelihood: -Infinity, impossible };
    }
    const [carried, at, totals] = [width, step * states, step + 1].map((size) =>
      engine.allocate(size),
    );
    for (let chain = 1; chain < starts.length; chain++) {
      engine.heap.set(prediction.subarray(0, states), carried);
      for (let row = starts[chain - 1]; row < starts[chain]; row += step) {
        const rows = Math.min(step, starts[chain] - row);
        const part = table.subarray(row * states, (row + rows) * states);
        engine.heap.set(part, at);
        logLikelihood += engine.kernels.filterChain(
          8 * at,
          rows,
          states,
          8 * weights,
          width,
          8 * carried,
          8 * totals,
        );
        if (Number.isNaN(logLikelihood))
          return { logLikelihood: -Infinity, impossible: row + engine.heap[carried] };
        part.set(engine.heap.subarray(at, at + part.length));
      }
    }
    return { logLikelihood };
  });
}

/**
 * Turns the probabilities of {@link filterChain} into smoothed ones, and gives the expected number of each
 * step, `[from, to]`. It uses `γ_t(i) = α_t(i) Σ_j A_ij γ_{t+1}(j) / (α_t A)_j`, which needs no second table.
 *
 * @param lengths - As in {@link filterChain}. No step leads from one chain to the next.
 */
export function smoothChain(
  table: Float64Array,
  transitions: MatrixLike,
  lengths?: readonly number[],
): Tensor {
  const [engine, matrix] = [currentEngine(), asView(transitions)];
  const [states, width] = [matrix.rows, widthOf(matrix.rows)];
  checkRows(table, states);
  const starts = chainStarts(table.length / states, lengths);
  const step = states * Math.ceil(BLOCK / states);
  return engine.scoped(() => {
    const [forward, backward, pairs] = [
      matrix,
      transposed(matrix),
      asView(zeros([states, states])),
    ].map((each) => uploadPadded(engine, each));
    if (suitTasks(starts, states)) {
      runChains(engine, table, starts, states, {
        kernel: "smoothChains",
        perTask: (states + 2) * width,
        rest: [8 * forward, 8 * backward, width],
        store(_row, own, heap) {
          for (let i = 0; i < states * width; i++) heap[pairs + i] += heap[own + i];
        },
      });
    } else {
      const [at, scratch] = [engine.allocate(step + states), engine.allocate(2 * width)];
      for (let chain = 1; chain < starts.length; chain++) {
        const first = starts[chain - 1] * states;
        for (let end = (starts[chain] - 1) * states; end > first; end -= step) {
          const part = table.subarray(Math.max(first, end - step), end + states);
          engine.heap.set(part, at);
          engine.kernels.smoothChain(
            8 * at,
            part.length / states - 1,
            states,
            8 * forward,
            8 * backward,
            width,
            8 * pairs,
            8 * scratch,
          );
          part.set(engine.heap.subarray(at, at + part.length));
        }
      }
    }
    const counts = copyMatrix(matrix);
    counts.data.forEach(
      (weight, i) =>
        (counts.data[i] =
          weight * engine.heap[pairs + Math.floor(i / states) * width + (i % states)]),
    );
    return counts;
  });
}
