// Inference in place on a table of log-likelihoods that the caller owns and that holds no NaN.
import { expInPlace, filterChain, matmul, type Random, smoothChain, zeros } from "@sails/tensor";
import { impossibleSample, type PackedChain } from "./chain";
import { condition, logBackward, logForward } from "./logarithmic";

/** The scaled forward recursion, for chains in which every transition is possible. */
function scaledForward(chain: PackedChain, table: Float64Array): number {
  const { states, transitions } = chain;
  const first = zeros([1, states]);
  // The initial probabilities may hold zeros, so the first sample is taken in logarithms.
  const start = condition(chain.logInitial, table, 0, first.data);
  if (start === -Infinity) throw impossibleSample(0);
  table.set(first.data);
  const { logLikelihood, impossible } = filterChain(
    table.subarray(states),
    transitions,
    matmul(first, transitions).data,
  );
  if (impossible !== undefined) throw impossibleSample(1 + impossible);
  return start + logLikelihood;
}

/** The forward pass. It returns the log-likelihood, and leaves `table` ready for {@link backward}. */
export function forward(chain: PackedChain, table: Float64Array): number {
  return chain.mixing ? scaledForward(chain, table) : logForward(chain, table);
}

/** The backward pass. It leaves smoothed probabilities, and adds expected transitions to `counts`. */
export function backward(chain: PackedChain, table: Float64Array, counts: Float64Array): void {
  if (chain.mixing)
    smoothChain(table, chain.transitions).data.forEach((count, at) => (counts[at] += count));
  else logBackward(chain, table, counts);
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
