// Signals with a known truth for the statistical trials. A signal is a list of rows of numbers.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { dataFolder } from "../scripts/workspace.js";

export const load = (name) => import(new URL(`../../${name}/dist/index.js`, import.meta.url));

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** `x(t) + gain·y(t − delay)`. */
export const added = (x, y, gain, delay = 0) =>
  x.map((value, t) => (t < delay ? value : value + gain * y[t - delay]));

/** First-order autoregressive noise of unit variance. */
export function redNoise(random, samples, memory = 0.8) {
  const row = [random.normal()];
  while (row.length < samples)
    row.push(memory * row.at(-1) + Math.sqrt(1 - memory ** 2) * random.normal());
  return row;
}

/** A row as fMRI sees it: smoothed by a gamma response that peaks after `delay` samples. */
export function hemodynamic(row, delay) {
  const response = times(
    5 * Math.ceil(delay),
    (t) => (t / delay) ** 5 * Math.exp(5 - (5 * t) / delay),
  );
  return row.map((_, t) =>
    response.reduce((sum, weight, lag) => sum + weight * (row[t - lag] ?? 0), 0),
  );
}

/**
 * One minute of resting EEG for each person in the `cohort` folder of `SAILS_DATA`, as
 * `[person][run][channel]` with unit variance; empty if the folder is absent.
 */
export async function readCohort() {
  const folder = join(dataFolder, "cohort");
  if (!existsSync(folder)) return [];
  const [{ readRecording }, { channelStatistics }] = await Promise.all(["io", "signal"].map(load));
  const people = new Map();
  for (const name of readdirSync(folder)
    .filter((each) => each.endsWith(".edf"))
    .sort()) {
    const { signal } = await readRecording(join(folder, name), { end: 60 });
    const { mean, standardDeviation } = channelStatistics(signal);
    const rows = times(signal.shape[0], (c) =>
      signal.pick(c).data.map((value) => (value - mean[c]) / standardDeviation[c]),
    );
    const person = name.slice(0, 4);
    people.set(person, [...(people.get(person) ?? []), rows]);
  }
  return [...people.values()];
}
