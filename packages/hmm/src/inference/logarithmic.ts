// The recursions for chains with zero transitions. A state whose probability has fallen to 1e-400
// can still turn out to be the only explanation, so filtered probabilities are kept as logarithms.
// Sums use plain probabilities, and are redone by log-sum-exp only where they underflow.
import { impossibleSample, type PackedChain } from "./chain";

/** A sum below this may have lost terms to underflow. */
const TRUSTED = 1e-280;
/** A term this many nats below the largest does not change a float64 sum. */
const NEGLIGIBLE = -45;
/** The backward pass only redistributes probability, so a smoothed one below this can be dropped. */
const IRRELEVANT = 1e-40;

/** `Σ_from probabilities[from] · transitions[from, to]`. */
function inflow(chain: PackedChain, probabilities: Float64Array, to: number): number {
  const { incoming } = chain;
  const column = to * chain.states;
  const end = chain.end[to];
  let from = chain.first[to];
  let even = 0;
  let odd = 0;
  for (; from + 2 <= end; from += 2) {
    even += probabilities[from] * incoming[column + from];
    odd += probabilities[from + 1] * incoming[column + from + 1];
  }
  return even + odd + (from < end ? probabilities[from] * incoming[column + from] : 0);
}

/** The logarithm of {@link inflow}, from the log-probabilities that start at `logs[at]`. */
function logInflow(chain: PackedChain, logs: Float64Array, at: number, to: number): number {
  const { logIncoming } = chain;
  const column = to * chain.states;
  const first = chain.first[to];
  const end = chain.end[to];
  let top = -Infinity;
  for (let from = first; from < end; from++) {
    const term = logs[at + from] + logIncoming[column + from];
    if (term > top) top = term;
  }
  if (top === -Infinity) return top;
  let sum = 0;
  for (let from = first; from < end; from++) {
    const term = logs[at + from] + logIncoming[column + from] - top;
    if (term > NEGLIGIBLE) sum += Math.exp(term);
  }
  return top + Math.log(sum);
}

/** `exp`, with the slow subnormal range flushed to zero. */
const flushedExp = (value: number): number => (value < -690 ? 0 : Math.exp(value));

/**
 * Bayes' rule on the row of log-likelihoods at `table[at]`, which becomes the filtered
 * log-probabilities. Returns the log predictive density.
 *
 * @param filtered - Receives the filtered probabilities.
 */
export function condition(
  logPrediction: Float64Array,
  table: Float64Array,
  at: number,
  filtered: Float64Array,
): number {
  const states = filtered.length;
  let top = -Infinity;
  for (let k = 0; k < states; k++) {
    const joint = (table[at + k] += logPrediction[k]);
    if (joint > top) top = joint;
  }
  if (top === -Infinity) return top;
  let total = 0;
  for (let k = 0; k < states; k++) total += filtered[k] = flushedExp(table[at + k] - top);
  const logTotal = Math.log(total);
  for (let k = 0; k < states; k++) {
    filtered[k] /= total;
    table[at + k] = table[at + k] - top - logTotal;
  }
  return top + logTotal;
}

/** The prediction step after {@link condition}. It writes to `logPrediction`. */
export function predict(
  chain: PackedChain,
  logPrediction: Float64Array,
  table: Float64Array,
  at: number,
  filtered: Float64Array,
): void {
  for (let to = 0; to < chain.states; to++) {
    const sum = inflow(chain, filtered, to);
    logPrediction[to] = sum > TRUSTED ? Math.log(sum) : logInflow(chain, table, at, to);
  }
}

/** Turns log-likelihoods into filtered log-probabilities, in place. Returns the log-likelihood. */
export function logForward(chain: PackedChain, table: Float64Array): number {
  const { states } = chain;
  const logPrediction = chain.logInitial.slice();
  const filtered = new Float64Array(states);
  let logLikelihood = 0;
  for (let t = 0, at = 0; at < table.length; t++, at += states) {
    const density = condition(logPrediction, table, at, filtered);
    if (density === -Infinity) throw impossibleSample(t);
    logLikelihood += density;
    predict(chain, logPrediction, table, at, filtered);
  }
  return logLikelihood;
}

/**
 * Turns filtered log-probabilities into smoothed probabilities, in place, and adds the expected
 * number of each step to `counts`, `[from, to]`.
 */
export function logBackward(chain: PackedChain, table: Float64Array, counts: Float64Array): void {
  const { states, incoming, logIncoming, first, end } = chain;
  const filtered = new Float64Array(states);
  const smoothed = new Float64Array(states);
  const arrivals = new Float64Array(states * states);
  const last = table.length - states;
  for (let k = 0; k < states; k++) table[last + k] = flushedExp(table[last + k]);
  for (let at = last - states; at >= 0; at -= states) {
    for (let k = 0; k < states; k++) filtered[k] = flushedExp(table[at + k]);
    smoothed.fill(0);
    let total = 0;
    for (let to = 0; to < states; to++) {
      const next = table[at + states + to];
      if (next < IRRELEVANT) continue;
      total += next;
      const column = to * states;
      const stop = end[to];
      const sum = inflow(chain, filtered, to);
      if (sum > TRUSTED) {
        for (let from = first[to], factor = next / sum; from < stop; from++) {
          const pair = filtered[from] * factor * incoming[column + from];
          smoothed[from] += pair;
          arrivals[column + from] += pair;
        }
        continue;
      }
      for (let from = first[to], logSum = logInflow(chain, table, at, to); from < stop; from++) {
        const pair = next * flushedExp(table[at + from] + logIncoming[column + from] - logSum);
        smoothed[from] += pair;
        arrivals[column + from] += pair;
      }
    }
    for (let k = 0; k < states; k++) table[at + k] = smoothed[k] / total;
  }
  arrivals.forEach((count, i) => (counts[(i % states) * states + Math.floor(i / states)] += count));
}
