// The recursions for chains in which every step is possible, on probabilities rescaled at each
// sample (Rabiner 1989). Work that is not sequential is done a block at a time, in bulk.
import { expInPlace, matmulInto, reshape, transposed, zeros } from "@sails/tensor";
import { impossibleSample, MIXING_FLOOR, type PackedChain } from "./chain";
import { condition } from "./logarithmic";

/** Values in a block: small enough to stay in the cache between its passes. */
const BLOCK = 8192;

/** `into = matrix · vector[at…]`. Four rows at a time hide the latency of the additions. */
function multiply(
  matrix: Float64Array,
  vector: Float64Array,
  at: number,
  into: Float64Array,
  size: number,
): void {
  let row = 0;
  for (; row + 4 <= size; row += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let j = 0, m = row * size; j < size; j++, m++) {
      const value = vector[at + j];
      a += matrix[m] * value;
      b += matrix[m + size] * value;
      c += matrix[m + 2 * size] * value;
      d += matrix[m + 3 * size] * value;
    }
    into[row] = a;
    into[row + 1] = b;
    into[row + 2] = c;
    into[row + 3] = d;
  }
  for (; row < size; row++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrix[row * size + j] * vector[at + j];
    into[row] = sum;
  }
}

/** Subtracts each row's largest value from it, and returns their sum. */
function subtractPeaks(block: Float64Array, states: number, firstSample: number): number {
  let sum = 0;
  for (let at = 0; at < block.length; at += states) {
    let top = block[at];
    for (let k = 1; k < states; k++) if (block[at + k] > top) top = block[at + k];
    if (top === -Infinity) throw impossibleSample(firstSample + at / states);
    for (let k = 0; k < states; k++) block[at + k] -= top;
    sum += top;
  }
  return sum;
}

/** Filters a block of likelihoods in place, carrying `prediction` on. Returns its log-likelihood. */
function filterBlock(chain: PackedChain, block: Float64Array, prediction: Float64Array): number {
  const { states, incoming } = chain;
  let logLikelihood = 0;
  let product = 1;
  for (let at = 0; at < block.length; at += states) {
    let total = 0;
    for (let k = 0; k < states; k++) total += block[at + k] *= prediction[k];
    const inverse = 1 / total;
    for (let k = 0; k < states; k++) block[at + k] *= inverse;
    multiply(incoming, block, at, prediction, states);
    product *= total;
    if (product < MIXING_FLOOR) {
      logLikelihood += Math.log(product);
      product = 1;
    }
  }
  return logLikelihood + Math.log(product);
}

/** Turns log-likelihoods into filtered probabilities, in place. Returns the log-likelihood. */
export function scaledForward(chain: PackedChain, table: Float64Array): number {
  const { states } = chain;
  const prediction = new Float64Array(states);
  // The initial probabilities may hold zeros, so the first sample is taken in logarithms.
  let logLikelihood = condition(chain.logInitial, table, 0, prediction);
  if (logLikelihood === -Infinity) throw impossibleSample(0);
  table.set(prediction);
  multiply(chain.incoming, table, 0, prediction, states);
  const step = Math.ceil(BLOCK / states) * states;
  for (let at = states; at < table.length; at += step) {
    const block = table.subarray(at, at + step);
    logLikelihood += subtractPeaks(block, states, at / states);
    expInPlace(block);
    logLikelihood += filterBlock(chain, block, prediction);
  }
  return logLikelihood;
}

/**
 * Smooths the rows from `start` that `ratios` spans, last first. `ratios` arrives as each row's
 * prediction of the next, and leaves as the next row's smoothed probabilities over that.
 */
function smoothBlock(
  chain: PackedChain,
  table: Float64Array,
  start: number,
  ratios: Float64Array,
): void {
  const { states } = chain;
  const transitions = chain.transitions.data;
  const factors = new Float64Array(states);
  for (let row = ratios.length - states; row >= 0; row -= states) {
    const at = start + row;
    for (let k = 0; k < states; k++) ratios[row + k] = table[at + states + k] / ratios[row + k];
    multiply(transitions, ratios, row, factors, states);
    let total = 0;
    for (let k = 0; k < states; k++) total += factors[k] *= table[at + k];
    const inverse = 1 / total;
    for (let k = 0; k < states; k++) table[at + k] = factors[k] * inverse;
  }
}

/**
 * Turns filtered probabilities into smoothed ones, in place, and adds the expected number of each
 * step to `counts`, `[from, to]`. It uses `γ_t(i) = α_t(i) Σ_j A_ij γ_{t+1}(j) / (α_t A)_j`, which
 * needs no likelihoods and so no second table.
 */
export function scaledBackward(
  chain: PackedChain,
  table: Float64Array,
  counts: Float64Array,
): void {
  const { states, transitions } = chain;
  const step = Math.min(Math.ceil(BLOCK / states) * states, table.length);
  const scratch = new Float64Array(2 * step);
  const pairs = zeros([states, states]);
  for (let end = table.length - states; end > 0; end -= step) {
    const start = Math.max(0, end - step);
    const shape = [(end - start) / states, states];
    const filtered = reshape(scratch.subarray(0, end - start), shape);
    const ratios = reshape(scratch.subarray(step, step + end - start), shape);
    filtered.data.set(table.subarray(start, end));
    matmulInto(ratios, filtered, transitions);
    smoothBlock(chain, table, start, ratios.data);
    matmulInto(pairs, transposed(filtered), ratios, 1, 1);
  }
  for (let i = 0; i < counts.length; i++) counts[i] += pairs.data[i] * transitions.data[i];
}
