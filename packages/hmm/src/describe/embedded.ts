import {
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  checkShape,
  matmul,
  matmulInto,
  optionError,
  reshape,
  SailsError,
  symmetrize,
  type Tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { rateOf } from "../courses/visits";

/** How covariances of prepared data relate to the channels. */
export interface EmbeddedOptions {
  /** The odd number of delays of the embedding. */
  readonly embeddings: number;
  /** If the embedding was reduced: the matrix that {@link reversePca} takes. */
  readonly pcaComponents?: TensorLike;
}

/** Maps each matrix of `[..., size, size]` to an array of the shape that `shapeFor` gives. */
function mapMatrices(
  covariances: TensorLike,
  shapeFor: (size: number) => number[],
  fill: (matrix: Tensor, into: Tensor) => void,
): Tensor {
  const { shape, data } = asTensor(covariances, "covariances");
  checkShape({ shape }, "covariances", [...shape.slice(0, -2), "size", "size"]);
  const size = shape[shape.length - 1];
  const each = shapeFor(size);
  const count = shape.slice(0, -2).reduce((product, length) => product * length, 1);
  const matrices = reshape(data, [count, size, size]);
  const results = zeros([count, ...each], "Pass one state at a time.");
  for (let i = 0; i < count; i++) fill(matrices.pick(i), results.pick(i));
  return reshape(results, [...shape.slice(0, -2), ...each]);
}

/**
 * Covariances of components, `[..., components, components]`, as those of the rows that were
 * reduced: `W C Wᵀ`.
 *
 * @param pcaComponents - `W`, `[rows, components]`. If the components were rescaled, `W` must undo
 *   that, as the `loadings` of a preparation do.
 */
export function reversePca(covariances: TensorLike, pcaComponents: TensorLike): Tensor {
  const weights = asTensor(pcaComponents, "pcaComponents");
  const shapeFor = (size: number): number[] => {
    checkShape(weights, "pcaComponents", ["rows", size]);
    return [weights.shape[0], weights.shape[0]];
  };
  return mapMatrices(covariances, shapeFor, (matrix, into) => {
    matmulInto(into, matmul(weights, matrix), transposed(weights));
    symmetrize(into);
  });
}

/** The entry of the block of channels `i` and `j` at the delays `a` and `b`. */
type BlockEntry = (a: number, b: number) => number;

/** Maps the `[embeddings, embeddings]` block of each pair of channels to an array of shape `tail`. */
function mapBlocks(
  covariances: TensorLike,
  { embeddings, pcaComponents }: EmbeddedOptions,
  tail: number[],
  reduce: (entry: BlockEntry, into: Float64Array, sameChannel: boolean) => void,
): Tensor {
  const shapeFor = (size: number): number[] => {
    if (size % embeddings === 0) return [size / embeddings, size / embeddings, ...tail];
    throw new SailsError(
      "INVALID_SHAPE",
      `${size} rows are not ${embeddings} delays of a whole number of channels. Check embeddings, ` +
        "and pass pcaComponents if the data were reduced.",
    );
  };
  const full = pcaComponents ? reversePca(covariances, pcaComponents) : covariances;
  return mapMatrices(full, shapeFor, ({ shape: [size], data }, into) => {
    for (let i = 0; i < size / embeddings; i++) {
      for (let j = 0; j < size / embeddings; j++) {
        const corner = (i * size + j) * embeddings;
        reduce((a, b) => data[corner + a * size + b], into.pick(i, j).data, i === j);
      }
    }
  });
}

function checkEmbeddings({ embeddings }: EmbeddedOptions): number {
  if (checkNumber(embeddings, "embeddings", { min: 1, integer: true }) % 2 === 1) return embeddings;
  throw optionError("embeddings", "VALUE", `embeddings must be odd; got ${embeddings}.`);
}

/** Options of {@link rawCovariance}. */
export interface RawCovarianceOptions extends EmbeddedOptions {
  /** Take the covariance at the central delay alone. Default false. */
  readonly zeroLag?: boolean;
}

/**
 * Covariances of embedded data, `[..., rows, rows]`, as those of the channels,
 * `[..., channels, channels]` (Gohil et al. 2024). A variance is the mean over the delays, and a
 * covariance the mean over all pairs of delays, in which oscillations cancel. With `zeroLag`, both
 * are instantaneous.
 */
export function rawCovariance(covariances: TensorLike, options: RawCovarianceOptions): Tensor {
  checkOptions(options, "rawCovariance", ["embeddings", "pcaComponents", "zeroLag"]);
  const delays = checkEmbeddings(options);
  const zeroLag = checkChoice(options.zeroLag ?? false, "zeroLag", [true, false]);
  return mapBlocks(covariances, options, [], (entry, into, sameChannel) => {
    if (zeroLag) into[0] = entry((delays - 1) / 2, (delays - 1) / 2);
    for (let a = 0; !zeroLag && a < delays; a++) {
      if (sameChannel) into[0] += entry(a, a) / delays;
      else for (let b = 0; b < delays; b++) into[0] += entry(a, b) / delays ** 2;
    }
  });
}

/** Options of {@link autocovariance}. */
export interface AutocovarianceOptions extends EmbeddedOptions {
  /** Samples per second. With it `lags` are in seconds, and without it in samples. */
  readonly sampleRate?: number;
}

/** The result of {@link autocovariance}. */
export interface Autocovariance {
  /** The `2·embeddings − 1` lags `τ`, from negative to positive. */
  readonly lags: Float64Array;
  /** `E[x_i(t)·x_j(t − τ)]`, `[..., i, j, lag]`: a peak at `τ > 0` means that `j` leads. */
  readonly autocovariance: Tensor;
}

/**
 * The auto- and cross-covariance functions in covariances of embedded data, `[..., rows, rows]`:
 * the mean along each diagonal of each pair of channels' block (Gohil et al. 2024).
 */
export function autocovariance(
  covariances: TensorLike,
  options: AutocovarianceOptions,
): Autocovariance {
  checkOptions(options, "autocovariance", ["embeddings", "pcaComponents", "sampleRate"]);
  const delays = checkEmbeddings(options);
  const rate = rateOf(options);
  const lags = Float64Array.from({ length: 2 * delays - 1 }, (_, i) => (i - delays + 1) / rate);
  const values = mapBlocks(covariances, options, [lags.length], (entry, into) => {
    for (let a = 0; a < delays; a++) {
      for (let b = 0; b < delays; b++)
        into[b - a + delays - 1] += entry(a, b) / (delays - Math.abs(b - a));
    }
  });
  return { lags, autocovariance: values };
}
