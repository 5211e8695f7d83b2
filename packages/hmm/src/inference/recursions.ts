// Inference in place on a table of log-likelihoods that the caller owns and that holds no NaN.
import { expInPlace, filterChain, type Random, smoothChain } from "@sails/tensor";
import { impossibleSample, type PackedChain } from "./chain";
import { logBackward, logForward } from "./logarithmic";

/** The row at which each of several recordings starts in one table, and then the number of rows. */
type Starts = readonly number[];

const lengthsOf = (starts: Starts): number[] => starts.slice(1).map((end, i) => end - starts[i]);

const partsOf = ({ states }: PackedChain, table: Float64Array, starts: Starts): Float64Array[] =>
  starts.slice(1).map((end, i) => table.subarray(starts[i] * states, end * states));

/** The scaled forward recursion, for chains in which every transition is possible. */
function scaledForward(chain: PackedChain, table: Float64Array, starts: Starts): number {
  const { states, transitions, logInitial } = chain;
  // The initial probabilities may hold zeros, so they enter as logarithms, before a row is scaled.
  for (const start of starts.slice(0, -1)) {
    for (let k = 0; k < states; k++) table[start * states + k] += logInitial[k];
  }
  const ones = new Float64Array(states).fill(1);
  const { logLikelihood, impossible } = filterChain(table, transitions, ones, lengthsOf(starts));
  if (impossible === undefined) return logLikelihood;
  throw impossibleSample(impossible - (starts.findLast((start) => start <= impossible) ?? 0));
}

/** The forward pass. It returns the log-likelihood, and leaves `table` ready for {@link backward}. */
export function forward(
  chain: PackedChain,
  table: Float64Array,
  starts: Starts = [0, table.length / chain.states],
): number {
  if (chain.mixing) return scaledForward(chain, table, starts);
  return partsOf(chain, table, starts).reduce((sum, part) => sum + logForward(chain, part), 0);
}

/** The backward pass. It leaves smoothed probabilities, and adds expected transitions to `counts`. */
export function backward(
  chain: PackedChain,
  table: Float64Array,
  counts: Float64Array,
  starts: Starts = [0, table.length / chain.states],
): void {
  if (chain.mixing) {
    const { data } = smoothChain(table, chain.transitions, lengthsOf(starts));
    data.forEach((count, at) => (counts[at] += count));
  } else for (const part of partsOf(chain, table, starts)) logBackward(chain, part, counts);
}

/** Leaves filtered probabilities in `table`, and returns the log-likelihood. */
export function filter(chain: PackedChain, table: Float64Array): number {
  const logLikelihood = forward(chain, table);
  if (!chain.mixing) expInPlace(table);
  return logLikelihood;
}

/** The first index of the largest of `count` values from `values[at]`. */
export function argmax(values: Float64Array, at: number, count: number): number {
  let best = 0;
  for (let k = 1; k < count; k++) if (values[at + k] > values[at + best]) best = k;
  return best;
}

/** Sets `scores[from]` to the row of `table` at `at`, plus the log-probability of `from → to`. */
function scoreOrigins(
  { states, logIncoming }: PackedChain,
  table: Float64Array,
  at: number,
  to: number,
  scores: Float64Array,
): void {
  for (let k = 0; k < states; k++) scores[k] = table[at + k] + logIncoming[to * states + k];
}

/** The likeliest path. The table keeps each state's best score, in place of back-pointers. */
export function bestPath(chain: PackedChain, table: Float64Array): Int32Array {
  const { states, logIncoming, first, end } = chain;
  const path = new Int32Array(table.length / states);
  const scores = chain.logInitial.slice();
  for (let t = 0, at = 0; t < path.length; t++, at += states) {
    for (let k = 0; k < states; k++) table[at + k] += scores[k];
    path[t] = argmax(table, at, states);
    const top = table[at + path[t]];
    if (top === -Infinity) throw impossibleSample(t);
    for (let k = 0; k < states; k++) table[at + k] -= top;
    for (let to = 0; to < states; to++) {
      let best = -Infinity;
      for (let from = first[to], stop = end[to]; from < stop; from++) {
        const score = table[at + from] + logIncoming[to * states + from];
        if (score > best) best = score;
      }
      scores[to] = best;
    }
  }
  for (let t = path.length - 2; t >= 0; t--) {
    scoreOrigins(chain, table, t * states, path[t + 1], scores);
    path[t] = argmax(scores, 0, states);
  }
  return path;
}

/** Draws an index with probability proportional to `exp(scores)`, which it overwrites. */
function draw(scores: Float64Array, random: Random): number {
  const likeliest = argmax(scores, 0, scores.length);
  const top = scores[likeliest];
  let total = 0;
  for (let k = 0; k < scores.length; k++) scores[k] = total += Math.exp(scores[k] - top);
  const target = random.uniform() * total;
  for (let k = 0; k < scores.length; k++) if (target < scores[k]) return k;
  return likeliest;
}

/** One path from the posterior, given the filtered log-probabilities. */
export function drawPath(chain: PackedChain, logs: Float64Array, random: Random): Int32Array {
  const { states } = chain;
  const path = new Int32Array(logs.length / states);
  const scores = logs.slice(-states);
  path[path.length - 1] = draw(scores, random);
  for (let t = path.length - 2; t >= 0; t--) {
    scoreOrigins(chain, logs, t * states, path[t + 1], scores);
    path[t] = draw(scores, random);
  }
  return path;
}
