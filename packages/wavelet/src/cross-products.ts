import { type ComplexTensor, filterBank, type Tensor, zeros } from "@sails/tensor";
import { BATCH_VALUES } from "./transform";

/** The channels that some pairs use, from all trials. */
export interface PairedRows {
  /** Trial by trial, each trial's `channels` rows. */
  readonly rows: readonly Tensor[];
  /** What to subtract from each row. */
  readonly centers: readonly number[];
  readonly channels: number;
  /** As indices among those channels. */
  readonly pairs: readonly (readonly number[])[];
}

function addTrial(
  sums: Tensor,
  { re, im }: ComplexTensor,
  trial: number,
  { channels, pairs }: PairedRows,
): void {
  const { data } = sums;
  const width = sums.shape[1];
  const base = trial * channels * width;
  for (let i = 0, at = base; i < channels * width; i++, at++)
    data[i] += re[at] * re[at] + im[at] * im[at];
  pairs.forEach(([first, second], pair) => {
    let a = base + first * width;
    let b = base + second * width;
    const from = (channels + 2 * pair) * width;
    for (let at = from; at < from + width; at++, a++, b++) {
      data[at] += re[a] * re[b] + im[a] * im[b];
      data[at + width] += im[a] * re[b] - re[a] * im[b];
    }
  });
}

/**
 * Sums over trials at one frequency, with one column for each sample of the range. The rows are
 * each channel's `|y|²`, then the real and the imaginary part of each pair's `y_i·conj(y_j)`.
 */
export function crossProducts(
  source: PairedRows,
  filter: ComplexTensor,
  range: { readonly start: number; readonly end: number; readonly decimation: number },
): Tensor {
  const { rows, centers, channels, pairs } = source;
  const width = Math.ceil((range.end - range.start) / range.decimation);
  const sums = zeros(
    [channels + 2 * pairs.length, width],
    "Ask for fewer pairs or less smoothing.",
  );
  const batch = channels * Math.ceil(BATCH_VALUES / (channels * width));
  for (let first = 0; first < rows.length; first += batch) {
    const center = centers.slice(first, first + batch);
    const values = filterBank(rows.slice(first, first + batch), {
      filters: [filter],
      output: "complex",
      center,
      ...range,
    });
    for (let trial = 0; trial < center.length / channels; trial++)
      addTrial(sums, values, trial, source);
  }
  return sums;
}
