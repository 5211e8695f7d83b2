// The recursions of steps.ts over `count` whole chains, which lie end to end in one table.
import { copy, F64, fill } from "../memory";
import { filterChain, smoothChain } from "./steps";

/**
 * Filters each chain from the prediction `initial`, `step` rows at a time. `own` receives the
 * log-likelihood, or NaN and then the first impossible row. It has room for `width + step + 3` values.
 */
export function filterChains(
  table: usize,
  lengths: usize,
  count: i32,
  states: i32,
  own: usize,
  transitions: usize,
  width: i32,
  initial: usize,
  step: i32,
): void {
  const prediction = F64.at(own, 2);
  const totals = F64.at(prediction, width);
  let sum: f64 = 0;
  for (let chain = 0, row = 0; chain < count; chain++) {
    copy(prediction, initial, states);
    for (const end = row + <i32>F64.get(lengths, chain); row < end; row = min(row + step, end)) {
      const part = F64.at(table, row * states);
      sum += filterChain(
        part,
        min(step, end - row),
        states,
        transitions,
        width,
        prediction,
        totals,
      );
      if (!isNaN(sum)) continue;
      F64.set(own, 0, NaN);
      F64.set(own, 1, row + F64.get(prediction, 0));
      return;
    }
  }
  F64.set(own, 0, sum);
}

/** Smooths each chain. `own` receives the sum of their `pairs`, and has room for two more rows. */
export function smoothChains(
  table: usize,
  lengths: usize,
  count: i32,
  states: i32,
  own: usize,
  transitions: usize,
  reversed: usize,
  width: i32,
): void {
  const scratch = F64.at(own, states * width);
  fill(own, 0, states * width);
  for (let chain = 0; chain < count; chain++) {
    const rows = <i32>F64.get(lengths, chain);
    smoothChain(table, rows - 1, states, transitions, reversed, width, own, scratch);
    table = F64.at(table, rows * states);
  }
}
