import { readFileSync } from "node:fs";
import { createRandom } from "@sails/tensor";

/** SciPy's answers for `scipy.signal`, which is 3 channels of 150 samples at 100 Hz. */
export const scipy = JSON.parse(
  readFileSync(new URL("fixtures/answers.json", import.meta.url), "utf8"),
);

/** Standard normal noise as nested rows. */
export function noise(channels, samples, seed = 1) {
  const random = createRandom(seed);
  return Array.from({ length: channels }, () =>
    Array.from({ length: samples }, () => random.normal()),
  );
}

export const sine = (frequency, sampleRate, samples) =>
  Array.from({ length: samples }, (_, t) => Math.sin((2 * Math.PI * frequency * t) / sampleRate));

export const mapRows = (rows, change) => rows.map((row, c) => row.map((value) => change(value, c)));

export const columns = (rows, start, end?) => rows.map((row) => row.slice(start, end));

export const peak = (values) => Math.max(...Array.from(values, Math.abs));
