// What the viewer draws of a stretch of the recording.
import { readForm } from "@sails/report";
import {
  bandEdges,
  butterworth,
  type CleaningOptions,
  missingStretches,
  removeLineNoise,
  removeStretches,
} from "@sails/signal";
import { robustSpread } from "@sails/stats";
import { reshape } from "@sails/tensor";
import type { Traces, TracesRequest } from "../messages";
import { SHARED } from "./options";
import { current, piecesOf } from "./timeline";

/** The filter's settling time, in periods of its low cutoff. That much is read beyond each end of the view. */
const SETTLING = 3;

/** One row after hum removal and filtering, piece by piece between its missing values. */
function prepare(
  row: Float64Array,
  sampleRate: number,
  edges: { low?: number; high?: number } | undefined,
): void {
  const signal = reshape(row, [1, row.length]);
  const { trials, starts } = removeStretches(signal, missingStretches(signal), { minSamples: 32 });
  row.fill(NaN);
  trials.forEach((piece, i) => {
    const quiet = removeLineNoise(piece, { sampleRate }).signal;
    row.set((edges ? butterworth(quiet, { sampleRate, ...edges }) : quiet).data, starts[i]);
  });
}

/** The lowest and the highest of every `size` values, so that no spike is lost between pixels. */
function extremes(row: Float64Array, size: number): number[] {
  if (size <= 2) return Array.from(row);
  const kept: number[] = [];
  for (let start = 0; start < row.length; start += size) {
    let [low, high] = [Infinity, -Infinity];
    for (let t = start; t < Math.min(row.length, start + size); t++) {
      if (row[t] < low) low = row[t];
      if (row[t] > high) high = row[t];
    }
    kept.push(...(low <= high ? [low, high] : [NaN, NaN]));
  }
  return kept;
}

export async function traces({ from, to, rows, pixels, prepared }: TracesRequest): Promise<Traces> {
  const { sampleRate, unit } = current().timeline;
  const { band = prepared?.band } = (await readForm(
    SHARED,
    prepared?.fields ?? [],
  )) as CleaningOptions;
  const edges = band && bandEdges(band, unit === "s" ? sampleRate : undefined);
  const margin = prepared ? Math.max(1, SETTLING / (edges?.low ?? Infinity)) : 0;
  const size = Math.ceil(((to - from) * sampleRate) / pixels);
  const [x, drawn]: [number[], number[][]] = [[], rows.map(() => [])];
  for (const { at, samples } of piecesOf(from - margin, to + margin, rows)) {
    const [first, end] = [from, to].map((time) =>
      Math.max(0, Math.ceil((time - at) * sampleRate - 1e-6)),
    );
    const shown = rows.map((_, i) => {
      const { data } = samples.pick(i);
      if (prepared) prepare(data, sampleRate, edges);
      return extremes(data.subarray(first, end), size);
    });
    // A point without a value after each piece keeps the line from crossing a gap.
    const stride = size <= 2 ? 1 : size / 2;
    for (let i = 0; i <= shown[0].length; i++)
      x.push(at + Math.min(first + i * stride, samples.shape[1] - 0.5) / sampleRate);
    shown.forEach((values, i) => (drawn[i] = drawn[i].concat(values, NaN)));
  }
  const sizes = drawn.map((values) => robustSpread(Float64Array.from(values)));
  const filter = band
    ? `filtered to ${band[0]}–${band[1] === Infinity ? sampleRate / 2 : band[1]} Hz`
    : "with no band set";
  return {
    x: Float64Array.from(x),
    rows: drawn.map((values, i) => Float64Array.from(values, (value) => value - sizes[i].median)),
    spreads: sizes.map(({ spread }) => spread),
    treatment: prepared ? `Without mains hum, ${filter}` : "As recorded",
  };
}
