import { currentEngine } from "../backends/select";
import type { ComplexTensor } from "../complex";
import { SailsError } from "../errors";

/** Neighboring bins share cache lines, so a task takes a few. */
const TASK_BINS = 4;

function gather(
  { shape: [count, tapers, channels, all], re, im }: ComplexTensor,
  bins: Int32Array,
  heap: Float64Array,
  first: number,
  segments: number,
): void {
  const plane = channels * tapers * segments;
  for (let channel = 0; channel < channels; channel++) {
    for (let taper = 0; taper < tapers; taper++) {
      for (let segment = 0; segment < count; segment++) {
        const from = ((segment * tapers + taper) * channels + channel) * all;
        let to = first + (channel * tapers + taper) * segments + segment;
        for (let i = 0; i < bins.length; i++, to += 3 * plane) {
          heap[to] = re[from + bins[i]];
          heap[to + plane] = im[from + bins[i]];
        }
      }
    }
  }
}

function add(into: Float64Array, at: number, heap: Float64Array, from: number, size: number): void {
  for (let i = 0; i < size; i++) into[at + i] += heap[from + i];
}

/**
 * The sums over segments from which every measure of phase synchrony follows. With `S = Σ_tapers X_to·conj(X_from)`
 * and `I = Im S`, it adds `Re S`, `I`, `Re S / |S|`, `I / |S|`, `sign I`, `|I|` and `I²` to `into`.
 *
 * @param into - `[bins, pairs, 7]`, for the pairs `from ≤ to` in the order of the lower triangle.
 * @param batches - Each `[segments, tapers, channels, frequencies]`, alike but for their segments.
 * @param bins - The positions of the frequencies to take.
 */
export function addPhaseSums(
  into: Float64Array,
  batches: readonly ComplexTensor[],
  bins: readonly number[],
): void {
  if (batches.length === 0) return;
  const [, tapers, channels, all] = batches[0].shape;
  const width = (7 * channels * (channels + 1)) / 2;
  const alike = batches.every(
    ({ shape }) => shape.slice(1).join() === [tapers, channels, all].join(),
  );
  if (!alike || into.length !== bins.length * width || !bins.every((bin) => bin >= 0 && bin < all))
    throw new SailsError(
      "INVALID_SHAPE",
      "The batches, the bins and the sums of addPhaseSums do not fit each other.",
    );
  const count = batches.reduce((sum, { shape }) => sum + shape[0], 0);
  const segments = count + (count % 2);
  const rows = 3 * channels * tapers * segments;
  const size = Math.max(TASK_BINS, Math.floor(2 ** 15 / (rows + width)));
  const binsOf = (task: number): Int32Array =>
    Int32Array.from(bins.slice(task * size, (task + 1) * size));
  currentEngine().runTasks({
    kernel: "phaseSums",
    count: Math.ceil(bins.length / size),
    slotSize: size * (rows + width),
    work: 4 * width * bins.length * segments * tapers,
    load(task, slot, heap) {
      const own = binsOf(task);
      for (let at = count; count < segments && at < own.length * rows; at += segments)
        heap[slot + at] = 0;
      let done = 0;
      for (const batch of batches) {
        gather(batch, own, heap, slot + done, segments);
        done += batch.shape[0];
      }
      return [8 * slot, own.length, channels, tapers, segments, 8 * (slot + size * rows)];
    },
    store(task, slot, heap) {
      add(into, task * size * width, heap, slot + size * rows, binsOf(task).length * width);
    },
  });
}
