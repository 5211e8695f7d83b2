// With many channels and lags, lagged products cost several times less through short transforms.
//
// A block is `hop` samples with the `reach` before them, its head. The products that end in those
// `hop` samples are the block's autocorrelation less its head's. With `a` and `b` the cosine and
// sine transforms of either, padded to `N` points so that nothing wraps, that autocorrelation is
//
//   (1/N)·Σ_k cos(2πk·lag/N)·(aaᵀ + bbᵀ) + sin(2πk·lag/N)·(baᵀ − abᵀ).
//
// The terms are summed over blocks before the lags are formed, so their cost does not grow with
// the number of lags.
import type { Engine } from "../engine/engine";
import type { LaggedKernel } from "./types";

/** Must equal `GROUP` in assembly/signal/lagged-spectra.ts. */
const GROUP = 12;

/** Flops for each channel and sample, with `blocks` of `hop` samples to a task. */
function cost(channels: number, lags: number, reach: number, hop: number, blocks: number): number {
  const [points, all] = [hop + 2 * reach, hop + 4 * reach];
  const transforms = 2 * (points * hop + all * reach);
  // Forming the lags is a product with a short inner dimension, which runs at about half speed.
  return (transforms + all * channels * (2 + (4 * lags) / blocks)) / hop;
}

/**
 * The transforms `[2·frequencies, reach + hop]` and the weights `[2, lags, frequencies]`. The
 * frequencies lie half-way between the usual ones, so that none is real and all come in pairs.
 */
function tables(lags: readonly number[], reach: number, hop: number): [number[], number[]] {
  const parts = [
    { points: hop + 2 * reach, samples: reach + hop, sign: 1 },
    { points: 2 * reach, samples: reach, sign: -1 },
  ];
  const waves = parts.flatMap((part) =>
    Array.from({ length: part.points / 2 }, (_, k) => ({
      ...part,
      angle: (t: number) => (Math.PI * (((2 * k + 1) * t) % (2 * part.points))) / part.points,
    })),
  );
  const both = [Math.cos, Math.sin];
  const times = [...Array(reach + hop).keys()];
  const basis = waves.flatMap(({ angle, samples }) =>
    both.flatMap((wave) => times.map((t) => (t < samples ? wave(angle(t)) : 0))),
  );
  const weights = both.flatMap((wave) =>
    lags.flatMap((lag) => waves.map((w) => (2 * w.sign * wave(w.angle(lag))) / w.points)),
  );
  return [basis, weights];
}

/** The spectral kernel for a stream of `samples`, or undefined if direct products are about as fast. */
export function spectralKernel(
  engine: Engine,
  channels: number,
  lags: readonly number[],
  samples: number,
): LaggedKernel<"laggedSpectra"> | undefined {
  const reach = Math.max(...lags);
  const direct = 2 * lags.length * channels;
  if (reach === 0 || direct * channels * samples < 5e7) return undefined;
  const blocks = 96;
  const costOf = (hop: number): number => cost(channels, lags.length, reach, hop, blocks);
  let hop = 2 * Math.ceil(reach / 2);
  while (costOf(hop + 2) < costOf(hop)) hop += 2;
  const [whole, frequencies] = [hop / 2 + reach, hop / 2 + 2 * reach];
  const scratch =
    (lags.length + 2 * GROUP) * channels ** 2 + channels * (2 * frequencies * blocks + 8);
  if (costOf(hop) > 0.6 * direct || samples < hop * blocks || scratch > 2 ** 24) return undefined;
  const [basis, weights] = tables(lags, reach, hop).map((table) => 8 * engine.upload(table));
  return {
    name: "laggedSpectra",
    length: hop * blocks,
    multiple: hop,
    scratch,
    arguments(stretch, { count, centers, scales, out }) {
      const transform = [basis, weights, frequencies, whole, lags.length] as const;
      return [...stretch, hop, count / hop, centers, scales, ...transform, out];
    },
  };
}
