import type { Engine } from "../engine/engine";
import { block, copyView, denseView, type MatrixView, mirrorLower } from "../linalg/view";
import type { Tensor } from "../tensor";
import { spectralKernel } from "./lagged-spectra";
import type { LaggedKernel, Source } from "./types";

/** `sums += heap[at...]`. */
export function addFrom(heap: Float64Array, at: number, sums: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += heap[at + i];
}

/**
 * All trials as one stream, with `gap` samples between them that standardize to zero. So no product
 * crosses from one trial to the next, and many short trials run as fast as one long one.
 */
class Stream {
  readonly length: number;
  private readonly source: Source;
  private readonly starts: number[] = [];
  /** The first trial that the next window may reach. Windows only move forward. */
  private trial = 0;

  constructor(source: Source, gap: number) {
    this.source = source;
    let position = 0;
    for (const { shape } of source.trials) {
      this.starts.push(position);
      position += shape[1] + gap;
    }
    this.length = position - gap;
  }

  /** Fills `into`, `[channels, count]`, with the samples from position `first` on. */
  read(first: number, into: MatrixView): void {
    const { trials, channels, center } = this.source;
    const { starts } = this;
    const end = first + into.columns;
    const pad = (from: number, to: number): void => {
      for (
        let c = 0, row = into.offset - first;
        c < channels && from < to;
        c++, row += into.rowStride
      ) {
        into.data.fill(center[c], row + from, row + to);
      }
    };
    while (this.trial + 1 < trials.length && starts[this.trial + 1] <= first) this.trial++;
    let filled = first;
    for (let trial = this.trial; trial < trials.length && starts[trial] < end; trial++) {
      const from = Math.max(first, starts[trial]);
      const count = Math.min(end, starts[trial] + trials[trial].shape[1]) - from;
      if (count <= 0) continue;
      pad(filled, from);
      copyView(
        block(trials[trial], 0, from - starts[trial], channels, count),
        block(into, 0, from - first, channels, count),
      );
      filled = from + count;
    }
    pad(filled, end);
  }
}

function directKernel(
  engine: Engine,
  channels: number,
  lags: readonly number[],
  samples: number,
): LaggedKernel<"laggedProducts"> {
  const lagsAt = 8 * engine.upload(lags);
  return {
    name: "laggedProducts",
    length: Math.min(samples, 512 * Math.max(2, Math.ceil(256 / channels))),
    multiple: 1,
    scratch: 0,
    arguments: (stretch, { count, centers, scales, out }) => [
      ...stretch,
      count,
      centers,
      scales,
      lagsAt,
      lags.length,
      out,
    ],
  };
}

/** Adds `Σ z(t)·z(t − lag)ᵀ` to `into`, `[lags, channels, channels]`. */
export function laggedProducts(
  engine: Engine,
  source: Source,
  lags: readonly number[],
  into: Tensor,
): void {
  const { channels } = source;
  const reach = Math.max(...lags);
  const stream = new Stream(source, reach);
  if (stream.length === 0) return;
  engine.scoped(() => {
    const kernel =
      spectralKernel(engine, channels, lags, stream.length) ??
      directKernel(engine, channels, lags, stream.length);
    const { length, multiple } = kernel;
    // An odd number of cache lines, so that the rows do not compete for the same cache sets.
    const width = 16 * Math.ceil((length + reach) / 16) + 8;
    const outAt = channels * width;
    const [centers, scales] = [source.center, source.scale].map((row) => 8 * engine.upload(row));
    engine.runTasks({
      kernel: kernel.name,
      count: Math.ceil(stream.length / length),
      slotSize: outAt + into.data.length + kernel.scratch,
      work: 2 * stream.length * into.data.length,
      load(task, slot, heap) {
        const left = multiple * Math.ceil((stream.length - task * length) / multiple);
        const count = Math.min(length, left);
        const raw = denseView(heap, slot, channels, width);
        stream.read(task * length - reach, block(raw, 0, 0, channels, reach + count));
        const out = 8 * (slot + outAt);
        return kernel.arguments([8 * slot, channels, width, reach], {
          count,
          centers,
          scales,
          out,
        });
      },
      store(_task, slot, heap) {
        addFrom(heap, slot + outAt, into.data);
      },
    });
  });
  lags.forEach((lag, index) => {
    if (lag === 0) mirrorLower(into.data, index * channels * channels, channels);
  });
}
