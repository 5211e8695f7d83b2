// The steps between a stream's filter and its model.
import {
  checkNumber,
  checkOptions,
  matmul,
  reshape,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { checkFlag } from "../checks";
import { addLevels, checkPca, type PcaTransform, projectionOf } from "../components/apply-pca";
import { defineLive, type Live, unknownValues, withHistory } from "./live";

/** `applyPca` for a stream: `[components, samples]`, NaN until the embedding is full. Its `delay`, in samples, is that of the middle lag. */
export function createLivePca(pca: PcaTransform): Live<Tensor> {
  const checked = checkPca(pca);
  const [{ embeddings }, { center, matrix, levels }] = [checked, projectionOf(checked)];
  const channels = center.length;
  return defineLive({
    kind: `pca ${embeddings} ${levels.length}`,
    delay: (embeddings - 1) / 2,
    channels,
    begin: () => [unknownValues(channels * (embeddings - 1))],
    step(chunk, [history]) {
      const [{ data, shape }, [, count]] = [withHistory(chunk, history), chunk.shape];
      const stack = zeros([embeddings * channels, count]);
      for (let lag = 0, to = 0; lag < embeddings; lag++) {
        for (let c = 0; c < channels; c++) {
          const from = c * shape[1] + embeddings - 1 - lag;
          for (let t = 0; t < count; t++) stack.data[to++] = data[from + t] - center[c];
        }
      }
      return addLevels(matmul(matrix, stack), levels);
    },
  });
}

/** Options of {@link createLiveScaler}. */
export interface LiveScalerOptions {
  /** The first samples, from which each channel's mean and standard deviation are learned. */
  readonly samples: number;
  /** Remove only the means. Default false. */
  readonly meansOnly?: boolean;
}

/**
 * Standardizes a stream by its running mean and standard deviation, which are frozen after
 * `samples` samples.
 */
export function createLiveScaler(options: LiveScalerOptions): Live<Tensor> {
  checkOptions(options, "createLiveScaler", ["samples", "meansOnly"]);
  const most = checkNumber(options.samples, "samples", { integer: true, min: 2 });
  const meansOnly = checkFlag(options.meansOnly, "meansOnly");
  return defineLive({
    kind: `scaler ${most}`,
    delay: 0,
    begin: (channels) => [0, 1, 2].map(() => new Float64Array(channels)),
    step({ shape, data }, [counts, means, squares]) {
      const scaled = data.map((value, at) => {
        const c = Math.floor(at / shape[1]);
        if (!Number.isFinite(value)) return NaN;
        if (counts[c] < most) {
          const change = value - means[c];
          means[c] += change / ++counts[c];
          squares[c] += change * (value - means[c]);
        }
        if (meansOnly) return value - means[c];
        return squares[c] > 0 ? (value - means[c]) / Math.sqrt(squares[c] / counts[c]) : NaN;
      });
      return reshape(scaled, shape);
    },
  });
}

/** A chunk after {@link createChannelGuard}. */
export interface GuardedChunk {
  /** The chunk, with NaN in place of every unusable value. */
  readonly signal: Tensor;
  /** The channels that had a value that was NaN, infinite or absurdly large. */
  readonly missing: number[];
  /** The channels that were stuck at one value. */
  readonly railed: number[];
}

/**
 * Names the channels of a stream that are missing or railed, and makes their values NaN, from which every
 * live step recovers. A channel is railed from its `minSamples`-th equal value in a row (default 16).
 */
export function createChannelGuard(
  options: { readonly minSamples?: number } = {},
): Live<GuardedChunk> {
  checkOptions(options, "createChannelGuard", ["minSamples"]);
  const least =
    options.minSamples === Infinity
      ? Infinity
      : checkNumber(options.minSamples ?? 16, "minSamples", { integer: true, min: 2 });
  return defineLive({
    kind: `guard ${least}`,
    delay: 0,
    begin: (channels) => [unknownValues(channels), new Float64Array(channels)],
    step(chunk, [last, repeats]) {
      const [signal, missing, railed] = [tensor(chunk), new Set<number>(), new Set<number>()];
      chunk.data.forEach((value, at) => {
        const c = Math.floor(at / chunk.shape[1]);
        repeats[c] = value === last[c] ? repeats[c] + 1 : 1;
        last[c] = value;
        // The square of a larger value could overflow in a later step.
        const fault = !(Math.abs(value) < 1e100)
          ? missing
          : repeats[c] >= least
            ? railed
            : undefined;
        if (fault?.add(c)) signal.data[at] = NaN;
      });
      return { signal, missing: [...missing], railed: [...railed] };
    },
  });
}
