import { block, matmulInto, type Tensor, transposed, zeros } from "@sails/tensor";
import { EdgeSums, SMALLER_MODEL } from "../sums/edge-sums";
import type { Recording } from "../sums/recording";

/** Samples that are standardized and reordered at a time. */
const CHUNK = 128;

/** One product serves several samples, until it has about this many rows. */
const BATCH_ROWS = 32;

/** A window's sums are used only if their relative error, after differencing, is below this. */
const LEAST_ACCURACY = 1e-10;

/**
 * Running sums, pooled over trials, of `z(t)·z(t − lag)ᵀ` and of `z(t)`. Each sample is multiplied
 * once, and the moments of any window are then a difference, however much the windows overlap.
 */
export class RunningSums {
  readonly sums: EdgeSums;
  private readonly recording: Recording;
  private readonly window: number;
  /** The sums up to each recent time: `[times·channels, lags·channels]` and `[times, channels]`. */
  private readonly products: Tensor;
  private readonly totals: Float64Array;
  private readonly times: number;
  /** `[time·channel, trial]`, latest time first, so that a sample and its lags are one block. */
  private readonly chunk: Tensor;
  /** The lagged products of a few consecutive samples, whose number divides `CHUNK`. */
  private readonly batch: Tensor;
  private readonly head: Tensor;
  private readonly tail: Tensor;
  /** For each row of an edge, its share of the correction for the window's mean. */
  private readonly offsets: Float64Array;
  /** The number of samples summed so far. */
  private done = 0;

  /** The values that the running sums would hold. */
  static size(channels: number, maxLag: number, window: number): number {
    return (window + 1) * (maxLag + 1) * channels ** 2;
  }

  constructor(recording: Recording, maxLag: number, window: number) {
    const channels = recording.mean.length;
    const trials = recording.trials.length;
    this.recording = recording;
    this.window = window;
    this.times = window + 1;
    this.products = zeros([this.times * channels, (maxLag + 1) * channels]);
    this.totals = new Float64Array(this.times * channels);
    this.chunk = zeros([(CHUNK + maxLag) * channels, trials]);
    const [size, times] = [(maxLag + 1) * channels, Math.max(1, BATCH_ROWS / channels)];
    const rows = 2 ** Math.floor(Math.log2(times)) * channels;
    this.batch = zeros([rows, rows + size - channels]);
    this.offsets = new Float64Array(size);
    this.head = zeros([size, size], SMALLER_MODEL);
    this.tail = zeros([size, size], SMALLER_MODEL);
    const extent = { trials, samples: trials * window };
    this.sums = new EdgeSums(channels, extent, { sums: this.head }, this.tail);
  }

  /**
   * Sets `sums` to those of the window at `start`, standardized by its own mean and deviations,
   * which it returns. Undefined if cancellation leaves too few digits. `start` must never decrease.
   */
  moveTo(start: number): Pick<Recording, "mean" | "deviations"> | undefined {
    const { sums, totals, recording } = this;
    const { channels, maxLag } = sums;
    const end = start + this.window;
    while (this.done < end) this.step();
    const [first, last] = [this.rowOf(start), this.rowOf(end)];
    const { data, shape } = this.products;
    const [center, scale] = [new Float64Array(channels), new Float64Array(channels)];
    let loss = 1;
    for (let c = 0; c < channels; c++) {
      const [before, after] = [data[(first + c) * shape[1] + c], data[(last + c) * shape[1] + c]];
      center[c] = (totals[last + c] - totals[first + c]) / sums.extent.samples;
      const variance = (after - before) / sums.extent.samples - center[c] ** 2;
      scale[c] = 1 / Math.sqrt(variance);
      loss = Math.max(loss, (after * scale[c] ** 2) / sums.extent.samples);
    }
    sums.epsilon = Number.EPSILON * loss * Math.sqrt(this.window);
    if (!(sums.epsilon < LEAST_ACCURACY)) return undefined;
    this.fillEdge(this.head.data, start + maxLag, start, center, scale);
    this.fillEdge(this.tail.data, end, start, center, scale);
    for (let c = 0; c < channels; c++) {
      center[c] = recording.mean[c] + center[c] * recording.deviations[c];
      scale[c] = recording.deviations[c] / scale[c];
    }
    return { mean: center, deviations: scale };
  }

  /** The ring-buffer row that holds the sums of the first `count` samples. */
  private rowOf(count: number): number {
    return (count % this.times) * this.sums.channels;
  }

  private loadChunk(): void {
    const { trials, mean, deviations } = this.recording;
    const { data, shape } = this.chunk;
    const channels = mean.length;
    const latest = this.done + CHUNK - 1;
    const earliest = Math.max(0, this.done - this.sums.maxLag);
    const stride = channels * shape[1];
    for (let trial = 0; trial < trials.length; trial++) {
      const samples = trials[trial].data;
      const length = trials[trial].shape[1];
      const end = Math.min(length, latest + 1);
      for (let c = 0; c < channels; c++) {
        const offset = mean[c];
        const factor = 1 / deviations[c];
        let to = (latest - earliest) * stride + c * shape[1] + trial;
        for (let at = c * length + earliest; at < c * length + end; at++, to -= stride) {
          data[to] = (samples[at] - offset) * factor;
        }
      }
    }
  }

  private step(): void {
    const { totals, chunk, batch } = this;
    const { channels } = this.sums;
    const products = this.products.data;
    const width = this.offsets.length;
    const trials = chunk.shape[1];
    if (this.done % CHUNK === 0) this.loadChunk();
    const row = (CHUNK - 1 - (this.done % CHUNK)) * channels;
    const [rows, columns] = batch.shape;
    const place = row % rows;
    if (place === rows - channels) {
      const lagged = block(chunk, row - place, 0, columns, trials);
      matmulInto(batch, block(lagged, 0, 0, rows, trials), transposed(lagged));
    }
    const from = this.rowOf(this.done);
    const to = this.rowOf(++this.done);
    const [terms, samples] = [batch.data, chunk.data];
    for (let c = 0, at = row * trials; c < channels; c++) {
      const before = (from + c) * width;
      const after = (to + c) * width;
      const term = (place + c) * columns + place;
      for (let j = 0; j < width; j++) products[after + j] = products[before + j] + terms[term + j];
      let sum = 0;
      for (let trial = 0; trial < trials; trial++) sum += samples[at++];
      totals[to + c] = totals[from + c] + sum;
    }
  }

  /** Writes the edge matrix whose first block holds the sums of `count` samples. */
  private fillEdge(
    edge: Float64Array,
    count: number,
    start: number,
    center: Float64Array,
    scale: Float64Array,
  ): void {
    const { totals, offsets } = this;
    const { channels, maxLag, extent } = this.sums;
    const products = this.products.data;
    const size = offsets.length;
    const origin = this.rowOf(start);
    // Σ (a − m)(b − m) = Σ ab − (Σa − nm/2)·m − m·(Σb − nm/2).
    for (let i = 0; i <= maxLag; i++) {
      const row = this.rowOf(count - i);
      const half = (extent.trials * (count - i - start)) / 2;
      for (let c = 0; c < channels; c++) {
        offsets[i * channels + c] = totals[row + c] - totals[origin + c] - half * center[c];
      }
    }
    for (let a = 0; a < size; a++) {
      const c = a % channels;
      const first = a - c;
      const from = (this.rowOf(count - first / channels) + c) * size - first;
      const offset = offsets[a];
      const mean = center[c];
      const factor = scale[c];
      for (let b = a, k = c; b < size; b++, k = k + 1 === channels ? 0 : k + 1) {
        const value = products[from + b] - offset * center[k] - mean * offsets[b];
        edge[a * size + b] = edge[b * size + a] = value * factor * scale[k];
      }
    }
  }
}
